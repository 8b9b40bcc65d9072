// The stream is kept, and a window is known by its position there and by bits of its hash. Windows
// whose bits agree are compared symbol by symbol, so no verdict rests on a fingerprint, and an
// entry is as small for a window of 100,000 symbols as for one of 5.
//
// One large set would miss the cache and the TLB at every insert. So entries are first dealt into
// partitions by their hash, and each partition then goes through a set that fits the cache.
#include "verify/checks/hash.hpp"

#include <absl/container/flat_hash_set.h>

#include <bit>
#include <deque>
#include <memory_resource>
#include <utility>

#include "core/members.hpp"
#include "verify/checks/pages.hpp"

namespace ucycle::checks {
namespace {

constexpr std::uint64_t kBase = 0x9e3779b97f4a7c15U;
constexpr std::uint64_t kPartitionSize = 1 << 14;

std::uint64_t bytes_for(const Family& family, std::uint64_t windows) {
  return windows * (9 + (family.wide() ? 4 : 1));
}

// Steps to the lexicographically next member; false after the last.
bool advance(const Strings& set, Word& string) {
  std::size_t keep = set.n;
  std::uint64_t weight = 0;
  for (const Symbol symbol : string) weight += symbol;
  while (keep > 0 && (string[keep - 1] + 1 == set.t || weight == set.max_weight)) {
    weight -= string[--keep];
  }
  if (keep == 0) return false;
  ++string[keep - 1];
  std::uint64_t owed = set.min_weight - std::min(set.min_weight, weight + 1);
  for (std::size_t i = set.n; i > keep; owed -= string[i]) string[--i] = std::min(owed, set.t - 1);
  return true;
}

// Stored is wide enough for members; what it does to other symbols is never looked at.
template <class Stored>
class HashCensus final : public Census {
 public:
  HashCensus(const Family& family, std::uint64_t most_windows)
      : family_(family),
        n_(family.window_length()),
        unordered_(family.unordered()),
        position_mask_(std::bit_ceil(most_windows + 1) - 1),
        partition_mask_(
            std::min<std::uint64_t>(std::bit_ceil(*family.size() / kPartitionSize + 1), 4096) - 1),
        arena_bytes_(bytes_for(family, *family.size() + n_) + 1024 * (partition_mask_ + 1)),
        pages_(arena_bytes_, Access::dense),
        arena_(pages_.as<void>(), arena_bytes_),
        stream_(&arena_),
        partitions_(partition_mask_ + 1, &arena_) {
    stream_.reserve(*family.size() + n_);
    for (std::size_t i = 0; i < n_; ++i) leaving_ *= kBase;
  }

  void scan(Batch<Symbol> batch) override {
    const Symbol* const s = batch.symbols;
    const std::size_t n = n_;
    stream_.resize(batch.position + batch.count + n);
    std::copy_n(s, batch.count + n, stream_.data() + batch.position);
    const auto deal = [&](std::size_t i, bool member, std::uint64_t sum) {
      if (!member) [[unlikely]]
        return tally_.foreign({s + i, n}, batch.position + i);
      const std::uint64_t hash = scramble(sum);
      partitions_[hash & partition_mask_].push_back((hash & ~position_mask_) |
                                                    (batch.position + i));
    };
    for (std::size_t i = 0; unordered_ && i < batch.count; ++i) {
      deal(i, family_.contains({s + i, n}), sum_of({s + i, n}));
    }
    if (unordered_) return;
    Scale(family_).each(batch, n, [&, sum = sum_of({s, n})](std::size_t i, bool member) mutable {
      deal(i, member, sum);
      sum = (sum + (s[i + n] - s[i] * leaving_)) * kBase;
    });
  }

  Verdict finish(std::uint64_t length) override {
    std::vector<std::uint64_t> slots(
        std::bit_ceil(4 * std::clamp<std::uint64_t>(length, 1, kPartitionSize)));
    for (const Partition& partition : partitions_) find_repeats(partition, slots);
    Verdict verdict = tally_.verdict(Check::hash, length, *family_.size());
    if (verdict.missing > 0) list_missing(verdict);
    return verdict;
  }

