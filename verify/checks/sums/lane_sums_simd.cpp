// The kernels of LaneSums. They read a vector of windows as columns: column i holds value i of each
// window. For consecutive windows the columns are the sequence itself, read from successive places.
// Other windows are transposed into columns first, so a slice pays only for its own windows.
#include <algorithm>
#include <array>

#include "verify/checks/sums/lane_sums.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "verify/checks/sums/lane_sums_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "core/platform/kernel_dispatch.hpp"

HWY_BEFORE_NAMESPACE();
namespace ucycle::checks::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128

bool sum_bytes(const LaneSums& /*lanes*/, Batch<std::uint8_t> /*batch*/, Chosen /*chosen*/,
               LaneSums::Scratch& /*scratch*/, std::uint64_t* /*sums*/) {
  return false;
}
bool sum_words(const LaneSums& /*lanes*/, Batch<Symbol> /*batch*/, Chosen /*chosen*/,
               LaneSums::Scratch& /*scratch*/, std::uint64_t* /*sums*/) {
  return false;
}

#else

namespace hn = hwy::HWY_NAMESPACE;

using ByteTag = hn::CappedTag<std::uint8_t, LaneSums::kPadding>;
using Bytes = hn::Vec<ByteTag>;
constexpr ByteTag kBytes;
constexpr hn::Repartition<std::uint16_t, ByteTag> kShorts;
using Shorts = hn::Vec<decltype(kShorts)>;
constexpr hn::Repartition<std::uint32_t, ByteTag> kWords;
constexpr std::size_t kLanes = hn::MaxLanes(kBytes);
// Shuffles and interleaving work within blocks of so many bytes.
constexpr std::size_t kBlock = LaneSums::kRowLength;

struct Columns {
  const std::uint8_t* first;
  std::size_t stride;
};

// A 32-bit number for each window. Block b of vector j has the windows from 16b + 4j on, since that
// is where interleaving leaves them.
struct Numbers {
  hn::Vec<decltype(kWords)> vectors[4];
};

HWY_INLINE Numbers all_equal_to(std::uint32_t value) {
  const auto all = hn::Set(kWords, value);
  return {{all, all, all, all}};
}

// Adds to each number the one whose bytes, from the lowest, are in its lane of a, b, c and d.
HWY_INLINE void add_bytes(Numbers& numbers, Bytes a, Bytes b, Bytes c, Bytes d) {
  const auto add_halves = [&](std::size_t j, Bytes low_bytes, Bytes high_bytes) HWY_ATTR {
    const auto low = hn::BitCast(kShorts, low_bytes);
    const auto high = hn::BitCast(kShorts, high_bytes);
    numbers.vectors[j] += hn::BitCast(kWords, hn::InterleaveLower(kShorts, low, high));
    numbers.vectors[j + 1] += hn::BitCast(kWords, hn::InterleaveUpper(kShorts, low, high));
  };
  add_halves(0, hn::InterleaveLower(kBytes, a, b), hn::InterleaveLower(kBytes, c, d));
  add_halves(2, hn::InterleaveUpper(kBytes, a, b), hn::InterleaveUpper(kBytes, c, d));
}

// Appends the digits of so many columns to a group in each byte. No product exceeds a byte, so
// 16-bit lanes can multiply two windows at once.
HWY_INLINE Shorts join_digits(Shorts group, Shorts t, Columns columns, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i, columns.first += columns.stride)
    group = hn::Add(hn::Mul(group, t), hn::BitCast(kShorts, hn::LoadU(kBytes, columns.first)));
  return group;
}

// Appends the digits from..to-1 to the numerals. The first group is short if it must be.
HWY_INLINE void append_digits(const LaneSums& lanes, Columns columns, std::size_t from,
                              std::size_t to, std::size_t first_group, Numbers& numerals) {
  const auto t = hn::Set(kShorts, static_cast<std::uint16_t>(lanes.form.set.t));
  const auto base = hn::Set(kWords, lanes.group_base);
  const Bytes zero = hn::Zero(kBytes);
  for (std::size_t length = first_group; from < to; from += length, length = lanes.group) {
    const Columns rest{columns.first + from * columns.stride, columns.stride};
    const Shorts group = join_digits(hn::Zero(kShorts), t, rest, length);
    for (auto& vector : numerals.vectors) vector = hn::Mul(vector, base);
    add_bytes(numerals, hn::BitCast(kBytes, group), zero, zero, zero);
  }
}

