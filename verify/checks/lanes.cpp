// Let r be the number of zeros that end a_2..a_n. Both rules ask whether 0^r x [y] a_2.. is a
// necklace for x = z and x = z+1, where z is the feedback symbol. Its rivals are the other places
// in the cyclic string that follow r zeros. If the least symbol at those is above x it is a
// necklace, and if below, not. On a tie the next two symbols are compared in the same way.
#include "verify/checks/lanes.hpp"

#include <bit>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "verify/checks/lanes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ucycle::checks::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class D, class V>
HWY_INLINE V zeros_after(D d, V zeros, V symbol) {
  return hn::IfThenElseZero(hn::Eq(symbol, hn::Zero(d)), hn::Add(zeros, hn::Set(d, 1)));
}

// One rival: keeps the least symbol after x, and the least after x and `first`.
template <class V, class M>
HWY_INLINE void note_rival(M is_rival, V first, V after, V later, V& least, V& least_later) {
  least = hn::IfThenElse(is_rival, hn::Min(least, after), least);
  least_later = hn::IfThenElse(hn::And(is_rival, hn::Eq(after, first)), hn::Min(least_later, later),
                               least_later);
}

// Sets `wins` and `loses` where the two symbols after x settle a tie. Needs n >= 3.
template <bool kMissing, class D, class V, class M>
HWY_INLINE void break_ties(D d, const hn::TFromD<D>* a, std::size_t n, V r, V x, V y, M& wins,
                           M& loses) {
  const V zero = hn::Zero(d);
  V symbol = hn::LoadU(d, a + 1);
  V after = hn::LoadU(d, a + 2);
  const V first = kMissing ? y : symbol;
  const V second = kMissing ? symbol : after;
  V least = hn::Set(d, hwy::LimitsMax<hn::TFromD<D>>());
  V least_later = least;
  V zeros = zero;
  if (kMissing) {
    note_rival(hn::And(hn::Eq(r, zero), hn::Eq(y, x)), first, symbol, after, least, least_later);
    zeros = zeros_after(d, zero, y);
  }
  for (std::size_t k = 1; k < n; ++k) {
    // Past a_n the cyclic string goes on with x and the symbol after it.
    const V later = k + 2 < n ? hn::LoadU(d, a + k + 2) : k + 2 == n ? x : first;
    note_rival(hn::And(hn::Eq(zeros, r), hn::Eq(symbol, x)), first, after, later, least,
               least_later);
    zeros = zeros_after(d, zeros, symbol);
    symbol = after;
    after = later;
  }
  const M level = hn::Eq(least, first);
  wins = hn::Or(hn::Lt(first, least), hn::And(level, hn::Lt(second, least_later)));
  loses = hn::Or(hn::Lt(least, first), hn::And(level, hn::Lt(least_later, second)));
}

