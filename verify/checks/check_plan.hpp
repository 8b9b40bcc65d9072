// CheckPlan: how a check of a stream will use its memory and threads. `sweep --dry-run` prints a
// plan's figures, the sweep admits rows by them, and StreamChecker obeys the same plan.
//
// A table check runs in one of two ways. In one pass, an exact checker for the whole set scans the
// stream as it arrives. By slices, the stream is stored, and then read once for each slice.
#pragma once

#include "verify/checks/budget.hpp"

namespace ucycle::checks {

/// How a stored sequence is checked in slices.
struct SlicePlan {
  /// The bytes of packed symbols that stay in memory. If it is 0, the sequence is spilled.
  std::uint64_t symbol_memory = 0;
  /// Those bytes together with the PackedSequence's own.
  std::uint64_t sequence_memory = 0;
  /// The width of a slice, or 0 if the memory is too small for any.
  std::uint64_t width = 0;
  /// The bytes for the checker of one slice.
  std::uint64_t table_memory = 0;
  /// The bytes that a cycle of the right length spills to disk.
  std::uint64_t spill_bytes = 0;
  /// True if a larger --memory would give fewer slices.
  bool limited_by_memory = false;

  std::uint64_t memory() const { return sequence_memory + table_memory; }
};

struct CheckPlan {
  /// The check that runs, which is never `automatic`.
  Check check = Check::hash;
  std::size_t threads = 1;
  /// The bytes that the check's tables and the stored sequence may take.
  std::uint64_t budget = 0;
  /// True if the check can decide any stream without a disk and without reading it twice.
  bool fits_whole = false;
  /// True if it runs in one pass, and false if it runs by `slices`. For orbit, these describe the
  /// bitmap that takes over if the stream follows no rule.
  bool one_pass = false;
  SlicePlan slices;
  /// If this is not 0 and the stream can be read again, a fast checker with so many bytes takes the
  /// one pass. The exact checker then runs only if that fails.
  std::uint64_t confirm_memory = 0;
};

/// A plan for one row of a sweep, with the figures that the sweep needs beforehand.
struct RowPlan : CheckPlan {
  /// All the bytes to set aside, the threads' buffers included.
  std::uint64_t reserved_memory = 0;
  /// The number of slices to expect, if the row is expected to run by slices.
  std::optional<std::uint64_t> slice_count;
};

/// Up to this size `automatic` is hash, which takes milliseconds and knows where a repeat first
/// stood.
inline constexpr std::uint64_t kMostForHash = 1 << 20;

/// The check to run. `automatic` is hash for small sets, then bitmap while that fits whole, and
/// then orbit. Where no rule is known it stays bitmap.
Check resolve(const Family& family, Check check, std::uint64_t memory);

/// The plan for a check that has all of `memory` for its tables and the stored sequence.
CheckPlan plan_check(const Family& family, Check check, std::uint64_t memory, std::size_t threads);
/// The plan for `verify`, whose `memory` must also hold the threads' batches and `other_memory`.
CheckPlan plan_verify(const Family& family, Check check, std::uint64_t memory,
                      std::size_t most_threads, std::uint64_t other_memory);
/// The slices for `verify` if threads can read the input at any place, where each symbol has
/// `symbol_bytes` bytes. It gives nothing if the input is better checked as a stream, by `plan`.
std::optional<SlicePlan> plan_raw_slices(const Family& family, const CheckPlan& plan,
                                         std::size_t symbol_bytes);
/// The plan for a generator's output in a sweep. Each thread takes `thread_memory` out of `memory`.
/// `check` must not be `automatic`. Throws BudgetError if the check cannot fit.
RowPlan plan_row(const Family& family, Check check, std::uint64_t memory, std::size_t most_threads,
                 std::uint64_t thread_memory);

/// Throws BudgetError if the plan cannot be carried out. `can_store` says whether the stream can be
/// spilled or read again.
void require_feasible(const Family& family, const CheckPlan& plan, bool can_store);

// Sweeps also use the following for a construction, which can make its cycle again for each slice.

SlicePlan plan_stored_slices(const Family& family, Check check, std::uint64_t memory,
                             std::size_t threads);
/// The width to use however much memory there is, if the sequence costs `source_cost` picoseconds a
/// symbol for each pass. Narrower slices stay nearer the cache, need fewer fresh pages, and lose
/// less work if the process is killed.
std::uint64_t quickest_width(const Family& family, Check check, std::uint64_t source_cost);
/// What a check may take of `memory` beside `other` bytes. Estimates of those are generous, so the
/// check always gets at least half.
std::uint64_t memory_beside(std::uint64_t memory, std::uint64_t other);
/// Throws the BudgetError for a check that would need too many slices.
[[noreturn]] void refuse_slices(const Family& family, Check check);

}  // namespace ucycle::checks
