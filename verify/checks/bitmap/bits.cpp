#include "verify/checks/bitmap/bits.hpp"

#include <algorithm>
#include <bit>

#include "core/platform/cloned_loops.hpp"

namespace ucycle::checks {
namespace {

// A word is fetched so many bits ahead. It goes into the second-level cache, which can wait for
// more lines at once than the first.
constexpr std::size_t kFetchedAhead = 256;

void fetch(const void* word) { __builtin_prefetch(word, 0, 2); }

bool ranks_to_bits(std::span<std::uint64_t> ranks, Slice slice) {
  std::uint64_t outside = 0;
  for (std::uint64_t& rank : ranks) {
    const std::uint64_t offset = rank - slice.from;
    outside |= offset >= slice.width() ? 1 : 0;
    rank = bit_of(offset, slice.width());
  }
  return outside == 0;
}

std::size_t set_until_repeat(std::uint64_t* __restrict words, const std::uint64_t* __restrict bits,
                             std::size_t count) {
  const auto is_new = [&](std::size_t i) {
    const std::uint64_t old = words[bits[i] / 64];
    const std::uint64_t now = old | std::uint64_t{1} << bits[i] % 64;
    words[bits[i] / 64] = now;
    return now != old;
  };
  const std::size_t ahead = std::min(kFetchedAhead, count);
  for (std::size_t i = 0; i < ahead; ++i) fetch(words + bits[i] / 64);
  std::size_t i = 0;
#pragma GCC unroll 4
  for (; i < count - ahead; ++i) {
    fetch(words + bits[i + ahead] / 64);
    if (!is_new(i)) [[unlikely]]
      return i;
  }
  while (i < count && is_new(i)) ++i;
  return i;
}

// Vector code works out the words and masks, which leaves five instructions for each bit.
bool set_untested(std::uint32_t* __restrict bitmap, std::span<const std::uint64_t> ranks,
                  Slice slice) {
  constexpr std::size_t kAtOnce = 2048;
  alignas(64) std::uint32_t words[kAtOnce + kFetchedAhead];
  alignas(64) std::uint32_t masks[kAtOnce];
  const auto from = static_cast<std::uint32_t>(slice.from);
  for (std::size_t done = 0; done < ranks.size(); done += kAtOnce) {
    const std::size_t count = std::min(kAtOnce, ranks.size() - done);
    const std::uint64_t* __restrict const part = ranks.data() + done;
    std::uint64_t signs = 0;
    for (std::size_t i = 0; i < count; ++i) {
      // Ranks are below 2^63, and kForeign is -1. So a rank is outside if a difference is negative.
      signs |= (part[i] - slice.from) | (slice.to - 1 - part[i]);
      const std::uint32_t bit = bit_of(static_cast<std::uint32_t>(part[i]) - from, slice.width());
      words[i] = bit / 32;
      masks[i] = 1U << bit % 32;
    }
    if (signs >> 63 != 0) return false;
    std::fill_n(words + count, kFetchedAhead, words[count - 1]);
#pragma GCC unroll 8
    for (std::size_t i = 0; i < kFetchedAhead; ++i) fetch(bitmap + words[i]);
#pragma GCC unroll 8
    for (std::size_t i = 0; i < count; ++i) {
      fetch(bitmap + words[i + kFetchedAhead]);
      bitmap[words[i]] |= masks[i];
    }
  }
  return true;
}

// If there is a bit for each cache line, reading the lines in order brings them into the cache far
// quicker than setting the bits would.
void set_after_reading(std::span<std::uint32_t> words, std::span<const std::uint32_t> bits) {
  constexpr std::size_t kWordsInLine = (1 << kLineShift) / 32;
  std::uint32_t* __restrict const bitmap = words.data();
  if (bits.size() >= words.size() / kWordsInLine) {
    const volatile std::uint32_t* const read = bitmap;
    for (std::size_t i = 0; i < words.size(); i += kWordsInLine) {
      [[maybe_unused]] const std::uint32_t word = read[i];
    }
  }
#pragma GCC unroll 8
  for (const std::uint32_t bit : bits) bitmap[bit / 32] |= 1U << bit % 32;
}

std::uint64_t ones_in(std::span<const std::uint32_t> words) {
  std::uint64_t count = 0;
  for (const std::uint32_t word : words) count += std::popcount(word);
  return count;
}

}  // namespace

bool to_bits(std::span<std::uint64_t> ranks, Slice slice) {
  return core::cloned<ranks_to_bits>(ranks, slice);
}

std::size_t set_new_bits(std::uint64_t* words, std::span<const std::uint64_t> bits) {
  return core::cloned<set_until_repeat>(words, bits.data(), bits.size());
}

bool set_all(std::uint32_t* bitmap, std::span<const std::uint64_t> ranks, Slice slice) {
  return core::cloned<set_untested>(bitmap, ranks, slice);
}

void set_in_region(std::span<std::uint32_t> words, std::span<const std::uint32_t> bits) {
  core::cloned<set_after_reading>(words, bits);
}

std::uint64_t count_ones(std::span<const std::uint32_t> words) {
  return core::cloned<ones_in>(words);
}

}  // namespace ucycle::checks
