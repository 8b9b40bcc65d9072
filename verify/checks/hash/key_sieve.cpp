#include "verify/checks/hash/key_sieve.hpp"

#include <algorithm>
#include <bit>

#include "core/platform/cloned_loops.hpp"

namespace ucycle::checks {
namespace {

// The table has 64 to 128 bits for each key, so under one key in 128 finds its bit set. The limits
// give `shared` a whole word, and keep the table within a second-level cache.
int table_bits_for(std::uint64_t keys) {
  return std::clamp(static_cast<int>(std::bit_width(keys)) + 6, 10, 23);
}
std::uint64_t table_bytes(int bits) { return std::uint64_t{1} << (bits - 3); }

// Random keys stay well below this. A key takes at most three slots of the set.
std::uint64_t most_compared(std::uint64_t keys) { return keys / 4 + 64; }

// Vector code works out the words and masks of so many keys at a time.
constexpr std::size_t kKeysAtOnce = 512;

// A key's bit is given by its low bits, rotated by a hash of the others.
template <class Key>
std::uint32_t bit_of_key(Key key, int table_bits) {
  const std::uint32_t high = static_cast<std::uint32_t>(key >> table_bits) * 0x9e3779b1U;
  return (static_cast<std::uint32_t>(key) + (high >> (32 - table_bits))) & ((1U << table_bits) - 1);
}

template <class Key>
bool mark_keys(std::span<const Key> keys, int table_bits, std::uint32_t* __restrict table,
               std::uint32_t* __restrict shared) {
  alignas(64) std::uint32_t words[kKeysAtOnce];
  alignas(64) std::uint32_t masks[kKeysAtOnce];
  bool any_shared = false;
  for (std::size_t done = 0; done < keys.size(); done += kKeysAtOnce) {
    const std::size_t count = std::min(kKeysAtOnce, keys.size() - done);
    const Key* __restrict const part = keys.data() + done;
    for (std::size_t i = 0; i < count; ++i) {
      const std::uint32_t bit = bit_of_key(part[i], table_bits);
      words[i] = bit / 32;
      masks[i] = 1U << bit % 32;
    }
#pragma GCC unroll 8
    for (std::size_t i = 0; i < count; ++i) {
      const std::uint32_t old = table[words[i]];
      table[words[i]] = old | masks[i];
      if ((old & masks[i]) != 0) [[unlikely]] {
        shared[words[i] / 32] |= 1U << words[i] % 32;
        any_shared = true;
      }
    }
  }
  return any_shared;
}

// Copies out those of at most kKeysAtOnce keys whose words are marked in `shared`, and counts them.
template <class Key>
std::size_t pick_shared(std::span<const Key> keys, int table_bits,
                        const std::uint32_t* __restrict shared, Key* __restrict picked) {
  alignas(64) std::uint32_t words[kKeysAtOnce];
  const std::size_t size = keys.size();
  for (std::size_t i = 0; i < size; ++i) words[i] = bit_of_key(keys[i], table_bits) / 32;
  std::size_t count = 0;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < size; ++i) {
    picked[count] = keys[i];
    count += shared[words[i] / 32] >> words[i] % 32 & 1;
  }
  return count;
}

}  // namespace

template <class Key>
std::uint64_t KeySieve<Key>::memory(std::uint64_t most_keys) {
  return table_bytes(table_bits_for(most_keys)) / 32 * 33 +
         3 * most_compared(most_keys) * (sizeof(Key) + 1);
}

template <class Key>
KeySieve<Key>::KeySieve(std::uint64_t most_keys, int key_bits)
    : key_bits_(key_bits), table_(table_bytes(table_bits_for(most_keys)), core::Access::dense) {}

template <class Key>
void KeySieve<Key>::clear(std::uint64_t keys) {
  table_bits_ = std::min(table_bits_for(keys), std::max(key_bits_, table_bits_for(0)));
  const std::size_t words = table_bytes(table_bits_) / sizeof(std::uint32_t);
  std::fill_n(table_.as<std::uint32_t>(), words, 0);
  shared_.assign(words / 32, 0);
  any_shared_ = false;
  compared_.erase(compared_.begin(), compared_.end());
  most_compared_ = most_compared(keys);
}

template <class Key>
void KeySieve<Key>::mark(std::span<const Key> keys) {
  if (core::cloned<mark_keys<Key>>(keys, table_bits_, table_.as<std::uint32_t>(), shared_.data()))
    any_shared_ = true;
}

template <class Key>
bool KeySieve<Key>::compare(std::span<const Key> keys) {
  Key picked[kKeysAtOnce];
  for (std::size_t done = 0; done < keys.size(); done += kKeysAtOnce) {
    const auto part = keys.subspan(done, std::min(kKeysAtOnce, keys.size() - done));
    const std::size_t count =
        core::cloned<pick_shared<Key>>(part, table_bits_, shared_.data(), &picked[0]);
    for (const Key key : std::span(picked, count)) {
      if (compared_.size() == most_compared_ || !compared_.insert(key).second) return false;
    }
  }
  return true;
}

template class KeySieve<std::uint32_t>;
template class KeySieve<std::uint64_t>;

}  // namespace ucycle::checks