// Sums one part of the tables, and leaves the windows' weights in `weight`.
HWY_INLINE Numbers sum_planes(const LaneSums& lanes, const LaneSums::Planes& planes,
                              Columns columns, Bytes& weight) {
  Numbers sums = all_equal_to(planes.start);
  const std::uint8_t* row = planes.bytes.data();
  const std::uint8_t* column = columns.first;
  weight = hn::Zero(kBytes);
  for (const std::size_t rows : lanes.rows) {
    weight = hn::SaturatedAdd(weight, hn::LoadU(kBytes, column));
    column += columns.stride;
    // The index has its top bit set, which gives 0, in the rows before the weight's own.
    Bytes index = hn::Add(weight, hn::Set(kBytes, 0x70));
    const auto look_up = [&](std::size_t plane) HWY_ATTR {
      return hn::TableLookupBytesOr0(hn::LoadDup128(kBytes, row + plane * kBlock),
                                     hn::And(index, hn::Set(kBytes, 0x8f)));
    };
    Bytes bytes[4] = {look_up(0), look_up(1), look_up(2), look_up(3)};
    row += 4 * kBlock;
    for (std::size_t i = 1; i < rows; ++i, row += 4 * kBlock) {
      index = hn::Sub(index, hn::Set(kBytes, kBlock));
      for (std::size_t plane = 0; plane < 4; ++plane) bytes[plane] ^= look_up(plane);
    }
    add_bytes(sums, bytes[0], bytes[1], bytes[2], bytes[3]);
  }
  return sums;
}

// Writes the sums in the order of the windows. `high` is read only if `factor` is not 0.
HWY_INLINE void store_sums(const Numbers& low, const Numbers& high, std::uint32_t factor,
                           std::uint64_t* HWY_RESTRICT sums) {
  const hn::CappedTag<std::uint64_t, 4> d;
  const hn::Rebind<std::uint32_t, decltype(d)> narrow;
  const hn::Repartition<std::uint32_t, decltype(d)> halves;
  HWY_ALIGN std::uint32_t parts[2][kLanes];
  const auto load = [&](std::size_t part, std::size_t window) HWY_ATTR {
    const std::size_t at = window / 4 % 4 * (kLanes / 4) + window / kBlock * 4 + window % 4;
    return hn::PromoteTo(d, hn::LoadU(narrow, parts[part] + at));
  };
  for (std::size_t j = 0; j < 4; ++j) hn::Store(low.vectors[j], kWords, parts[0] + j * kLanes / 4);
  if (factor == 0) {
    HWY_UNROLL(16)
    for (std::size_t i = 0; i < kLanes; i += hn::Lanes(d)) hn::StoreU(load(0, i), d, sums + i);
    return;
  }
  for (std::size_t j = 0; j < 4; ++j) hn::Store(high.vectors[j], kWords, parts[1] + j * kLanes / 4);
  // A high part may be a little below 0, and then wraps around. The last mask undoes that.
  const auto used = hn::Set(d, (std::uint64_t{1} << LaneSums::kMostSumBits) - 1);
  HWY_UNROLL(16)
  for (std::size_t i = 0; i < kLanes; i += hn::Lanes(d)) {
    const auto near = hn::MulEven(hn::BitCast(halves, load(1, i)), hn::Set(halves, factor));
    const auto rest = hn::And(hn::Sub(load(0, i), near), hn::Set(d, UINT32_MAX));
    hn::StoreU(hn::And(hn::Add(near, rest), used), d, sums + i);
  }
}

// Block b of the result holds 16 values from the window that starts at starts[16 b].
template <class D>
HWY_INLINE hn::Vec<D> load_blocks(D d, const std::uint8_t* values, const std::uint32_t* starts) {
  if constexpr (hn::MaxLanes(D()) == kBlock) {
    return hn::LoadU(d, values + *starts);
  } else {
    const hn::Half<D> half;
    return hn::Combine(d, load_blocks(half, values, starts + hn::MaxLanes(half)),
                       load_blocks(half, values, starts));
  }
}

