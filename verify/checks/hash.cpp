// The stream is kept, and a slot holds the position of a window in it with a few bits of its hash.
// Windows whose bits agree are compared symbol by symbol, so no verdict rests on a fingerprint, and
// a slot is as small for a window of 100,000 symbols as for one of 5.
//
// A library set would hold each window again and take two cache misses an insert. Here the hashes
// of a batch are known first, so the single miss is prefetched.
#include "verify/checks/hash.hpp"

#include <bit>

#include "core/members.hpp"
#include "verify/checks/pages.hpp"

namespace ucycle::checks {
namespace {

__extension__ using Wide = unsigned __int128;

constexpr std::uint64_t kBase = 0x9e3779b97f4a7c15U;
constexpr std::uint64_t kMostForShortSlots = (1 << 26) - 2;

std::uint64_t slot_count(std::uint64_t size) { return 2 * size + 2; }

// Steps to the lexicographically next member; false after the last.
bool advance(const Strings& set, Word& string) {
  std::size_t keep = set.n;
  std::uint64_t weight = 0;
  for (std::size_t i = 0; i < keep; ++i) weight += string[i];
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
template <class Slot, class Stored>
class HashCensus final : public Census {
 public:
  HashCensus(const Family& family, std::uint64_t most_windows)
      : family_(family),
        n_(family.window_length()),
        capacity_(slot_count(*family.size())),
        repeated_bit_(Slot{1} << std::bit_width(most_windows + 1)),
        tag_mask_(~(2 * repeated_bit_ - 1)),
        slots_(capacity_ * sizeof(Slot), Access::dense) {
    stream_.reserve(*family.size() + n_);
    for (std::size_t i = 0; i < n_; ++i) leaving_ *= kBase;
  }

  void scan(Batch<Symbol> batch) override {
    stream_.resize(batch.position);
    stream_.insert(stream_.end(), batch.symbols, batch.symbols + batch.count + n_);
    constexpr std::size_t kAhead = 32;
    hashes_.resize(batch.count + kAhead);
    hash_all(batch);
    const auto visit = [&](std::size_t i, bool member) {
      __builtin_prefetch(slots_.as<Slot>() + home(hashes_[i + kAhead]), 1);
      const WordView window(batch.symbols + i, n_);
      if (!member) return tally_.foreign(window, batch.position + i);
      Slot& slot = find(hashes_[i], window);
      if (slot == 0) [[likely]] {
        slot = static_cast<Slot>((hashes_[i] & tag_mask_) | (batch.position + i + 1));
      } else {
        const std::uint64_t first = position_in(slot);
        tally_.repeat(first, (slot & repeated_bit_) == 0, window, batch.position + i, first);
        slot |= repeated_bit_;
      }
    };
    if (!family_.unordered()) return Scale(family_).each(batch, n_, visit);
    for (std::size_t i = 0; i < batch.count; ++i) {
      visit(i, family_.contains({batch.symbols + i, n_}));
    }
  }

  Verdict finish(std::uint64_t length) override {
    Verdict verdict = tally_.verdict(Check::hash, length, *family_.size());
    if (verdict.missing == 0) return verdict;
    Word string;
    core::to_string_form(family_, family_.unrank(0), string);
    do {
      const Word window = core::from_string_form(family_, string);
      if (find(scramble(hash(window)), window) == 0) verdict.missing_examples.push_back({window});
    } while (verdict.missing_examples.size() <
                 std::min<std::uint64_t>(kExamples, verdict.missing) &&
             advance(family_.strings(), string));
    return verdict;
  }

 private:
  std::uint64_t hash(WordView window) const {
    std::uint64_t value = 0;
    for (const Symbol symbol : window) {
      value = (family_.unordered() ? value + scramble(symbol * kBase) : (value + symbol) * kBase);
    }
    return value;
  }

  void hash_all(Batch<Symbol> batch) {
    const Symbol* const s = batch.symbols;
    const bool rolls = !family_.unordered();
    std::uint64_t value = hash({s, n_});
    for (std::size_t i = 0; i < batch.count; ++i) {
      hashes_[i] = scramble(value);
      value = rolls ? (value + (s[i + n_] - s[i] * leaving_)) * kBase : hash({s + i + 1, n_});
    }
  }

  std::size_t home(std::uint64_t value) const { return Wide{value} * capacity_ >> 64; }
  std::uint64_t position_in(Slot slot) const { return (slot & (repeated_bit_ - 1)) - 1; }

  [[gnu::noinline]] bool holds(Slot slot, WordView window) const {
    const std::span stored(stream_.data() + position_in(slot), n_);
    return family_.unordered() ? std::ranges::is_permutation(stored, window)
                               : std::ranges::equal(stored, window);
  }

  // The window's slot, or the empty one where it belongs. Only members are stored, so at least
  // half of the slots are empty.
  Slot& find(std::uint64_t value, WordView window) {
    Slot* const slots = slots_.as<Slot>();
    for (std::size_t i = home(value);; i = i + 1 == capacity_ ? 0 : i + 1) {
      if (slots[i] == 0) return slots[i];
      if (((slots[i] ^ value) & tag_mask_) == 0 && holds(slots[i], window)) return slots[i];
    }
  }

  Family family_;
  std::size_t n_;
  std::size_t capacity_;
  Slot repeated_bit_, tag_mask_;
  std::uint64_t leaving_ = 1;
  Pages slots_;
  std::vector<Stored> stream_;
  std::vector<std::uint64_t> hashes_;
  Tally tally_;
};

template <class Slot>
std::unique_ptr<Census> with_slots(const Family& family, std::uint64_t most_windows) {
  if (family.wide()) return std::make_unique<HashCensus<Slot, Symbol>>(family, most_windows);
  return std::make_unique<HashCensus<Slot, std::uint8_t>>(family, most_windows);
}

}  // namespace

std::uint64_t hash_memory(const Family& family) {
  const std::uint64_t size = std::min(family.checked_size(), std::uint64_t{1} << 57);
  const std::uint64_t slot = 3 * size <= kMostForShortSlots ? 4 : 8;
  // A stream that is too long moves once to a buffer of twice the size.
  return slot_count(size) * slot + 3 * size * (family.wide() ? 4 : 1);
}

std::unique_ptr<Census> hash_census(const Family& family, std::uint64_t most_windows) {
  return most_windows <= kMostForShortSlots ? with_slots<std::uint32_t>(family, most_windows)
                                            : with_slots<std::uint64_t>(family, most_windows);
}

}  // namespace ucycle::checks
