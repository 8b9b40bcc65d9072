#include "core/constructions/select.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/constructions/select.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ucycle::core::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

std::ptrdiff_t select_lanes(const Candidates& candidates, std::int32_t bound, std::int32_t stem,
                            std::int32_t* HWY_RESTRICT chosen) {
  const hn::CappedTag<std::int32_t, kSelectPadding> d;
  const auto [keys, continuations, size] = candidates;
  const auto limit = hn::Set(d, bound + 1);
  const auto stems = hn::Set(d, stem);
  const auto step = hn::Set(d, static_cast<std::int32_t>(hn::Lanes(d)));
  auto indices = hn::Iota(d, 0);
  auto tied = hn::FirstN(d, 0);
  std::ptrdiff_t count = 0;
  for (std::size_t i = 0; i < size; i += hn::Lanes(d)) {
    const auto within = hn::Lt(hn::LoadU(d, keys + i), limit);
    const auto continuation = hn::LoadU(d, continuations + i);
    const auto passing = hn::And(within, hn::Lt(continuation, stems));
    tied = hn::Or(tied, hn::And(within, hn::Eq(continuation, stems)));
    hn::StoreU(hn::Compress(indices, passing), d, chosen + count);
    count += static_cast<std::ptrdiff_t>(hn::CountTrue(d, passing));
    indices = hn::Add(indices, step);
  }
  return hn::AllFalse(d, tied) ? count : -1;
}

}  // namespace ucycle::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ucycle::core {

HWY_EXPORT(select_lanes);

std::optional<std::size_t> select(Candidates candidates, std::int32_t bound, std::int32_t stem,
                                  std::int32_t* chosen) {
  const std::ptrdiff_t count = HWY_DYNAMIC_DISPATCH(select_lanes)(candidates, bound, stem, chosen);
  if (count < 0) return std::nullopt;
  return count;
}

}  // namespace ucycle::core
#endif
