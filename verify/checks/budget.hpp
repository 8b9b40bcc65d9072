// Which check fits in how much memory.
#pragma once

#include "ucycle/verify.hpp"

namespace ucycle::checks {

/// What is left of a process's budget for checks, after its code, stacks and buffers.
std::uint64_t budget_for_checks(std::uint64_t process_budget);

/// The least memory for a check other than `automatic`; 0 for orbit, whose O(n) always fits.
std::uint64_t least_memory(const Family& family, Check check);

/// The check to run: for `automatic`, hash for small sets, then bitmap while it fits, then orbit.
/// Throws BudgetError if it does not fit.
Check resolve(const Family& family, Check check, std::uint64_t memory);

/// Reading stops after this many symbols: enough to see a cycle written out twice or more.
std::uint64_t reading_limit(const Family& family);

}  // namespace ucycle::checks
