// RepeatFinder looks for a repeated key in one partition of a KeyStore, for the fast hash checker.
#pragma once

#include <bit>
#include <memory>

#include "core/platform/progress.hpp"
#include "verify/checks/hash/key_sieve.hpp"
#include "verify/checks/hash/key_store.hpp"

namespace ucycle::checks {

/// A sieve for about so many keys fits the second-level cache.
inline constexpr std::uint64_t kKeysPerSieve = 1 << 14;
/// A partition that may have more keys than this is partitioned once more.
inline constexpr std::uint64_t kMostKeysPerSieve = 1 << 18;

/// So many keys go into 2 to this power partitions.
inline int partition_bits(std::uint64_t keys) {
  return std::min<int>(std::bit_width(keys / kKeysPerSieve), kMostPartitionBits);
}

/// Only one thread may use an object at a time.
template <class Key>
class RepeatFinder {
 public:
  /// `limit` is the most keys that a partition may have.
  static std::uint64_t memory(std::uint64_t limit) {
    return KeySieve<Key>::memory(std::min(limit, kMostKeysPerSieve)) +
           (limit > kMostKeysPerSieve ? inner_shape(limit).memory() : 0);
  }
  /// The keys must be below 2 to the power `key_bits`, and their top bits must be spread evenly.
  RepeatFinder(std::uint64_t limit, int key_bits)
      : limit_(limit),
        inner_(limit > kMostKeysPerSieve ? std::make_unique<KeyStore<Key>>(inner_shape(limit))
                                         : nullptr),
        sieved_bits_(inner_ ? std::max(key_bits - inner_->shape().bits, 0) : key_bits),
        sieve_(std::min(limit, kMostKeysPerSieve), sieved_bits_) {}

  /// It also returns false if the partition has too many keys to tell.
  bool all_differ(const KeyStore<Key>& store, std::size_t index) {
    if (!inner_) return differ_in_sieve(store, index);
    inner_->clear();
    store.each_run(index, [&](std::span<const Key> keys) {
      core::report_progress(keys.size());
      inner_->add(0, keys, [bits = sieved_bits_](Key key) {
        return std::pair(key >> bits, key & ((Key{1} << bits) - 1));
      });
    });
    bool differ = !inner_->overflowed();
    for (std::size_t i = 0; differ && i >> inner_->shape().bits == 0; ++i)
      differ = differ_in_sieve(*inner_, i);
    return differ;
  }

 private:
  static typename KeyStore<Key>::Shape inner_shape(std::uint64_t limit) {
    return {limit, partition_bits(limit), 1};
  }

  bool differ_in_sieve(const KeyStore<Key>& store, std::size_t index) {
    const std::uint64_t count = store.size_of(index);
    if (count > std::min(limit_, kMostKeysPerSieve)) return false;
    core::report_progress(count + 1);
    sieve_.clear(count);
    store.each_run(index, [&](std::span<const Key> keys) { sieve_.mark(keys); });
    if (!sieve_.any_shared()) return true;
    bool differ = true;
    store.each_run(index,
                   [&](std::span<const Key> keys) { differ = differ && sieve_.compare(keys); });
    return differ;
  }

  std::uint64_t limit_;
  std::unique_ptr<KeyStore<Key>> inner_;
  /// The bits that are left of a key when it reaches the sieve.
  int sieved_bits_;
  KeySieve<Key> sieve_;
};

}  // namespace ucycle::checks
