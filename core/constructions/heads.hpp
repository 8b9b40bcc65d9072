// Whole subtrees at once, for nodes of at most 64 one-byte symbols.
//
// Cut a node into a head of p symbols and a stem. The necklaces with one stem are a subtree, and
// their heads are the prenecklaces P for which
//     P continued periodically  <  P stem  <  the least suffix of the stem.
// A table lists the prenecklaces of one length and weight in order, with both sides packed into
// integers. A subtree then costs two vector comparisons for every 4 to 16 heads and one store for
// each necklace, and no branch depends on a necklace.
#pragma once

#include <array>
#include <atomic>
#include <mutex>

#include "core/constructions/base.hpp"
#include "core/constructions/suffix.hpp"

namespace ucycle::core {

/// The tables of one cycle, each built when first needed. Threads may share it.
class Heads {
 public:
  /// `capacity` is about the most heads in one table; 0 turns the tables off.
  Heads(const Strings& set, Sequence sequence, std::size_t capacity);
  ~Heads();

  /// Balances building tables against using them, for a cycle of this length.
  static std::size_t capacity_for(std::uint64_t length);

  /// Whether there is a table for heads of `p` symbols and the given weight: at most that weight
  /// for U, exactly that weight for V.
  bool cover(std::size_t p, std::uint64_t weight) const {
    return p < reach_.size() && weight < reach_[p];
  }

  /// Writes the subtree of the stem at a + p, whose least suffix starts at `least`. `a` has 64
  /// zeros after it. Writes nothing and returns false if the subtree may hold a periodic necklace.
  bool write(const std::uint8_t* a, std::size_t p, std::uint64_t weight, std::size_t least,
             std::vector<std::int32_t>& scratch, Output<std::uint8_t>& output) const;

 private:
  struct Table;
  static constexpr int kKeyBits = 31;
  static constexpr std::size_t kWeights = 256;

  std::int32_t key(const std::uint8_t* symbols, std::size_t count) const;
  bool has_periodic_necklace(const std::uint8_t* a, std::size_t p, std::size_t least) const;
  const Table& table(std::size_t p, std::uint64_t weight) const;
  std::unique_ptr<Table> build(std::size_t p, std::uint64_t weight) const;

  Strings set_;
  bool exact_;
  std::size_t length_;
  /// Bits a symbol in a key, or 0 for the code x -> 1^x 0. Both keep lexicographic order.
  int bits_ = 0;
  std::array<std::uint64_t, kKeyBits + 1> reach_{};
  mutable std::vector<std::atomic<const Table*>> index_;
  mutable std::vector<std::unique_ptr<Table>> tables_;
  mutable std::mutex building_;
};

}  // namespace ucycle::core