// Writes 16 columns of the windows at `starts`. Four perfect shuffles transpose 16 rows of 16.
HWY_INLINE void transpose(const std::uint8_t* values, const std::uint32_t* starts,
                          std::uint8_t* HWY_RESTRICT columns) {
  Bytes rows[2][kBlock];
  HWY_UNROLL(16)
  for (std::size_t i = 0; i < kBlock; ++i) rows[0][i] = load_blocks(kBytes, values, starts + i);
  HWY_UNROLL(4)
  for (std::size_t round = 0; round < 4; ++round) {
    const Bytes* const from = rows[round % 2];
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < kBlock / 2; ++i) {
      rows[1 - round % 2][2 * i] = hn::InterleaveLower(kBytes, from[i], from[i + kBlock / 2]);
      rows[1 - round % 2][2 * i + 1] = hn::InterleaveUpper(kBytes, from[i], from[i + kBlock / 2]);
    }
  }
  HWY_UNROLL(16)
  for (std::size_t i = 0; i < kBlock; ++i) hn::StoreU(rows[0][i], kBytes, columns + i * kLanes);
}

// The columns of the first windows of `chosen`. If those are too few, the last one is repeated.
HWY_INLINE Columns columns_of(Chosen chosen, std::size_t n, LaneSums::Scratch& scratch) {
  const std::uint32_t* starts = chosen.data();
  std::array<std::uint32_t, kLanes> padded;
  if (chosen.size() < kLanes) {
    std::fill(std::ranges::copy(chosen, padded.begin()).out, padded.end(), chosen.back());
    starts = padded.data();
  } else if (starts[kLanes - 1] - starts[0] == kLanes - 1) {
    return {scratch.values.data() + starts[0], 1};
  }
  for (std::size_t i = 0; i < n; i += kBlock)
    transpose(scratch.values.data() + i, starts, scratch.columns.data() + i * kLanes);
  return {scratch.columns.data(), kLanes};
}

// The number of digits in a numeral's first group, which alone may be short.
HWY_INLINE std::size_t first_group_of(const LaneSums& lanes) {
  return lanes.group == 0 ? 0 : (lanes.form.set.n - 1) % lanes.group + 1;
}

// The numerals of all the windows of a batch, if they fit 32 bits. Windows that overlap share their
// groups of digits, so the group at each place is joined only once.
HWY_NOINLINE void sum_all_numerals(const LaneSums& lanes, std::size_t count,
                                   LaneSums::Scratch& scratch, std::uint64_t* HWY_RESTRICT sums) {
  const std::size_t n = lanes.form.set.n;
  const std::size_t group = lanes.group;
  const std::size_t first_group = first_group_of(lanes);
  const std::size_t room = count + n + kLanes;
  if (scratch.columns.size() < 2 * room) scratch.columns.resize(2 * room);
  const std::uint8_t* HWY_RESTRICT const values = scratch.values.data();
  std::uint8_t* HWY_RESTRICT const first_groups = scratch.columns.data();
  std::uint8_t* HWY_RESTRICT const groups = first_groups + room;
  const auto t = hn::Set(kShorts, static_cast<std::uint16_t>(lanes.form.set.t));
  for (std::size_t i = 0; i < count + n; i += kLanes) {
    const auto first = join_digits(hn::Zero(kShorts), t, {values + i, 1}, first_group);
    const auto whole = join_digits(first, t, {values + i + first_group, 1}, group - first_group);
    hn::StoreU(hn::BitCast(kBytes, first), kBytes, first_groups + i);
    hn::StoreU(hn::BitCast(kBytes, whole), kBytes, groups + i);
  }
  constexpr std::size_t kQuarter = kLanes / 4;
  const hn::Rebind<std::uint8_t, decltype(kWords)> narrow;
  const hn::Half<decltype(kWords)> half;
  const hn::Repartition<std::uint64_t, ByteTag> wide;
  const auto base = hn::Set(kWords, lanes.group_base);
  const auto load = [&](const std::uint8_t* from)
                        HWY_ATTR { return hn::PromoteTo(kWords, hn::LoadU(narrow, from)); };
  for (std::size_t i = 0; i < count; i += kLanes) {
    hn::Vec<decltype(kWords)> numerals[4];
    for (std::size_t j = 0; j < 4; ++j) numerals[j] = load(first_groups + i + j * kQuarter);
    for (std::size_t at = i + first_group; at < i + n; at += group) {
      for (std::size_t j = 0; j < 4; ++j)
        numerals[j] = hn::Add(hn::Mul(numerals[j], base), load(groups + at + j * kQuarter));
    }
    for (std::size_t j = 0; j < 4; ++j) {
      std::uint64_t* const out = sums + i + j * kQuarter;
      hn::StoreU(hn::PromoteTo(wide, hn::LowerHalf(half, numerals[j])), wide, out);
      hn::StoreU(hn::PromoteTo(wide, hn::UpperHalf(half, numerals[j])), wide, out + kQuarter / 2);
    }
  }
}

