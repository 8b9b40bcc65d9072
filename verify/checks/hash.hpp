// The hash check: a set of whole windows. It needs no ranks, so it shares nothing with the bitmap.
#pragma once

#include "verify/checks/tally.hpp"

namespace ucycle::checks {

/// Bytes for a stream of the right length, and of up to twice that.
std::uint64_t hash_memory(const Family& family);
/// At most `most_windows` may be scanned.
std::unique_ptr<Census> hash_census(const Family& family, std::uint64_t most_windows);

}  // namespace ucycle::checks
