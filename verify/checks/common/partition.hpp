// The loop with which the fast checkers sort keys into partitions. The look-ups of one partition
// then stay within the cache.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/platform/cloned_loops.hpp"

namespace ucycle::checks {

inline constexpr std::size_t kCacheLineBytes = 64;
/// With more partitions than 2 to this power, the lines being written no longer stay in the cache.
inline constexpr int kMostPartitionBits = 10;

/// The free part of a partition's buffer. It is never empty.
template <class Key>
struct Buffer {
  Key* next;
  Key* end;
};

/// The length of a buffer for about so many keys. It is an odd number of cache lines, so that
/// buffers which lie side by side are not written in the same cache sets.
template <class Key>
constexpr std::uint64_t buffer_length(std::uint64_t keys) {
  constexpr std::size_t kKeysInLine = kCacheLineBytes / sizeof(Key);
  return (keys / kKeysInLine | 1) * kKeysInLine;
}

/// The loop of partition(). A key is written straight to its place, and the buffer's next line is
/// fetched ahead. That is quicker than collecting keys in the cache and copying them out.
template <class Item, class Key, class Split, class Renew>
void partition_loop(const Item* item, const Item* end, Buffer<Key>* buffers, Split split,
                    Renew renew) {
#pragma GCC unroll 4
  for (; item != end; ++item) {
    const auto [index, key] = split(*item);
    Key* const place = buffers[index].next++;
    *place = key;
    __builtin_prefetch(reinterpret_cast<const char*>(place) + kCacheLineBytes, 1);
    if (place + 1 == buffers[index].end) [[unlikely]]
      buffers[index] = renew(index);
  }
}

/// Appends each item's key to the buffer of its partition. `split` gives an item's partition and
/// key as a pair. `renew` is given a partition whose buffer is full, and returns free space for it.
/// The loop is cloned for the quicker shifts of newer processors.
template <class Items, class Key, class Split, class Renew>
void partition(const Items& items, Buffer<Key>* buffers, Split split, Renew renew) {
  core::cloned<partition_loop<typename Items::value_type, Key, Split, Renew>>(
      items.data(), items.data() + items.size(), buffers, split, renew);
}

}  // namespace ucycle::checks