template <bool kMissing, class D>
HWY_INLINE hn::Mask<D> confirmed(D d, const RuleShape& shape, const hn::TFromD<D>* a) {
  using T = hn::TFromD<D>;
  const std::size_t n = shape.n;
  const auto zero = hn::Zero(d);
  const auto one = hn::Set(d, 1);
  const auto none = hn::Set(d, hwy::LimitsMax<T>());
  const auto w = hn::Set(d, static_cast<T>(shape.w));
  const auto a1 = hn::LoadU(d, a);

  auto rest = zero;
  auto r = zero;
  for (std::size_t k = 1; k < n; ++k) {
    const auto symbol = hn::LoadU(d, a + k);
    rest = hn::SaturatedAdd(rest, symbol);
    r = zeros_after(d, r, symbol);
  }
  const auto weight = hn::SaturatedAdd(rest, a1);
  const auto z = kMissing ? hn::Sub(w, weight) : a1;
  const auto up = hn::Add(z, one);
  const auto up_y = hn::Sub(a1, one);
  const auto up_exists =
      kMissing ? hn::Ne(a1, zero)
               : hn::And(hn::Lt(weight, w), hn::Lt(z, hn::Set(d, static_cast<T>(shape.top))));

  // The least rival for x = z and for x = z+1. They differ only through y, itself a rival if r = 0.
  auto rival = kMissing ? hn::IfThenElse(hn::Eq(r, zero), a1, none) : none;
  auto up_rival = hn::IfThenElse(hn::Eq(r, zero), up_y, none);
  auto zeros = kMissing ? zeros_after(d, zero, a1) : zero;
  auto up_zeros = zeros_after(d, zero, up_y);
  for (std::size_t k = 1; k < n; ++k) {
    const auto symbol = hn::LoadU(d, a + k);
    rival = hn::IfThenElse(hn::Eq(zeros, r), hn::Min(rival, symbol), rival);
    zeros = zeros_after(d, zeros, symbol);
    if (kMissing) {
      up_rival = hn::IfThenElse(hn::Eq(up_zeros, r), hn::Min(up_rival, symbol), up_rival);
      up_zeros = zeros_after(d, up_zeros, symbol);
    }
  }
  if (!kMissing) up_rival = rival;

  const auto up_tied = hn::And(up_exists, hn::Eq(up, up_rival));
  const auto z_tied = hn::AndNot(hn::Or(up_tied, hn::Eq(z, zero)), hn::Eq(z, rival));
  auto wins = hn::FirstN(d, 0);
  auto loses = wins;
  if (n >= 3 && !hn::AllFalse(d, hn::Or(up_tied, z_tied))) {
    break_ties<kMissing>(d, a, n, r, hn::IfThenElse(up_tied, up, z),
                         hn::IfThenElse(up_tied, up_y, a1), wins, loses);
  }
  const auto up_yes = hn::Or(hn::And(up_exists, hn::Lt(up, up_rival)), hn::And(up_tied, wins));
  const auto up_no =
      hn::Or(hn::Or(hn::Not(up_exists), hn::Lt(up_rival, up)), hn::And(up_tied, loses));
  // The rule gives 0 for z = 0 whether or not there is an x.
  const auto z_yes = hn::Or(hn::Or(hn::Eq(z, zero), hn::Lt(z, rival)), hn::And(z_tied, wins));
  const auto z_no = hn::Or(hn::Lt(rival, z), hn::And(z_tied, loses));

  const auto next = hn::LoadU(d, a + n);
  const auto stays = hn::Or(hn::And(z_yes, hn::Eq(next, zero)), hn::And(z_no, hn::Eq(next, z)));
  const auto right = hn::Or(hn::And(up_yes, hn::Eq(next, up)), hn::And(up_no, stays));
  return hn::AndNot(hn::Or(hn::Lt(w, weight), hn::Eq(rest, zero)), right);
}

template <bool kMissing, class T>
std::size_t scan(const RuleShape& given, const T* values, std::size_t count,
                 std::uint32_t* indices) {
  const RuleShape shape = given;
  const hn::CappedTag<T, kLanePadding> d;
  std::size_t found = 0;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    const auto open = hn::Not(confirmed<kMissing>(d, shape, values + i));
    if (hn::AllFalse(d, open)) continue;
    std::uint8_t bytes[8] = {};
    hn::StoreMaskBits(d, open, bytes);
    std::uint64_t bits = 0;
    std::memcpy(&bits, bytes, sizeof(bits));
    for (; bits != 0 && i + std::countr_zero(bits) < count; bits &= bits - 1) {
      indices[found++] = static_cast<std::uint32_t>(i + std::countr_zero(bits));
    }
  }
  return found;
}

std::size_t scan_bytes(const RuleShape& shape, const std::uint8_t* values, std::size_t count,
                       std::uint32_t* indices) {
  return shape.missing_symbol ? scan<true>(shape, values, count, indices)
                              : scan<false>(shape, values, count, indices);
}

std::size_t scan_pairs(const RuleShape& shape, const std::uint16_t* values, std::size_t count,
                       std::uint32_t* indices) {
  return shape.missing_symbol ? scan<true>(shape, values, count, indices)
                              : scan<false>(shape, values, count, indices);
}

}  // namespace ucycle::checks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ucycle::checks {

static_assert(std::endian::native == std::endian::little, "masks and the raw form assume it");

HWY_EXPORT(scan_bytes);
HWY_EXPORT(scan_pairs);

std::size_t unconfirmed(const RuleShape& shape, const std::uint8_t* values, std::size_t count,
                        std::uint32_t* indices) {
  return HWY_DYNAMIC_DISPATCH(scan_bytes)(shape, values, count, indices);
}

std::size_t unconfirmed(const RuleShape& shape, const std::uint16_t* values, std::size_t count,
                        std::uint32_t* indices) {
  return HWY_DYNAMIC_DISPATCH(scan_pairs)(shape, values, count, indices);
}

}  // namespace ucycle::checks
#endif
