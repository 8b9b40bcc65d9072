// The vector half of Heads, for the best instruction set that the processor has.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

namespace ucycle::core {

/// Arrays run this far past `size`, with keys above every bound.
inline constexpr std::size_t kSelectPadding = 16;

struct Candidates {
  const std::int32_t* keys;
  const std::int32_t* continuations;
  std::size_t size;
};

/// Lists the indices with key <= bound and continuation < stem, and returns how many there are.
/// Returns nothing if one within the bound has continuation == stem, which keys cannot settle.
std::optional<std::size_t> select(Candidates candidates, std::int32_t bound, std::int32_t stem,
                                  std::int32_t* chosen);

}  // namespace ucycle::core
