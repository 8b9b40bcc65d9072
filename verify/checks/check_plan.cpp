#include "verify/checks/check_plan.hpp"

#include <fmt/format.h>

#include "verify/checks/orbit/orbit_checker.hpp"
#include "verify/checks/registry.hpp"
#include "verify/checks/slicing/slice_checker.hpp"

namespace ucycle::checks {
namespace {

// In `verify`, only a cycle of at least this length repays starting threads or a fast checker.
constexpr std::uint64_t kLeastLargeSize = 1 << 19;
// In `verify`, the tables keep so many bytes of the budget whatever else needs memory.
constexpr std::uint64_t kLeastTableBudget = 3 << 19;
// If there is memory to spare, a stream stays in it up to this multiple of the right length, plus
// a margin for small sets.
constexpr std::uint64_t kMostCyclesHeld = 4;
constexpr std::uint64_t kHeldMargin = 2 << 20;
// Passes that are made for speed may cost so many picoseconds a symbol in all. That is about what
// they save in fresh pages.
constexpr std::uint64_t kMostPassesCost = 1500;

bool fits_whole(const Family& family, Check check, std::uint64_t memory) {
  return table_of(check).whole_memory(family) <= memory;
}

// Rough picoseconds a symbol that a pass spends on windows outside its slice. Wide symbols fill
// more vectors. Long windows have long borders, and the sums of all of them are computed.
std::uint64_t filter_cost(const Family& family) {
  constexpr std::size_t kLongWindow = 40;
  constexpr std::uint64_t kCostWhereLong = 500;
  if (family.window_length() > kLongWindow) return kCostWhereLong;
  return family.wide() ? 2 * kFilterCost : kFilterCost;
}

std::string_view leaner_check(Check check) {
  return check_name(table_of(check).traits().leaner_check);
}

}  // namespace

Check resolve(const Family& family, Check check, std::uint64_t memory) {
  const std::uint64_t size = family.checked_size();
  if (check != Check::automatic) return check;
  if (size <= kMostForHash && fits_whole(family, Check::hash, memory)) return Check::hash;
  if (fits_whole(family, Check::bitmap, memory) || !has_rule(family)) return Check::bitmap;
  return Check::orbit;
}

CheckPlan plan_check(const Family& family, Check check, std::uint64_t memory, std::size_t threads) {
  const Check resolved = resolve(family, check, memory);
  return {.check = resolved,
          .threads = threads,
          .budget = memory,
          .fits_whole = fits_whole(family, resolved, memory),
          .one_pass = table_of(resolved).runs_in_one_pass(family, memory),
          .slices = plan_stored_slices(family, resolved, memory, threads)};
}

CheckPlan plan_verify(const Family& family, Check check, std::uint64_t memory,
                      std::size_t most_threads, std::uint64_t other_memory) {
  std::size_t threads = 1;
  if (family.checked_size() >= kLeastLargeSize) {
    // With long windows, the threads' batches get up to a quarter of the memory.
    threads = std::clamp<std::uint64_t>(memory / 4 / window_memory(family), 1, most_threads);
  }
  const std::uint64_t taken = std::min(memory, threads * window_memory(family) + other_memory);
  const std::uint64_t budget = std::max(memory - taken, std::min(memory, kLeastTableBudget));
  CheckPlan plan = plan_check(family, check, budget, threads);
  const std::uint64_t size = family.checked_size();
  if (plan.one_pass && plan.check != Check::orbit && size >= kLeastLargeSize) {
    const std::uint64_t best =
        SliceChecker::useful_memory(family, plan.check, size, threads, budget);
    if (best <= budget) plan.confirm_memory = best;
  }
  return plan;
}

// Passes are added for speed only if the system can keep the input in memory between them. A check
// that fits in one pass is never made to read the input twice for lack of memory.
std::optional<SlicePlan> plan_raw_slices(const Family& family, const CheckPlan& plan,
                                         std::size_t symbol_bytes) {
  constexpr std::uint64_t kCostToReadByte = 130;
  const std::uint64_t size = family.checked_size();
  if (plan.check == Check::orbit || size < kLeastLargeSize) return std::nullopt;
  std::uint64_t width = SliceChecker::widest(family, plan.check, plan.budget, plan.threads);
  if (width == 0 || (plan.one_pass && width < size)) return std::nullopt;
  if (size * symbol_bytes <= plan.budget / 2)
    width = std::min(width, quickest_width(family, plan.check, symbol_bytes * kCostToReadByte));
  std::uint64_t memory =
      SliceChecker::useful_memory(family, plan.check, width, plan.threads, plan.budget);
  // A second table lets the exact checker count the faults in one pass too.
  if (plan.one_pass)
    memory = std::min(plan.budget, memory + table_of(plan.check).whole_memory(family));
  return SlicePlan{.width = width, .table_memory = memory};
}

// Whether orbit will need its bitmap cannot be known beforehand. So the bitmap's memory is set
// aside, but the row is neither refused nor given threads for the sake of the bitmap's slices.
RowPlan plan_row(const Family& family, Check check, std::uint64_t memory, std::size_t most_threads,
                 std::uint64_t thread_memory) {
  const bool whole = fits_whole(family, check, memory);
  const bool orbit = check == Check::orbit;
  const std::size_t threads = whole || orbit ? 1 : most_threads;
  const std::uint64_t buffers = threads * thread_memory;
  if (whole) {
    if (const auto budget = table_of(check).one_pass_memory(family, memory)) {
      return {plan_check(family, check, *budget, threads), buffers + *budget};
    }
  }
  RowPlan plan{plan_check(family, check, whole ? memory : memory_beside(memory, buffers), threads)};
  const bool sliceable = plan.slices.width > 0;
  if (!sliceable && !orbit) refuse_slices(family, check);
  plan.reserved_memory = buffers + (sliceable ? plan.slices.memory() : plan.budget);
  if (!orbit) plan.slice_count = slices_in(family.checked_size(), plan.slices.width);
  return plan;
}

void require_feasible(const Family& family, const CheckPlan& plan, bool can_store) {
  if (plan.check == Check::orbit || plan.fits_whole) return;
  if (!can_store) {
    throw BudgetError(fmt::format(
        "{} needs {} KiB of memory for {}, more than the budget; raise --memory or use --check {}",
        check_name(plan.check), table_of(plan.check).whole_memory(family) / 1024 + 1,
        family.describe(), leaner_check(plan.check)));
  }
  if (plan.slices.width == 0) refuse_slices(family, plan.check);
}

// The sequence stays in memory if it takes at most half, because even twice the passes over it
// there cost less than reading it from anywhere else.
SlicePlan plan_stored_slices(const Family& family, Check check, std::uint64_t memory,
                             std::size_t threads) {
  const std::uint64_t cycle_bytes = PackedSequence::bytes_for(family);
  const bool held = cycle_bytes <= memory / 2;
  SlicePlan plan;
  if (held) {
    const std::uint64_t generous = kMostCyclesHeld * cycle_bytes + kHeldMargin;
    plan.symbol_memory = std::max(cycle_bytes, std::min(memory / 4, generous));
  } else {
    plan.spill_bytes = cycle_bytes;
  }
  plan.sequence_memory =
      plan.symbol_memory + std::min(PackedSequence::overhead(family), memory / 4);
  const std::uint64_t available = memory - plan.sequence_memory;
  const std::uint64_t quickest = quickest_width(family, check, kUnpackCost);
  plan.width = SliceChecker::widest(family, check, available, threads);
  if (plan.symbol_memory > 0) plan.width = std::min(plan.width, quickest);
  plan.limited_by_memory = plan.width < quickest;
  plan.table_memory = SliceChecker::useful_memory(family, check, plan.width, threads, available);
  return plan;
}

std::uint64_t quickest_width(const Family& family, Check check, std::uint64_t source_cost) {
  const std::uint64_t size = family.checked_size();
  const std::uint64_t passes = std::min(size / table_of(check).traits().narrowest_for_speed,
                                        kMostPassesCost / (source_cost + filter_cost(family)));
  if (passes <= 1) return size;
  // A sixteenth more than an equal share leaves room to round the borders without adding a pass.
  const std::uint64_t share = size / passes;
  return share + share / 16;
}

std::uint64_t memory_beside(std::uint64_t memory, std::uint64_t other) {
  return memory - std::min(memory / 2, other);
}

void refuse_slices(const Family& family, Check check) {
  throw BudgetError(fmt::format(
      "{} would need more than {} passes over {} within this memory budget; raise --memory or use "
      "--check {}",
      check_name(check), kMostPasses, family.describe(), leaner_check(check)));
}

}  // namespace ucycle::checks
