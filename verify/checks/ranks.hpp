// The lexicographic rank of every window of a batch.
#pragma once

#include "core/ranker.hpp"
#include "verify/checks/pages.hpp"
#include "verify/checks/windows.hpp"

namespace ucycle::checks {

/// Immutable once built, so threads may share one; each brings its own Scratch.
class Ranks {
 public:
  static constexpr std::uint64_t kForeign = UINT64_MAX;
  struct Scratch {
    std::vector<std::uint32_t> values, weights, codes;
    std::vector<std::uint64_t> ranks;
  };

  /// Tables of up to `spare` bytes, beyond least_memory(), make it faster.
  Ranks(const Family& family, std::uint64_t spare);
  static std::uint64_t least_memory(const Family& family);
  /// More spare bytes than this are not used.
  static std::uint64_t useful_spare(const Family& family);

  /// Fills scratch.ranks, with kForeign for a window that is no member.
  /// Returns true if it knows that there is no such window.
  bool compute(Batch<Symbol> batch, Scratch& scratch) const;

 private:
  void choose_groups(std::uint64_t entries);
  void fill(std::size_t group, std::size_t position, std::uint64_t weight, std::size_t index,
            std::uint64_t rank);
  std::size_t start_of(std::size_t group) const {
    return std::min(group * group_length_, set_.n - group_length_);
  }
  bool by_groups(std::size_t count, Scratch& scratch) const;
  void by_symbols(Batch<Symbol> batch, Scratch& scratch) const;

  Family family_;
  /// A heavy set is ranked as its complement, whose order is the reverse.
  bool mirrored_;
  Strings set_;
  core::Ranker ranker_;

  // One table for each group of symbols gives the group's whole share of the rank. Its index is the
  // group's symbols, `bits_` each, plus `stride_` times the weight before the group.
  std::size_t groups_ = 0;
  std::size_t group_length_ = 0;
  std::size_t table_size_ = 0;
  std::uint32_t stride_ = 0;
  int bits_ = 0;
  std::optional<Pages> tables_;
};

}  // namespace ucycle::checks
