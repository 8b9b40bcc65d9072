// The bitmap check: one bit a member, by rank.
#pragma once

#include <array>
#include <mutex>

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
///
/// An atomic instruction for each window would cost more than a second thread gains. So a thread
/// collects ranks by region, and marks a region's in one go under its lock.
class SharedBitmap {
 public:
  SharedBitmap(const Family& family, std::uint64_t memory);

  /// One thread's way in.
  class Marker {
   public:
    explicit Marker(SharedBitmap& bitmap);
    void mark(Batch<Symbol> batch);
    /// False if a window was no member, or had been marked before.
    bool finish();

   private:
    void empty(std::size_t region);

    SharedBitmap& bitmap_;
    Ranks::Scratch scratch_;
    std::vector<std::uint64_t> waiting_;
    std::vector<std::uint32_t> counts_;
    bool clean_ = true;
  };

 private:
  static constexpr std::size_t kRegions = 128;
  struct alignas(64) Lock {
    std::mutex mutex;
  };

  Ranks ranks_;
  Pages bits_;
  int region_shift_;
  std::array<Lock, kRegions> locks_;
};

}  // namespace ucycle::checks
