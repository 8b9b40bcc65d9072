#include "verify/checks/bitmap.hpp"

#include <absl/container/flat_hash_set.h>

#include <bit>
#include <utility>

namespace ucycle::checks {
namespace {

constexpr std::size_t kAhead = 48;
// Not a power of two, or the regions' buffers would share cache sets.
constexpr std::size_t kWaiting = 1000;

std::uint64_t bytes_for(std::uint64_t bits) { return (bits + 63) / 64 * 8; }
std::uint64_t bit_of(std::uint64_t rank) { return std::uint64_t{1} << rank % 64; }

std::uint64_t spare_memory(const Family& family, std::uint64_t memory) {
  return memory - std::min(memory, bitmap_memory(family));
}

// Returns whether the rank was new.
bool mark_one(std::uint64_t* words, std::uint64_t rank) {
  const bool fresh = (words[rank / 64] & bit_of(rank)) == 0;
  words[rank / 64] |= bit_of(rank);
  return fresh;
}

// Marks ranks until one is found marked, and returns how many were new.
std::size_t mark_new(std::uint64_t* words, std::span<const std::uint64_t> ranks) {
  for (const std::uint64_t rank : ranks.first(std::min(kAhead, ranks.size()))) {
    __builtin_prefetch(words + rank / 64, 1);
  }
  for (std::size_t i = 0; i < ranks.size(); ++i) {
    if (i + kAhead < ranks.size()) __builtin_prefetch(words + ranks[i + kAhead] / 64, 1);
    if (!mark_one(words, ranks[i])) [[unlikely]]
      return i;
  }
  return ranks.size();
}

class BitmapCensus final : public Census {
 public:
  BitmapCensus(const Family& family, std::uint64_t memory)
      : family_(family),
        size_(*family.size()),
        covered_(memory >= bitmap_memory(family)
                     ? size_
                     : std::min({size_, memory * 4, std::uint64_t{1} << 32})),
        spare_(spare_memory(family, memory)),
        ranks_(family, spare_),
        seen_(bytes_for(covered_), covered_ == size_ ? Access::dense : Access::sparse) {}

  void scan(Batch<Symbol> batch) override {
    auto* const words = seen_.as<std::uint64_t>();
    const bool all_members = ranks_.compute(batch, scratch_);
    std::size_t i = all_members && covered_ == size_ ? mark_new(words, scratch_.ranks) : 0;
    for (; i < batch.count; ++i) {
      const std::uint64_t rank = scratch_.ranks[i];
      const WordView window(batch.symbols + i, family_.window_length());
      if (i + kAhead < batch.count && scratch_.ranks[i + kAhead] < covered_) {
        __builtin_prefetch(words + scratch_.ranks[i + kAhead] / 64, 1);
      }
      if (rank == Ranks::kForeign) {
        tally_.foreign(window, batch.position + i);
      } else if (rank >= covered_) {
        checksum_ += scramble(scramble(rank));
      } else if (!mark_one(words, rank)) {
        tally_.repeat(rank, is_second(rank), window, batch.position + i, std::nullopt);
      }
    }
  }

  Verdict finish(std::uint64_t length) override {
    Verdict verdict = tally_.verdict(Check::bitmap, length, size_);
    verdict.exact_counts = counted_all_repeats_ && covered_ == size_;
    if (verdict.missing > 0 || covered_ < size_) list_missing(verdict);
    if (covered_ == size_) return verdict;

    verdict.missing = std::max<std::uint64_t>(verdict.missing, verdict.missing_examples.size());
    if (!verdict.passed()) return verdict;
    for (std::uint64_t rank = covered_; rank < size_; ++rank) checksum_ -= scramble(scramble(rank));
    if (verdict.missing == 0 && checksum_ == 0) {
      verdict.status = Verdict::Status::undecided;
    } else {
      verdict.status = Verdict::Status::fail;
      verdict.missing = std::max<std::uint64_t>(verdict.missing, 1);
      verdict.repeated = 1;
    }
    return verdict;
  }

 private:
  // Only a wrong sequence pays for this: in a second bitmap if the budget has room, else in a
  // small set, beyond which the count is a lower bound.
  bool is_second(std::uint64_t rank) {
    if (spare_ >= Ranks::useful_spare(family_) + bytes_for(size_)) {
      if (!again_) again_.emplace(bytes_for(size_), Access::sparse);
      return mark_one(again_->as<std::uint64_t>(), rank);
    }
    if (repeats_.size() < 200'000) return repeats_.insert(rank).second;
    counted_all_repeats_ = counted_all_repeats_ && repeats_.contains(rank);
    return false;
  }

  void list_missing(Verdict& verdict) const {
    const auto* const words = seen_.as<std::uint64_t>();
    for (std::uint64_t rank = 0; rank < covered_ && verdict.missing_examples.size() < kExamples;) {
      const std::uint64_t word = words[rank / 64];
      if ((word & bit_of(rank)) == 0) verdict.missing_examples.push_back({family_.unrank(rank)});
      rank += word == UINT64_MAX ? 64 : 1;
    }
  }

  Family family_;
  std::uint64_t size_, covered_, spare_;
  Ranks ranks_;
  Ranks::Scratch scratch_;
  Pages seen_;
  std::optional<Pages> again_;
  absl::flat_hash_set<std::uint64_t> repeats_;
  bool counted_all_repeats_ = true;
  std::uint64_t checksum_ = 0;
  Tally tally_;
};

}  // namespace

std::uint64_t bitmap_memory(const Family& family) {
  return bytes_for(family.checked_size()) + Ranks::least_memory(family);
}

std::uint64_t bitmap_useful_memory(const Family& family) {
  return bitmap_memory(family) + Ranks::useful_spare(family);
}

std::unique_ptr<Census> bitmap_census(const Family& family, std::uint64_t memory) {
  return std::make_unique<BitmapCensus>(family, memory);
}

// A region is a whole number of cache lines.
SharedBitmap::SharedBitmap(const Family& family, std::uint64_t memory)
    : ranks_(family, spare_memory(family, memory)),
      bits_(bytes_for(*family.size()), Access::dense),
      region_shift_(std::max<int>(9, std::bit_width(*family.size() / kRegions))) {}

SharedBitmap::Marker::Marker(SharedBitmap& bitmap)
    : bitmap_(bitmap), waiting_(kRegions * kWaiting), counts_(kRegions) {}

void SharedBitmap::Marker::mark(Batch<Symbol> batch) {
  clean_ = clean_ && (bitmap_.ranks_.compute(batch, scratch_) ||
                      std::ranges::count(scratch_.ranks, Ranks::kForeign) == 0);
  if (!clean_) return;
  const int shift = bitmap_.region_shift_;
  std::uint64_t* const waiting = waiting_.data();
  std::uint32_t* const counts = counts_.data();
  for (const std::uint64_t rank : scratch_.ranks) {
    const std::size_t region = rank >> shift;
    waiting[region * kWaiting + counts[region]] = rank;
    if (++counts[region] == kWaiting) [[unlikely]]
      empty(region);
  }
}

void SharedBitmap::Marker::empty(std::size_t region) {
  const std::span ranks(&waiting_[region * kWaiting], std::exchange(counts_[region], 0));
  const std::lock_guard lock(bitmap_.locks_[region].mutex);
  clean_ = mark_new(bitmap_.bits_.as<std::uint64_t>(), ranks) == ranks.size() && clean_;
}

bool SharedBitmap::Marker::finish() {
  for (std::size_t region = 0; region < kRegions; ++region) empty(region);
  return clean_;
}

}  // namespace ucycle::checks
