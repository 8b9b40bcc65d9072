#include "verify/checks/slicing/replay.hpp"

#include "verify/checks/bitmap/bitmap.hpp"
#include "verify/checks/hash/hash.hpp"
#include "verify/checks/registry.hpp"
#include "verify/checks/slicing/slice_checker.hpp"

namespace ucycle::checks {
namespace {

class ReplayChecker final : public ExactChecker {
 public:
  ReplayChecker(const Family& family, const CheckPlan& plan, const StreamResources& resources)
      : family_(family),
        check_(table_of(plan.check).traits().check),
        budget_(plan.budget),
        plan_(plan.slices),
        resources_(resources) {
    if (plan_.width == 0 || (!resources.can_store() && !plan.fits_whole)) {
      start_partial("a whole bitmap does not fit in --memory");
    } else if (!resources.can_store()) {
      // A check that fits whole has allowed for the longest stream that is read.
      stored_.emplace(UINT64_MAX, nullptr);
    } else if (resources.reread == nullptr) {
      stored_.emplace(plan_.symbol_memory, resources.spill);
    } else if (plan_.symbol_memory > 0) {
      stored_.emplace(plan_.symbol_memory, nullptr);
    }
  }

  void scan(Batch<Symbol> batch) override {
    if (partial_) return partial_->scan(batch);
    if (!stored_) return;
    stored_->append(0, Block(WordView(batch.symbols, batch.count)));
    const std::string failure = stored_->failure();
    if (failure.empty()) return;
    if (resources_.reread == nullptr) {
      start_partial("the input can be neither held in --memory nor spooled: " + failure);
      scan_stored_partially({batch.symbols + batch.count, family_.window_length()});
    }
    stored_.reset();
  }

  Verdict finish(std::uint64_t length) override {
    if (partial_) {
      Verdict verdict = partial_->finish(length);
      verdict.note = note_;
      return verdict;
    }
    if (stored_) stored_->close(0);
    const Pieces& sequence = stored_ ? *stored_ : *resources_.reread;
    const Slice all = whole_set(family_);
    // A sequence that is far too short has so few windows that one hash table holds them all.
    if (length < all.to / 2 && exact_hash_memory(family_, length) <= plan_.table_memory) {
      return run_exact_checker(family_, sequence,
                               *exact_hash_checker(family_, all, length, check_));
    }
    Verdict verdict = check_slices(family_, check_, plan_, sequence, resources_);
    if (verdict.length != length) throw std::logic_error("a slice saw another sequence");
    return verdict;
  }

 private:
  void start_partial(std::string why) {
    note_ = std::move(why);
    partial_ = partial_bitmap_checker(family_, budget_ - plan_.symbol_memory);
  }

  // Gives the partial checker the windows that start in the stored symbols. The last of those reach
  // into `following`, which holds the next n symbols.
  void scan_stored_partially(WordView following) {
    stored_->close(0);
    Batcher<Symbol> batcher(following.size(), [&](auto batch) { partial_->scan(batch); });
    const Sink feed = [&](Block block) {
      batcher.feed(block);
      return true;
    };
    for (std::size_t piece = 0; piece < stored_->count(); ++piece) stored_->generate(piece, feed);
    feed(Block(following));
    batcher.flush();
  }

  Family family_;
  /// The check that fills the table, which is bitmap if the plan is for orbit.
  Check check_;
  std::uint64_t budget_;
  SlicePlan plan_;
  StreamResources resources_;
  /// Empty if the stream will be read again, or if the partial checker has taken over.
  std::optional<PackedSequence> stored_;
  std::unique_ptr<ExactChecker> partial_;
  std::string note_;
};

}  // namespace

Verdict check_slices(const Family& family, Check check, const SlicePlan& plan,
                     const Pieces& sequence, const StreamResources& resources) {
  const std::uint64_t size = family.checked_size();
  SliceStore* const store = resources.slice_store;
  std::optional<std::vector<CheckedSlice>> recalled;
  if (store != nullptr && plan.width < size) recalled = store->recall(check);

  SliceChecker checker(family, check, plan.width, plan.table_memory, *resources.executor);
  VerdictSum sum(family);
  std::uint64_t done = 0;
  const auto check_up_to = [&](std::uint64_t end) {
    while (done < end) {
      const Slice slice = first_slice(family, {done, end}, plan.width);
      const Verdict verdict = checker.check(sequence, slice);
      if (recalled) store->save(slice, verdict);
      sum.add(verdict);
      done = slice.to;
    }
  };
  for (const CheckedSlice& known : recalled.value_or(std::vector<CheckedSlice>())) {
    check_up_to(known.slice.from);
    sum.add(known.verdict);
    done = known.slice.to;
  }
  check_up_to(size);
  return sum.total();
}

std::unique_ptr<ExactChecker> replay_checker(const Family& family, const CheckPlan& plan,
                                             const StreamResources& resources) {
  return std::make_unique<ReplayChecker>(family, plan, resources);
}

}  // namespace ucycle::checks
