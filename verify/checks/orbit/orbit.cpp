#include "verify/checks/orbit/orbit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <limits>

#include "core/constructions/registry.hpp"
#include "core/family/spelling.hpp"
#include "core/platform/cloned_loops.hpp"
#include "verify/checks/orbit/lex_rule_simd.hpp"
#include "verify/checks/windows/nonzero_places.hpp"

namespace ucycle::checks {
namespace {

// Converts symbols to values. A symbol outside the alphabet gets the lane's largest value.
template <class T, class Lane>
void to_lanes(const T* __restrict symbols, std::size_t count, T origin, T flip, T top,
              Lane* __restrict values) {
#pragma GCC unroll 4
  for (std::size_t i = 0; i < count; ++i) {
    const auto value = static_cast<T>((symbols[i] ^ flip) - (origin ^ flip));
    values[i] = value <= top ? static_cast<Lane>(value) : std::numeric_limits<Lane>::max();
  }
}

// The vector kernels test membership by the bounds that the rule itself has, so an own rule can be
// used only if the set has the same bounds.
bool own_rule_applies(KnownRule rule, const Family& family) {
  if (rule == KnownRule::none || !family.has_weight_form() || family.unordered()) return false;
  const Strings& set = family.strings();
  if (rule == KnownRule::lex) return set.max_weight >= set.full_weight();
  if (rule == KnownRule::lex_complement) return set.min_weight == 0;
  if (rule == KnownRule::cool_lex)
    return set.t == 2 && set.min_weight + 1 >= set.max_weight &&
           (set.min_weight < set.max_weight || set.max_weight == 0);
  return set.min_weight <= 1;
}

}  // namespace

Orbit::Orbit(const Family& family, const Construction& construction)
    : family_(family), origin_(family.first_symbol()), successor_(construction.successor) {
  const KnownRule rule = core::known_rule(family, construction);
  if (!own_rule_applies(rule, family)) {
    if (successor_ == nullptr) {
      throw InputError(
          fmt::format("orbit needs a successor rule, and {} has none", construction.name));
    }
    // Two different windows could be the same member, so the argument for the check would fail.
    if (family.unordered()) throw InputError("orbit does not apply to a standard representation");
    if (family.has_weight_form()) membership_.emplace(family);
    anchor_ = family.unrank(0);
    return;
  }
  membership_.emplace(family);
  const Strings& set = family.strings();
  const bool missing_symbol = rule == KnownRule::h2 || rule == KnownRule::cool_lex;
  std::uint64_t w = missing_symbol ? set.max_weight : std::min(set.max_weight, set.full_weight());
  if (rule == KnownRule::lex) {
    w -= set.min_weight;
    origin_ = family.last_symbol();
    flip_ = UINT32_MAX;
  }
  // For fixed with w = t, V is cut from the cycle that also has the symbol t.
  shape_ = {set.n, rule == KnownRule::h2 ? w : std::min(set.t - 1, w), w, missing_symbol};
  if (rule == KnownRule::h1 || rule == KnownRule::h2) {
    h_rule_.emplace(shape_);
  } else {
    lex_rule_.emplace(shape_);
  }
}

template <class T>
std::span<const Nonzero> Orbit::list_nonzeros(const T* symbols, std::size_t from, std::size_t to) {
  if (nonzeros_.size() <= to - from) nonzeros_.resize(to - from + 1);
  Nonzero* const nonzeros = nonzeros_.data();
  const Symbol origin = origin_;
  const Symbol flip = flip_;
  std::size_t count = 0;
  for (auto i = static_cast<std::uint32_t>(from); i < to; ++i) {
    nonzeros[count] = {i, (symbols[i] ^ flip) - (origin ^ flip)};
    count += symbols[i] != origin ? 1 : 0;
  }
  return {nonzeros, count};
}

Symbol Orbit::own_next(std::uint32_t start, Symbol first, std::span<const Nonzero> rest) {
  if (lex_rule_) return symbol_of(lex_rule_->next(start, value_of(first), rest));
  const Symbol value = h_rule_->next(start, value_of(first), rest);
  // The family fixed with w = t lacks the window 0^n, and goes on with 0^(n-1) 1 in its place.
  return symbol_of(rest.empty() && value == 0 ? family_.strings().min_weight : value);
}

// The anchor is a member that the vector kernels never confirm, so each occurrence comes here. For
// cool-lex it has the most ones, all in front. Otherwise it is the lightest member that is zero
// after its first symbol.
bool Orbit::is_anchor(std::uint32_t start, Symbol first, std::span<const Nonzero> rest) const {
  if (lex_rule_ && shape_.missing_symbol && shape_.w > 0) {
    return value_of(first) == 1 && rest.size() + 1 == std::min(shape_.w, shape_.n) &&
           (rest.empty() || rest.back().place - start == rest.size());
  }
  return rest.empty() && value_of(first) == (h_rule_ ? family_.strings().min_weight : 0);
}

void Orbit::extend(Word& line, std::size_t count) {
  const std::size_t n = line.size();
  assert(n == family_.window_length());
  const std::span<const Nonzero> start = list_nonzeros(line.data(), 0, n);
  std::vector<Nonzero> nonzeros(start.begin(), start.end());
  for (std::uint32_t i = 0, first = 0; i < count; ++i) {
    if (first < nonzeros.size() && nonzeros[first].place == i) ++first;
    core::report_progress(has_own_rule() ? 1 : 4 * n);
    line.push_back(has_own_rule() ? own_next(i, line[i], std::span(nonzeros).subspan(first))
                                  : successor_(family_, WordView(line).last(n)));
    if (line.back() != origin_)
      nonzeros.push_back({static_cast<std::uint32_t>(n + i), value_of(line.back())});
  }
}

// Checks the symbol after one window. `rest` lists the non-zero symbols after its first.
template <class T>
void Orbit::check_window(Batch<T> batch, std::size_t index, bool member,
                         std::span<const Nonzero> rest) {
  const std::size_t n = family_.window_length();
  const T* const a = batch.symbols + index;
  std::optional<Symbol> expected;
  if (member && has_own_rule()) {
    expected = own_next(static_cast<std::uint32_t>(index), a[0], rest);
    anchors_ += is_anchor(static_cast<std::uint32_t>(index), a[0], rest) ? 1 : 0;
  } else if (member) {
    core::report_progress(4 * n);
    const Word window(a, a + n);
    expected = successor_(family_, window);
    anchors_ += window == anchor_ ? 1 : 0;
  }
  if (expected != a[n]) departure_ = {batch.position + index, Word(a, a + n), a[n], expected};
}

template <class T, class Lane>
void Orbit::scan_by_lanes(Batch<T> batch, std::vector<Lane>& values) {
  const std::size_t n = shape_.n;
  values.resize(batch.count + n + kLanePadding);
  indices_.resize(batch.count);
  const Symbol top = lex_rule_ ? shape_.top : family_.largest_symbol() - origin_;
  core::cloned<to_lanes<T, Lane>>(batch.symbols, batch.count + n, origin_, flip_, top,
                                  values.data());
  std::size_t unconfirmed_count = 0;
  if (h_rule_) {
    unconfirmed_count = unconfirmed(shape_, values.data(), batch.count, indices_.data());
  } else if constexpr (sizeof(Lane) == 2) {
    keys_.resize(values.size());
    unconfirmed_count =
        unconfirmed_largest(shape_, values.data(), batch.count, keys_.data(), indices_.data());
  }
  for (std::size_t i = 0; i < unconfirmed_count && !departure_; ++i) {
    const std::size_t index = indices_[i];
    std::uint64_t weight = 0;
    for (std::size_t k = 0; k < n; ++k) weight += membership_->weigh(batch.symbols[index + k]);
    check_window(batch, index, membership_->admits(weight),
                 list_nonzeros(batch.symbols, index + 1, index + n));
  }
}

// A member of the largest weight that starts with 0 can only be followed by 0, so every rule gives
// that. Most long windows are of this kind, and whole runs of them are passed over. No anchor is
// among them, unless the largest weight is 0.
template <class T>
void Orbit::scan_sparsely(Batch<T> batch) {
  const std::size_t n = shape_.n;
  nonzeros_.clear();
  for (const std::uint32_t i : nonzero_places({batch.symbols, batch.count + n}, origin_, indices_))
    nonzeros_.push_back({i, value_of(batch.symbols[i])});
  nonzeros_.push_back({UINT32_MAX, 0});
  // The window's non-zero symbols are those from `first` up to `last`. Its weight is kept both in
  // the rule's values and as the test for membership counts it.
  const Nonzero* first = nonzeros_.data();
  const Nonzero* last = first;
  std::uint64_t values = 0;
  std::uint64_t weight = 0;
  for (std::size_t i = 0; i < n; ++i) weight += membership_->weigh(batch.symbols[i]);
  for (std::size_t i = 0; i < batch.count && !departure_; ++i) {
    for (; last->place < i + n; ++last) values += last->value;
    const bool member = membership_->admits(weight);
    if (member && values == shape_.w && values > 0)
      i = std::min<std::size_t>(first->place, last->place - n);
    if (i >= batch.count) return;
    if (first->place == i) values -= first++->value;
    check_window(batch, i, member, {first, last});
    weight += membership_->weigh(batch.symbols[i + n]) - membership_->weigh(batch.symbols[i]);
  }
}

template <class T>
void Orbit::scan_by_successor(Batch<T> batch) {
  const std::size_t n = family_.window_length();
  if (membership_) {
    membership_->each(batch, n, [&](std::size_t i, bool member) {
      if (!departure_) check_window(batch, i, member, {});
    });
    return;
  }
  Word window;
  for (std::size_t i = 0; i < batch.count && !departure_; ++i) {
    window.assign(batch.symbols + i, batch.symbols + i + n);
    check_window(batch, i, family_.contains(window), {});
  }
}

template <class T>
void Orbit::scan(Batch<T> batch) {
  if (departure_) return;
  if (!has_own_rule()) return scan_by_successor(batch);
  // The kernels take time in proportion to n. The scalar rules are needed for about 2w windows in
  // n. A window that is too long for the kernels has w of about 10 at most.
  constexpr std::uint64_t kBreakEven = 1000;
  const bool lanes_pay = shape_.n * shape_.n / kBreakEven <= shape_.w;
  const bool lanes_fit =
      shape_.n <= kLongestLaneWindow && shape_.w < UINT16_MAX && (!lex_rule_ || shape_.n > 1);
  if (!lanes_pay || !lanes_fit) return scan_sparsely(batch);
  if (lex_rule_ || shape_.w >= UINT8_MAX) return scan_by_lanes(batch, wide_values_);
  scan_by_lanes(batch, byte_values_);
}

template void Orbit::scan(Batch<std::uint8_t>);
template void Orbit::scan(Batch<Symbol>);

std::string describe(const Family& family, const Departure& departure) {
  const std::string window = core::spell_with_object(family, departure.window);
  if (!departure.expected) return fmt::format("the window {} is foreign", window);
  return fmt::format("the window {} is followed by {}, but the rule gives {}", window,
                     departure.found, *departure.expected);
}

}  // namespace ucycle::checks
