// KeySieve tells whether the keys of one partition all differ, in two rounds over them.
//
// The first round hashes each key to a bit of a table, and sets that bit. Equal keys have the same
// bit, so only a key that finds its bit set can be a repeat. The second round picks out the few
// keys that share a bit with such a key, and puts them whole into a hash set. Keys that are no
// longer than a bit's index never share a bit unless they are equal, so a right input then needs no
// second round.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstdint>
#include <span>
#include <vector>

#include "core/platform/pages.hpp"

namespace ucycle::checks {

/// Key is an unsigned integer of 32 or 64 bits, of which the lowest `key_bits` are in use.
template <class Key>
class KeySieve {
 public:
  /// The bytes of a sieve for up to so many keys.
  static std::uint64_t memory(std::uint64_t most_keys);
  KeySieve(std::uint64_t most_keys, int key_bits);

  /// Begins a partition of so many keys.
  void clear(std::uint64_t keys);
  /// The first round. Every key of the partition must be given once.
  void mark(std::span<const Key> keys);
  /// If this is false after the first round, all the keys differ.
  bool any_shared() const { return any_shared_; }
  /// The second round. It returns false if a key came before, or if so many keys share bits that
  /// they do not fit the memory.
  bool compare(std::span<const Key> keys);

 private:
  int key_bits_;
  /// The table has 2 to this power bits.
  int table_bits_ = 0;
  core::Pages table_;
  /// A bit for each word of the table, which is set if two keys shared a bit in that word.
  std::vector<std::uint32_t> shared_;
  bool any_shared_ = false;
  absl::flat_hash_set<Key> compared_;
  std::uint64_t most_compared_ = 0;
};

}  // namespace ucycle::checks
