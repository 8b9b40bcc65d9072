// What the hash and bitmap checks count as they go.
#pragma once

#include "ucycle/verify.hpp"
#include "verify/checks/windows.hpp"

namespace ucycle::checks {

inline constexpr std::size_t kExamples = 10;

/// A check that looks at every window of one stream.
class Census {
 public:
  virtual ~Census() = default;
  virtual void scan(Batch<Symbol> batch) = 0;
  /// Fills in everything but `truncated`.
  virtual Verdict finish(std::uint64_t length) = 0;
};

class Tally {
 public:
  void foreign(WordView window, std::uint64_t position) {
    if (++verdict_.foreign <= kExamples) {
      verdict_.foreign_examples.push_back({{window.begin(), window.end()}, {position}});
    }
  }

  /// A member is seen again. `key` identifies it, and `second` says that it is only now repeated.
  void repeat(std::uint64_t key, bool second, WordView window, std::uint64_t position,
              std::optional<std::uint64_t> first_position) {
    ++surplus_;
    verdict_.repeated += second ? 1 : 0;
    const std::size_t index = std::ranges::find(keys_, key) - keys_.begin();
    if (index == kExamples) return;
    if (index == keys_.size()) {
      keys_.push_back(key);
      verdict_.repeated_examples.push_back({{window.begin(), window.end()}, {}});
      if (first_position) verdict_.repeated_examples.back().positions = {*first_position};
    }
    auto& positions = verdict_.repeated_examples[index].positions;
    if (positions.size() < kExamples) positions.push_back(position);
  }

  bool clean() const { return surplus_ == 0 && verdict_.foreign == 0; }

  /// All but the examples of missing members, after `length` windows.
  Verdict verdict(Check check, std::uint64_t length, std::uint64_t size) const {
    Verdict verdict = verdict_;
    verdict.check = check;
    verdict.length = length;
    verdict.expected_length = size;
    verdict.missing = size - std::min(size, length - verdict.foreign - surplus_);
    verdict.status = length == size && clean() ? Verdict::Status::pass : Verdict::Status::fail;
    return verdict;
  }

 private:
  Verdict verdict_;
  std::vector<std::uint64_t> keys_;
  /// Positions that hold a member seen before.
  std::uint64_t surplus_ = 0;
};

/// Membership in O(1) a window, for every family but the standard representations.
class Scale {
 public:
  explicit Scale(const Family& family)
      : offset_(family.first_symbol()),
        t_(family.strings().t),
        least_(family.strings().min_weight),
        range_(family.strings().max_weight - least_) {}

  /// A symbol outside the alphabet outweighs every bound, yet a window of them fits in 64 bits.
  std::uint64_t weigh(Symbol symbol) const {
    const Symbol value = symbol - offset_;
    return value < t_ ? value : std::uint64_t{1} << 47;
  }
  bool admits(std::uint64_t weight) const { return weight - least_ <= range_; }

  /// Calls `visit(index, is_member)` for each window of a batch.
  template <class T, class Visit>
  void each(Batch<T> batch, std::size_t n, Visit visit) const {
    std::uint64_t weight = 0;
    for (std::size_t i = 0; i < n; ++i) weight += weigh(batch.symbols[i]);
    for (std::size_t i = 0; i < batch.count; ++i) {
      visit(i, admits(weight));
      weight += weigh(batch.symbols[i + n]) - weigh(batch.symbols[i]);
    }
  }

 private:
  Symbol offset_;
  std::uint64_t t_, least_, range_;
};

/// Spreads every input bit over the whole word.
inline std::uint64_t scramble(std::uint64_t value) {
  value = (value ^ value >> 32) * 0xd6e8feb86659fd93U;
  return value ^ value >> 32;
}

}  // namespace ucycle::checks
