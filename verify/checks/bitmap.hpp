// The bitmap check: one bit a member, by rank.
#pragma once

#include "verify/checks/ranks.hpp"
#include "verify/checks/tally.hpp"

namespace ucycle::checks {

/// The least that a bitmap of the whole family needs, and the most that speeds up a pass.
std::uint64_t bitmap_memory(const Family& family);
std::uint64_t bitmap_useful_memory(const Family& family);

/// With less than bitmap_memory(), it covers the ranks that fit and keeps a checksum of the rest.
/// That can show a sequence wrong, but never right: the best verdict is then `undecided`.
std::unique_ptr<Census> bitmap_census(const Family& family, std::uint64_t memory);

/// One bitmap that threads mark at the same time. It says whether there is a fault, not which.
class SharedBitmap {
 public:
  SharedBitmap(const Family& family, std::uint64_t memory);
  /// False if a window is no member or was marked before.
  bool mark(Batch<Symbol> batch, Ranks::Scratch& scratch);

 private:
  Ranks ranks_;
  Pages bits_;
};

}  // namespace ucycle::checks
