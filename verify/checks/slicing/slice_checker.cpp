#include "verify/checks/slicing/slice_checker.hpp"

#include <atomic>
#include <bit>

#include "verify/checks/registry.hpp"
#include "verify/checks/windows/seams.hpp"

namespace ucycle::checks {
namespace {

// On narrower slices the exact checker is done as soon as a fast one could be set up.
constexpr std::uint64_t kLeastWidthForFast = 256;

// The largest number up to `most` for which `fits` holds, or 0.
template <class Fits>
std::uint64_t largest_that(std::uint64_t most, Fits fits) {
  if (fits(most)) return most;
  std::uint64_t found = 0;
  for (std::uint64_t step = std::bit_floor(most); step > 0; step /= 2) {
    if (found + step < most && fits(found + step)) found += step;
  }
  return found;
}

bool fits_in_bytes(Block block) {
  if (!block.wide()) return true;
  Symbol used_bits = 0;
  block.visit([&](auto symbols) {
    for (const Symbol symbol : symbols) used_bits |= symbol;
  });
  return used_bits <= UINT8_MAX;
}

}  // namespace

std::uint64_t SliceChecker::memory(const Family& family, Check check, std::uint64_t width,
                                   std::size_t workers) {
  const TableCheck& table = table_of(check);
  return width < kLeastWidthForFast ? table.exact_memory(family, width)
                                    : table.fast_memory(family, width, workers);
}

std::uint64_t SliceChecker::useful_memory(const Family& family, Check check, std::uint64_t width,
                                          std::size_t workers, std::uint64_t available) {
  const std::uint64_t least = memory(family, check, width, workers);
  if (width < kLeastWidthForFast) return least;
  return std::max(least, std::min(available, table_of(check).best_memory(family, width, workers)));
}

std::uint64_t SliceChecker::widest(const Family& family, Check check, std::uint64_t memory,
                                   std::size_t workers) {
  const std::uint64_t size = family.checked_size();
  const std::uint64_t most = std::min(size, table_of(check).traits().widest_slice);
  const std::uint64_t width = largest_that(most, [&](std::uint64_t tried) {
    return SliceChecker::memory(family, check, tried, workers) <= memory;
  });
  return width > 0 && slices_in(size, width) <= kMostPasses ? width : 0;
}

SliceChecker::SliceChecker(const Family& family, Check check, std::uint64_t width,
                           std::uint64_t memory, const Executor& executor)
    : family_(family),
      table_(table_of(check)),
      width_(width),
      memory_(std::max(memory, SliceChecker::memory(family, check, width, executor.workers()))),
      executor_(executor) {}

// Returns the sequence's length if the fast checker confirms that the slice's windows in it are
// exactly the slice's members, once each.
template <class T>
std::optional<std::uint64_t> SliceChecker::confirm(const Pieces& sequence, Slice slice) {
  fast_->start(slice);
  std::vector<SliceFilter> filters(executor_.workers(), SliceFilter(family_, slice));
  std::vector<Seam> seams(sequence.count());
  std::atomic<std::uint64_t> windows_in_slice = 0;
  // Cutting a foreign symbol down to a byte could make it look like one of the alphabet.
  std::atomic<bool> symbol_cut = false;
  const Sink admit = [&](Block block) {
    if (sizeof(T) == 1 && !fits_in_bytes(block)) symbol_cut = true;
    return true;
  };
  executor_.for_each(seams.size(), [&](std::size_t piece, std::size_t worker) {
    std::uint64_t count = 0;
    seams[piece] =
        scan_piece<T>(sequence, piece, family_.window_length(), admit, [&](Batch<T> batch) {
          const Chosen chosen = filters[worker].choose(batch);
          count += chosen.size();
          fast_->take(worker, batch, chosen);
        });
    windows_in_slice += count;
  });
  std::uint64_t length = 0;
  bool seams_meet = true;
  for (std::size_t i = 0; i < seams.size(); ++i) {
    length += seams[i].length;
    if (seams[i].next_window != seams[(i + 1) % seams.size()].first_window) seams_meet = false;
  }
  if (seams_meet && !symbol_cut && windows_in_slice == slice.width() && fast_->finish())
    return length;
  return std::nullopt;
}

// An exact checker may need more memory for a member than a fast one, so it takes the slice in
// parts.
Verdict SliceChecker::check_exactly(const Pieces& sequence, Slice slice) const {
  const auto fits = [&](std::uint64_t width) {
    return table_.exact_memory(family_, width) <= memory_;
  };
  const std::uint64_t part_width = std::max<std::uint64_t>(1, largest_that(width_, fits));
  VerdictSum sum(family_);
  while (slice.width() > 0) {
    const Slice part = first_slice(family_, slice, part_width);
    const auto checker = table_.exact_checker(family_, part, memory_, nullptr);
    sum.add(run_exact_checker(family_, sequence, *checker));
    slice.from = part.to;
  }
  return sum.total();
}

Verdict SliceChecker::check(const Pieces& sequence, Slice slice) {
  if (slice.width() > width_ || slice.width() == 0) throw std::logic_error("a slice does not fit");
  if (!fast_ && width_ >= kLeastWidthForFast) {
    fast_ = table_.fast_checker(family_, width_, memory_, executor_);
  }
  if (fast_) {
    const auto length =
        family_.wide() ? confirm<Symbol>(sequence, slice) : confirm<std::uint8_t>(sequence, slice);
    if (length) return blank_verdict(family_, table_.traits().check, *length);
    // The exact checker needs the memory.
    fast_.reset();
  }
  return check_exactly(sequence, slice);
}

Verdict run_exact_checker(const Family& family, const Pieces& sequence, ExactChecker& checker) {
  Batcher<Symbol> batcher(family.window_length(), [&](auto batch) { checker.scan(batch); });
  for (std::size_t piece = 0; piece < sequence.count(); ++piece) {
    sequence.generate(piece, [&](Block block) {
      batcher.feed(block);
      return true;
    });
  }
  const std::uint64_t length = batcher.fed();
  batcher.wrap_around();
  return checker.finish(length);
}

}  // namespace ucycle::checks
