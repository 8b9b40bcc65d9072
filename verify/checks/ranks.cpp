#include "verify/checks/ranks.hpp"

#include <bit>
#include <numeric>

#include "core/clones.hpp"
#include "core/counting.hpp"
#include "core/members.hpp"
#include "verify/checks/tally.hpp"

namespace ucycle::checks {
namespace {

Strings light_form(const Strings& set) {
  return core::tightened(core::is_heavy(set) ? core::complement(set) : set);
}

}  // namespace

Ranks::Ranks(const Family& family, std::uint64_t spare)
    : family_(family),
      mirrored_(core::is_heavy(family.strings())),
      set_(light_form(family.strings())),
      ranker_(set_) {
  if (family.unordered() || set_.t == 1) return;
  choose_groups(std::min(spare, useful_spare(family)) / sizeof(std::uint64_t));
  if (groups_ == 0) return;
  tables_.emplace(groups_ * table_size_ * sizeof(std::uint64_t), Access::dense);
  for (std::size_t group = 0; group < groups_; ++group) {
    const std::size_t start = start_of(group);
    const std::uint64_t most = stride_ == 0 ? 0 : std::min(set_.max_weight, start * (set_.t - 1));
    for (std::uint64_t weight = 0; weight <= most; ++weight) {
      fill(group, start, weight, group * table_size_ + weight * stride_, 0);
    }
  }
}

std::uint64_t Ranks::least_memory(const Family& family) {
  return core::Ranker::memory(light_form(family.strings()));
}

std::uint64_t Ranks::useful_spare(const Family& family) {
  return 4 * std::min<std::uint64_t>(family.checked_size(), 8 << 20);
}

void Ranks::choose_groups(std::uint64_t entries) {
  bits_ = static_cast<int>(std::bit_width(set_.t - 1));
  const bool bounded = set_.min_weight > 0 || set_.max_weight < set_.full_weight();
  // With more groups than a window has non-zero symbols, by_symbols() is the faster.
  for (std::size_t groups = 1; groups <= std::min(set_.n, 4 * set_.max_weight); ++groups) {
    const std::size_t length = (set_.n + groups - 1) / groups;
    if (length * bits_ > 16) continue;
    const std::uint64_t codes = std::uint64_t{1} << (length * bits_);
    const std::uint64_t size = codes * (bounded ? set_.max_weight + 1 : 1);
    if (size > entries / groups) continue;
    groups_ = groups;
    group_length_ = length;
    table_size_ = size;
    stride_ = bounded ? codes : 0;
    return;
  }
}

void Ranks::fill(std::size_t group, std::size_t position, std::uint64_t weight, std::size_t index,
                 std::uint64_t rank) {
  const std::size_t end = start_of(group) + group_length_;
  if (position == end) {
    tables_->as<std::uint64_t>()[index] = rank;
    return;
  }
  // The last group may overlap the one before, which has counted the shared symbols.
  const bool counts = position >= group * group_length_;
  for (std::uint64_t x = 0; x < set_.t && weight + x <= set_.max_weight; ++x) {
    fill(group, position + 1, weight + x, index + (x << bits_ * (end - 1 - position)),
         counts ? rank + ranker_.below(position, weight, x) : rank);
  }
}

UCYCLE_CLONED bool Ranks::by_groups(std::size_t count, Scratch& scratch) const {
  const std::size_t n = set_.n;
  const std::size_t length = count + n - 1;
  const std::uint32_t* const values = scratch.values.data();
  const auto t = static_cast<std::uint32_t>(set_.t);
  std::uint32_t stray = 0;
  for (std::size_t i = 0; i < length; ++i) stray |= values[i] >= t ? 1 : 0;
  if (stray != 0) return false;

  // Running weights wrap around, which their differences survive.
  scratch.weights.resize(length + 1);
  scratch.codes.resize(length);
  std::uint32_t* const weights = scratch.weights.data();
  std::uint32_t* const codes = scratch.codes.data();
  std::inclusive_scan(values, values + length, weights + 1);
  weights[0] = 0;
  const auto least = static_cast<std::uint32_t>(set_.min_weight);
  const auto range = static_cast<std::uint32_t>(set_.max_weight - least);
  for (std::size_t i = 0; i < count; ++i) {
    stray |= weights[i + n] - weights[i] - least > range ? 1 : 0;
  }
  if (stray != 0) return false;

  const std::size_t starts = length + 1 - group_length_;
  const int bits = bits_;
  const int shift = stride_ == 0 ? 0 : std::countr_zero(stride_);
  const std::uint32_t keep = stride_ == 0 ? 0 : UINT32_MAX;
  for (std::size_t i = 0; i < starts; ++i) codes[i] = weights[i] & keep;
  for (std::size_t j = 0; j < group_length_; ++j) {
    for (std::size_t i = 0; i < starts; ++i) codes[i] = (codes[i] << bits) + values[i + j];
  }
  for (std::size_t i = 0; i < count; ++i) weights[i] = (weights[i] & keep) << shift;

  std::uint64_t* const ranks = scratch.ranks.data();
  const auto share = [&](std::size_t group) {
    return [table = tables_->as<std::uint64_t>() + group * table_size_,
            group_codes = codes + start_of(group),
            weights](std::size_t i) { return table[group_codes[i] - weights[i]]; };
  };
  if (groups_ % 2 == 0) {
    std::fill_n(ranks, count, 0);
  } else {
    const auto first = share(0);
    for (std::size_t i = 0; i < count; ++i) ranks[i] = first(i);
  }
  for (std::size_t group = groups_ % 2; group < groups_; group += 2) {
    const auto one = share(group);
    const auto other = share(group + 1);
    for (std::size_t i = 0; i < count; ++i) ranks[i] += one(i) + other(i);
  }
  return true;
}

// Time in proportion to a window's non-zero symbols, which are few wherever windows are long.
void Ranks::by_symbols(Batch<Symbol> batch, Scratch& scratch) const {
  const std::size_t n = set_.n;
  std::vector<std::uint32_t>& places = scratch.codes;
  places.clear();
  for (std::uint32_t i = 0; i < batch.count + n; ++i) {
    if (scratch.values[i] != 0) places.push_back(i);
  }
  places.push_back(UINT32_MAX);
  const std::uint32_t* first = places.data();
  Scale(family_).each(batch, n, [&](std::size_t i, bool member) {
    first += *first < i ? 1 : 0;
    std::uint64_t rank = member ? 0 : kForeign;
    std::int64_t weight = 0;
    for (const std::uint32_t* place = first; member && *place < i + n; ++place) {
      rank += ranker_.below(*place - i, weight, scratch.values[*place]);
      weight += scratch.values[*place];
    }
    scratch.ranks[i] = rank;
  });
}

bool Ranks::compute(Batch<Symbol> batch, Scratch& scratch) const {
  scratch.ranks.resize(batch.count);
  if (family_.unordered()) {
    for (std::size_t i = 0; i < batch.count; ++i) {
      const bool member =
          core::to_string_form(family_, {batch.symbols + i, set_.n}, scratch.values);
      scratch.ranks[i] = member ? ranker_.rank(scratch.values) : kForeign;
    }
    return false;
  }
  scratch.values.resize(batch.count + set_.n);
  const Symbol origin = mirrored_ ? family_.last_symbol() : family_.first_symbol();
  std::transform(
      batch.symbols, batch.symbols + scratch.values.size(), scratch.values.begin(),
      [origin, mirrored = mirrored_](Symbol s) { return mirrored ? origin - s : s - origin; });
  const bool all_members = groups_ > 0 && by_groups(batch.count, scratch);
  if (!all_members) by_symbols(batch, scratch);
  if (mirrored_) {
    const std::uint64_t last = *family_.size() - 1;
    for (std::uint64_t& rank : scratch.ranks) rank = rank == kForeign ? rank : last - rank;
  }
  return all_members;
}

}  // namespace ucycle::checks