 private:
  using Partition = std::pmr::deque<std::uint64_t>;

  std::uint64_t sum_of(WordView window) const {
    std::uint64_t sum = 0;
    for (const Symbol symbol : window) {
      sum = unordered_ ? sum + scramble(symbol * kBase) : (sum + symbol) * kBase;
    }
    return sum;
  }

  std::span<const Stored> window_of(std::uint64_t entry) const {
    return {stream_.data() + (entry & position_mask_), n_};
  }

  template <class Window>
  bool holds(std::uint64_t entry, Window window) const {
    return unordered_ ? std::ranges::is_permutation(window_of(entry), window)
                      : std::ranges::equal(window_of(entry), window);
  }

  // The slot of an entry's window, or the empty one where it belongs. A slot holds an entry plus 1.
  std::uint64_t& find(std::span<std::uint64_t> slots, std::uint64_t entry) const {
    for (std::size_t i = entry >> (64 - std::countr_zero(slots.size()));;
         i = (i + 1) & (slots.size() - 1)) {
      if (slots[i] == 0) [[likely]]
        return slots[i];
      if ((slots[i] ^ entry) <= position_mask_ && holds(slots[i] - 1, window_of(entry)))
        return slots[i];
    }
  }

  // Linear probing in a table that is at most half full. Abseil's set is about 40% slower at this.
  void find_repeats(const Partition& partition, std::vector<std::uint64_t>& slots) {
    std::ranges::fill(slots, 0);
    std::size_t distinct = 0;
    absl::flat_hash_set<std::uint64_t> repeated;
    for (const std::uint64_t entry : partition) {
      std::uint64_t& slot = find(slots, entry);
      if (slot != 0) [[unlikely]] {
        const Word window(window_of(entry).begin(), window_of(entry).end());
        const std::uint64_t first = (slot - 1) & position_mask_;
        tally_.repeat(first, repeated.insert(first).second, window, entry & position_mask_, first);
        continue;
      }
      slot = entry + 1;
      if (2 * ++distinct <= slots.size()) continue;
      for (const std::uint64_t old :
           std::exchange(slots, std::vector<std::uint64_t>(2 * slots.size()))) {
        if (old != 0) find(slots, old - 1) = old;
      }
    }
  }

  bool was_seen(WordView window) const {
    const std::uint64_t hash = scramble(sum_of(window));
    const Partition& partition = partitions_[hash & partition_mask_];
    for (auto entry = std::ranges::lower_bound(partition, hash & ~position_mask_);
         entry != partition.end() && *entry <= (hash | position_mask_); ++entry) {
      if (holds(*entry, window)) return true;
    }
    return false;
  }

  void list_missing(Verdict& verdict) {
    for (Partition& partition : partitions_) std::sort(partition.begin(), partition.end());
    const std::size_t wanted = std::min<std::uint64_t>(kExamples, verdict.missing);
    Word string;
    core::to_string_form(family_, family_.unrank(0), string);
    do {
      const Word window = core::from_string_form(family_, string);
      if (!was_seen(window)) verdict.missing_examples.push_back({window});
    } while (verdict.missing_examples.size() < wanted && advance(family_.strings(), string));
  }

  Family family_;
  std::size_t n_;
  bool unordered_;
  std::uint64_t position_mask_, partition_mask_;
  std::uint64_t leaving_ = 1;
  // Room for a stream of the right length; a longer one goes on in the heap.
  std::size_t arena_bytes_;
  Pages pages_;
  std::pmr::monotonic_buffer_resource arena_;
  std::pmr::vector<Stored> stream_;
  std::pmr::vector<Partition> partitions_;
  Tally tally_;
};

}  // namespace

std::uint64_t hash_memory(const Family& family) {
  return bytes_for(family, std::min(family.checked_size(), std::uint64_t{1} << 57)) * 5 / 2;
}

std::unique_ptr<Census> hash_census(const Family& family, std::uint64_t most_windows) {
  if (family.wide()) return std::make_unique<HashCensus<Symbol>>(family, most_windows);
  return std::make_unique<HashCensus<std::uint8_t>>(family, most_windows);
}

}  // namespace ucycle::checks
