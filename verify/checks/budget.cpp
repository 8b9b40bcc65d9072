#include "verify/checks/budget.hpp"

#include <fmt/format.h>

#include "verify/checks/bitmap.hpp"
#include "verify/checks/hash.hpp"
#include "verify/checks/orbit_census.hpp"

namespace ucycle::checks {
namespace {

// Up to here the hash check takes milliseconds, and it knows where a repeated window first stood.
constexpr std::uint64_t kMostForHash = 1 << 20;

}  // namespace

std::uint64_t budget_for_checks(std::uint64_t process_budget) {
  return process_budget - std::min<std::uint64_t>(process_budget / 4, 24 << 20);
}

std::uint64_t least_memory(const Family& family, Check check) {
  if (check == Check::orbit) return 0;
  return check == Check::hash ? hash_memory(family) : bitmap_memory(family);
}

Check resolve(const Family& family, Check check, std::uint64_t memory) {
  const std::uint64_t size = family.checked_size();
  if (check == Check::automatic) {
    if (size <= kMostForHash && hash_memory(family) <= memory) return Check::hash;
    check = bitmap_memory(family) <= memory || !has_rule(family) ? Check::bitmap : Check::orbit;
  }
  const std::uint64_t needed = least_memory(family, check);
  if (needed <= memory) return check;
  throw BudgetError(fmt::format(
      "{} needs {} KiB of memory for {}, more than the budget; raise --memory or use --check {}",
      check_name(check), needed / 1024 + 1, family.describe(),
      check == Check::hash ? "bitmap" : "orbit"));
}

std::uint64_t reading_limit(const Family& family) {
  return 2 * std::min(family.checked_size(), std::uint64_t{1} << 62) + (1 << 20);
}

}  // namespace ucycle::checks
