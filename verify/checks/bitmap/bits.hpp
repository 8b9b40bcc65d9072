// Where a member's bit lies in a bitmap, and the loops that set many bits. The bitmap checkers use
// them.
#pragma once

#include "core/platform/pages.hpp"
#include "verify/checks/windows/slice.hpp"

namespace ucycle::checks {

/// The bytes of the whole 64-bit words that hold so many bits.
inline std::uint64_t bytes_for_bits(std::uint64_t bits) { return (bits + 63) / 64 * 8; }

/// The base-2 logarithms of the number of bits in a cache line, and in a page of 4 KiB.
inline constexpr int kLineShift = 9;
inline constexpr int kPageShift = 15;

/// The bit of the member at `offset` in a slice of this width. A second call gives the offset back,
/// and an offset outside the slice stays as it is.
///
/// Constructed cycles step through the ranks by round numbers, which would fall in a few cache
/// sets. So the cache lines of each whole page are reordered, differently from page to page.
template <class Offset>
Offset bit_of(Offset offset, std::uint64_t width) {
  const Offset page = offset >> kPageShift;
  const Offset shuffle = (page ^ page >> 6 ^ page >> 12) % 64 << kLineShift;
  return offset ^ (page < static_cast<Offset>(width >> kPageShift) ? shuffle : 0);
}

/// Replaces each rank by its bit in the slice's bitmap, and returns whether all lie in the slice.
bool to_bits(std::span<std::uint64_t> ranks, Slice slice);

/// Sets a bit, and returns whether it was clear before.
inline bool set_bit(const core::Pages& bits, std::uint64_t bit) {
  std::uint64_t& word = bits.as<std::uint64_t>()[bit / 64];
  const std::uint64_t old = word;
  word |= std::uint64_t{1} << bit % 64;
  return word != old;
}

/// Sets bits until one is found set, and returns how many were new.
std::size_t set_new_bits(std::uint64_t* words, std::span<const std::uint64_t> bits);

// The fast checkers test no bit, which halves the instructions. They count the bits at the end.

/// Sets the bits of ranks that lie in a slice, which may have up to 2^32 members. It gives up
/// and returns false at a rank outside the slice.
bool set_all(std::uint32_t* bitmap, std::span<const std::uint64_t> ranks, Slice slice);
/// Sets bits in a part of a bitmap that fits the second-level cache.
void set_in_region(std::span<std::uint32_t> words, std::span<const std::uint32_t> bits);
std::uint64_t count_ones(std::span<const std::uint32_t> words);

}  // namespace ucycle::checks