HWY_NOINLINE bool sum_values(const LaneSums& lanes, Chosen chosen, LaneSums::Scratch& scratch,
                             std::uint64_t* HWY_RESTRICT sums) {
  const Strings& set = lanes.form.set;
  const std::size_t first_group = first_group_of(lanes);
  const Bytes least = hn::Set(kBytes, static_cast<std::uint8_t>(set.min_weight));
  Bytes largest_excess = hn::Zero(kBytes);
  for (std::size_t k = 0; k < chosen.size(); k += kLanes) {
    const Columns columns = columns_of(chosen.subspan(k), set.n, scratch);
    Numbers low = all_equal_to(0);
    Numbers high = low;
    Bytes weight = hn::Zero(kBytes);
    if (lanes.group > 0) {
      append_digits(lanes, columns, 0, lanes.high_digits, first_group, high);
      low = high;
      append_digits(lanes, columns, lanes.high_digits, set.n,
                    lanes.high_digits == 0 ? first_group : lanes.group, low);
      for (std::size_t i = 0; lanes.bounded && i < set.n; ++i)
        weight = hn::SaturatedAdd(weight, hn::LoadU(kBytes, columns.first + i * columns.stride));
    } else {
      if (lanes.high_factor != 0) high = sum_planes(lanes, lanes.high, columns, weight);
      low = sum_planes(lanes, lanes.low, columns, weight);
    }
    largest_excess = hn::Max(largest_excess, hn::Sub(weight, least));
    store_sums(low, high, lanes.high_factor, sums + k);
  }
  const auto range = static_cast<std::uint8_t>(set.max_weight - set.min_weight);
  return hn::AllFalse(kBytes, hn::Lt(hn::Set(kBytes, range), largest_excess));
}

template <class T>
bool sum_symbols(const LaneSums& lanes, Batch<T> batch, Chosen chosen, LaneSums::Scratch& scratch,
                 std::uint64_t* sums) {
  const std::size_t n = lanes.form.set.n;
  const std::size_t count = batch.count + n;
  if (scratch.values.size() < count + n + kLanes) scratch.values.resize(count + n + kLanes);
  if (!to_values(lanes.form, batch.symbols, count, scratch.values.data())) return false;
  if (lanes.group > 0 && !lanes.bounded && lanes.high_factor == 0 && chosen.size() == batch.count) {
    sum_all_numerals(lanes, batch.count, scratch, sums);
    return true;
  }
  if (scratch.columns.size() < (n + kBlock) * kLanes) scratch.columns.resize((n + kBlock) * kLanes);
  return sum_values(lanes, chosen, scratch, sums);
}

bool sum_bytes(const LaneSums& lanes, Batch<std::uint8_t> batch, Chosen chosen,
               LaneSums::Scratch& scratch, std::uint64_t* sums) {
  return sum_symbols(lanes, batch, chosen, scratch, sums);
}
bool sum_words(const LaneSums& lanes, Batch<Symbol> batch, Chosen chosen,
               LaneSums::Scratch& scratch, std::uint64_t* sums) {
  return sum_symbols(lanes, batch, chosen, scratch, sums);
}

#endif

}  // namespace ucycle::checks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ucycle::checks {

bool LaneSums::compute(Batch<std::uint8_t> batch, Chosen chosen, Scratch& scratch,
                       std::uint64_t* sums) const {
  return UCYCLE_KERNEL(sum_bytes)(*this, batch, chosen, scratch, sums);
}

bool LaneSums::compute(Batch<Symbol> batch, Chosen chosen, Scratch& scratch,
                       std::uint64_t* sums) const {
  return UCYCLE_KERNEL(sum_words)(*this, batch, chosen, scratch, sums);
}

}  // namespace ucycle::checks
#endif
