#include "core/constructions/heads.hpp"

#include <bit>
#include <cmath>
#include <numeric>

#include "core/constructions/select.hpp"

namespace ucycle::core {
namespace {

// Every 64-bit target has vectors of this size, so stores need no choice at run time.
using Chunk = std::uint8_t __attribute__((vector_size(16)));
constexpr std::size_t kLongestNode = 4 * sizeof(Chunk);
using Node = std::array<std::uint8_t, kLongestNode>;

struct Prenecklace {
  std::array<std::uint8_t, 2 * sizeof(Chunk)> symbols;
  std::size_t period;
};

void extend(Prenecklace head, std::size_t length, const Strings& wanted, std::uint64_t weight,
            std::vector<Prenecklace>& found) {
  if (length == wanted.n) {
    found.push_back(head);
    return;
  }
  const std::uint64_t repeat = length == 0 ? 0 : head.symbols[length - head.period];
  const std::uint64_t owed = wanted.min_weight - std::min(wanted.min_weight, weight);
  const std::uint64_t top = std::min(wanted.t - 1, wanted.max_weight - weight);
  for (std::uint64_t x = std::max(repeat, length + 1 == wanted.n ? owed : 0); x <= top; ++x) {
    head.symbols[length] = static_cast<std::uint8_t>(x);
    if (x > repeat) head.period = length + 1;
    extend(head, length + 1, wanted, weight + x, found);
  }
}

template <std::size_t kHeadChunks, std::size_t kChunks>
std::uint8_t* store(const Chunk* heads, std::span<const std::int32_t> chosen, const Node& stem,
                    std::size_t length, std::uint8_t* out) {
  Chunk chunks[kChunks];
  std::memcpy(chunks, stem.data(), sizeof(chunks));
#pragma GCC unroll 4
  for (const std::int32_t index : chosen) {
    for (std::size_t i = 0; i < kChunks; ++i) {
      const Chunk chunk = i < kHeadChunks ? chunks[i] | heads[index * kHeadChunks + i] : chunks[i];
      std::memcpy(out + i * sizeof(Chunk), &chunk, sizeof(Chunk));
    }
    out += length;
  }
  return out;
}

std::size_t chunks_in(std::size_t symbols) { return (symbols + sizeof(Chunk) - 1) / sizeof(Chunk); }

}  // namespace

struct Heads::Table {
  std::size_t size = 0;
  /// Of each head, and of its periodic continuation over the stem. Padded for whole vectors.
  std::vector<std::int32_t> keys, continuations;
  std::vector<Chunk> symbols;
};

Heads::Heads(const Strings& set, Sequence sequence, std::size_t capacity)
    : set_(set), exact_(sequence == Sequence::v), length_(set.n + (exact_ ? 1 : 0)) {
  if (capacity == 0 || length_ > kLongestNode || set.t > 256) return;
  const auto bits = static_cast<int>(std::bit_width(set.t - 1));
  if (bits * length_ <= length_ + set.max_weight) bits_ = bits;
  index_ = std::vector<std::atomic<const Table*>>(std::min(length_, reach_.size()) * kWeights);

  // Strings of p symbols by weight; roughly 2 in p of them are prenecklaces.
  const std::size_t weights = std::min<std::uint64_t>(kWeights, set.max_weight + 1);
  std::vector<double> strings(weights);
  strings[0] = 1;
  for (std::size_t p = 1; p < std::min(length_, reach_.size()); ++p) {
    std::partial_sum(strings.begin(), strings.end(), strings.begin());
    for (std::size_t s = weights; s-- > set.t;) strings[s] -= strings[s - set.t];
    double listed = 0;
    for (std::uint64_t& s = reach_[p]; s < weights; ++s) {
      listed = strings[s] + (exact_ ? 0 : listed);
      const std::size_t key_bits = bits_ == 0 ? p + s : p * bits_;
      if (key_bits > kKeyBits || 2 * listed > static_cast<double>(capacity * p)) break;
    }
    if (!exact_ && reach_[p] > p * (set.t - 1)) reach_[p] = UINT64_MAX;
  }
}

Heads::~Heads() = default;

std::size_t Heads::capacity_for(std::uint64_t length) {
  if (length < 20'000) return 0;
  return static_cast<std::size_t>(std::min(4096.0, 2 * std::cbrt(static_cast<double>(length))));
}

// Keys of long strings are cut short. That can make unequal strings tie, but never swap.
std::int32_t Heads::key(const std::uint8_t* symbols, std::size_t count) const {
  std::uint64_t code = 0;
  int used = 0;
  for (std::size_t i = 0; i < count && used < kKeyBits; ++i) {
    const int width = bits_ == 0 ? std::min<int>(symbols[i], kKeyBits) + 1 : bits_;
    code = code << width | (bits_ == 0 ? (std::uint64_t{1} << width) - 2 : symbols[i]);
    used += width;
  }
  return static_cast<std::int32_t>(used > kKeyBits ? code >> (used - kKeyBits)
                                                   : code << (kKeyBits - used));
}

std::unique_ptr<Heads::Table> Heads::build(std::size_t p, std::uint64_t weight) const {
  std::vector<Prenecklace> heads;
  extend({{}, 1}, 0, {p, set_.t, exact_ ? weight : 0, weight}, 0, heads);
  std::vector<std::uint64_t> order(heads.size());
  Node line{};
  for (std::size_t i = 0; i < heads.size(); ++i) {
    std::reverse_copy(heads[i].symbols.data(), heads[i].symbols.data() + p, line.begin());
    order[i] = static_cast<std::uint64_t>(key(line.data(), p)) << 32 | i;
  }
  std::ranges::sort(order);
  if (exact_) std::ranges::reverse(order);

  auto table = std::make_unique<Table>();
  table->size = heads.size();
  table->keys.assign(heads.size() + kSelectPadding, INT32_MAX);
  table->continuations.assign(heads.size() + kSelectPadding, 0);
  table->symbols.resize(heads.size() * chunks_in(p));
  for (std::size_t i = 0; i < heads.size(); ++i) {
    const Prenecklace& head = heads[static_cast<std::uint32_t>(order[i])];
    std::memcpy(&table->symbols[i * chunks_in(p)], &head.symbols, chunks_in(p) * sizeof(Chunk));
    std::ranges::copy(head.symbols, line.begin());
    for (std::size_t j = p; j < length_; ++j) line[j] = line[j - head.period];
    table->keys[i] = key(line.data(), p);
    table->continuations[i] = key(line.data() + p, length_ - p);
  }
  return table;
}

const Heads::Table& Heads::table(std::size_t p, std::uint64_t weight) const {
  weight = std::min(weight, p * (set_.t - 1));
  std::atomic<const Table*>& slot = index_[p * kWeights + weight];
  if (const Table* built = slot.load(std::memory_order_acquire)) return *built;
  std::unique_ptr<Table> fresh = build(p, weight);
  const std::lock_guard lock(building_);
  if (slot.load() == nullptr) slot = tables_.emplace_back(std::move(fresh)).get();
  return *slot;
}

// A necklace whose period fits in the stem is a power of the stem's least suffix. One with a longer
// period has a head whose continuation is the stem, which select() reports.
bool Heads::has_periodic_necklace(const std::uint8_t* a, std::size_t p, std::size_t least) const {
  const auto period = static_cast<std::uint32_t>(length_ - least);
  if (static_cast<std::uint32_t>(length_) % period != 0) return false;
  for (std::size_t i = p; i < least; ++i) {
    if (a[i] != a[i + period]) return false;
  }
  const auto weight = std::accumulate(a + least, a + length_, std::uint64_t{0}) * length_ / period;
  return exact_ ? weight == set_.max_weight : weight <= set_.max_weight;
}

bool Heads::write(const std::uint8_t* a, std::size_t p, std::uint64_t weight, std::size_t least,
                  std::vector<std::int32_t>& scratch, Output<std::uint8_t>& output) const {
  if (has_periodic_necklace(a, p, least)) return false;
  const Table& heads = table(p, weight);
  // A head equal to the start of the least suffix passes if the stem is less than the rest of it.
  const std::size_t rest = least + p;
  const bool inclusive = rest < length_ && std::memcmp(a + p, a + rest, length_ - rest) < 0;
  const std::int32_t bound = key(a + least, p) - (inclusive ? 0 : 1);

  if (scratch.size() < heads.keys.size()) scratch.resize(heads.keys.size());
  const auto count =
      select({heads.keys.data(), heads.continuations.data(), heads.size},
             std::min(bound, INT32_MAX - 1), key(a + p, length_ - p), scratch.data());
  if (!count) return false;

  Node stem;
  std::memcpy(stem.data(), a, stem.size());
  std::memset(stem.data(), 0, p);
  using Store = decltype(&store<1, 1>);
  static constexpr Store kStores[2][4] = {{store<1, 1>, store<1, 2>, store<1, 3>, store<1, 4>},
                                          {nullptr, store<2, 2>, store<2, 3>, store<2, 4>}};
  output.advance(kStores[chunks_in(p) - 1][chunks_in(length_) - 1](
      heads.symbols.data(), {scratch.data(), *count}, stem, length_,
      output.reserve(*count * length_)));
  return true;
}

}  // namespace ucycle::core
