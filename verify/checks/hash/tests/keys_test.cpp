// The parts of the fast hash checker: the codes, and the search for a repeated key.
#include <set>

#include "verify/checks/hash/codes.hpp"
#include "verify/checks/hash/hash.hpp"
#include "verify/checks/hash/repeat_finder.hpp"
#include "verify/checks/tests/sample_windows.hpp"

using namespace ucycle;
using namespace ucycle::tests;

namespace {

std::uint64_t plain_code(const checks::LightForm& form, const checks::Terms& code,
                         WordView member) {
  std::uint64_t sum = code.start;
  std::uint64_t weight = 0;
  for (std::size_t i = 0; i < member.size(); weight += form.value_of(member[i++]))
    sum += code.of(i, weight, form.value_of(member[i]));
  return sum;
}

// Two workers store the keys in one partition.
template <class Key>
bool keys_differ(std::span<const Key> keys, int bits) {
  checks::KeyStore<Key> store({keys.size(), 0, 2});
  store.clear();
  const auto split = [](Key key) { return std::pair(0, key); };
  store.add(0, keys.first(keys.size() / 3), split);
  store.add(1, keys.subspan(keys.size() / 3), split);
  REQUIRE_FALSE(store.overflowed());
  return checks::RepeatFinder<Key>(keys.size(), bits).all_differ(store, 0);
}

// The keys are a random sample of the numbers of so many bits.
template <class Key>
void require_repeats_found(std::size_t count, int bits, std::mt19937& random) {
  std::vector<Key> keys(count);
  const Key mask = ~Key{0} >> (8 * sizeof(Key) - bits);
  for (std::size_t i = 0; i < count; ++i) {
    const Key spread = i * checks::kGoldenFactor & mask;
    keys[i] = (spread ^ spread >> bits / 2) * checks::kScrambleFactor & mask;
  }
  for_each_vector_target([&] {
    INFO(count << " keys of " << bits << " bits");
    REQUIRE(keys_differ<Key>(keys, bits));
    for (const std::size_t from : {std::size_t{0}, random() % (count - 1), count - 2}) {
      std::vector<Key> with_repeat = keys;
      with_repeat.back() = keys[from];
      REQUIRE_FALSE(keys_differ<Key>(with_repeat, bits));
    }
  });
}

}  // namespace

TEST_CASE("different members have different codes, within the bits that were allowed") {
  for (const Family& family :
       {bounded(7, 3), bounded(3, 20, 19), bounded(8, 7, 6), bounded(9, 4, 8, 5), bounded(30, 4, 3),
        bounded(25, 2, {}, 22), choose("subsets", 14, 7), choose("subsets-shorthand", 30, 3)}) {
    INFO(family.describe());
    const checks::Terms code = checks::shortest_code(family, 16).value();
    const checks::LightForm form(family);
    std::set<std::uint64_t> codes;
    for (std::uint64_t rank = 0; rank < *family.size(); ++rank)
      codes.insert(plain_code(form, code, family.unrank(rank)));
    CHECK(codes.size() == *family.size());
    CHECK(*codes.rbegin() <= code.largest);
    CHECK(code.largest < 1 << 16);
  }
  CHECK_FALSE(checks::shortest_code(bounded(50, 2, 8), 42));
}

TEST_CASE("every vector target and method gives a window its code") {
  std::mt19937 random(2);
  for (const Family& family :
       {bounded(28, 2), bounded(42, 2), bounded(5, 96, 95), bounded(5, 100, 254, 200),
        bounded(5, 100, 255), bounded(9, 3, {}, 12), bounded(13, 17, 16), bounded(20, 23, 22),
        bounded(60, 7, 6), choose("subsets", 900, 3), choose("subsets", 700, 697)}) {
    const checks::Terms code = checks::shortest_code(family, 42).value();
    const checks::LightForm form(family);
    const checks::WindowSums sums(family, code, UINT64_MAX);
    require_sums(
        family, random, [&](WordView member) { return plain_code(form, code, member); },
        [&](auto batch, checks::Chosen chosen, checks::WindowSums::Scratch& scratch) {
          const auto result = sums.compute(batch, chosen, scratch);
          REQUIRE(result.all_members ==
                  (std::ranges::count(result.sums, checks::WindowSums::kForeign) == 0));
          return result.sums;
        });
  }
}

TEST_CASE("a repeated key is found among few, among many, and among so many that they are split") {
  std::mt19937 random(3);
  for (const std::size_t count : {2, 513, 5000, 270000}) {
    require_repeats_found<std::uint32_t>(count, std::bit_width(count) + 1, random);
    require_repeats_found<std::uint32_t>(count, 32, random);
    require_repeats_found<std::uint64_t>(count, 64, random);
  }
}

// The sieve does not look at the top bits of a long key when it chooses the key's bit.
TEST_CASE("keys that share a bit are compared whole, and too many of them are not confirmed") {
  std::vector<std::uint64_t> keys;
  for (std::uint64_t i = 0; i < 40; ++i) keys.push_back(i << 56 | 7);
  for_each_vector_target([&] { CHECK(keys_differ<std::uint64_t>(keys, 64)); });
  keys.push_back(keys[20]);
  for_each_vector_target([&] { CHECK_FALSE(keys_differ<std::uint64_t>(keys, 64)); });
  keys.clear();
  for (std::uint64_t i = 0; i < 200; ++i) keys.push_back(i << 56 | 7);
  CHECK_FALSE(keys_differ<std::uint64_t>(keys, 64));
}

TEST_CASE("the codes of structured sets fill the partitions evenly enough to be confirmed") {
  for (const Family& family : {bounded(20, 2), bounded(11, 12, 11), bounded(3, 180, 179),
                               choose("subsets", 180, 177), bounded(39, 6, 5)}) {
    INFO(family.describe());
    const auto checker =
        checks::fast_hash_checker(family, *family.size(), checks::serial_executor());
    checks::SliceFilter filter(family, checks::whole_set(family));
    checker->start(checks::whole_set(family));
    checks::Batcher<Symbol> batcher(family.window_length(), [&](checks::Batch<Symbol> batch) {
      checker->take(0, batch, filter.choose(batch));
    });
    batcher.feed(Block(collect(family, default_construction(family))));
    batcher.wrap_around();
    CHECK(checker->finish());
  }
}

TEST_CASE("a key store that is given too many keys says so") {
  checks::KeyStore<std::uint32_t> store({100, 1, 1});
  store.clear();
  store.add(0, std::vector<std::uint32_t>(1000),
            [](std::uint32_t key) { return std::pair(1, key); });
  CHECK(store.overflowed());
}
