// Ranks, and so every method of WindowSums, against the reference implementation Family::rank;
// and the loops that set their bits.
#include "verify/checks/bitmap/ranks.hpp"

#include <set>

#include "verify/checks/bitmap/bits.hpp"
#include "verify/checks/tests/sample_windows.hpp"

using namespace ucycle;
using namespace ucycle::tests;

namespace {

void require_ranks(const Family& family, std::uint64_t spare, std::mt19937& random) {
  const checks::Ranks ranks(family, spare);
  require_sums(
      family, random, [&](WordView member) { return family.rank(member); },
      [&](auto batch, checks::Chosen chosen, checks::Ranks::Scratch& scratch) {
        return ranks.compute(batch, chosen, scratch);
      });
}

}  // namespace

TEST_CASE("every vector target and method gives the family's ranks, and marks foreign windows") {
  std::mt19937 random(1);
  for (const Family& family :
       {// By digits, with sums of one part and of two.
        bounded(24, 2), bounded(7, 9), bounded(3, 256), bounded(32, 2), bounded(47, 2),
        bounded(11, 17), bounded(5, 255), bounded(2, 16),
        // By weights in lanes: one row and many, two parts, two bounds, and a complement.
        bounded(13, 17, 16), bounded(12, 18, 17), bounded(5, 96, 95), bounded(4, 129, 128),
        bounded(19, 20, 19), bounded(8, 100, 120), bounded(13, 3, 15, 9), bounded(10, 5, {}, 27),
        fixed(9, 6, 20), choose("subsets", 40, 30), bounded(33, 2, 20),
        // By weights, one window at a time.
        bounded(4, 130, 129), bounded(3, 700, 900), bounded(2, 900), bounded(5, 90, 200),
        bounded(62, 2, 40), bounded(11, 40, 90), choose("subsets", 900, 3),
        // By stars.
        bounded(60, 7, 6), bounded(70, 2, {}, 66), bounded(60, 12, 11), bounded(300, 4, 3, 2),
        choose("subsets", 250, 246), choose("subsets-shorthand", 100, 5), bounded(17, 2, 3),
        // By non-zero symbols.
        bounded(1, 3000), bounded(2, 400000, 400000), choose("subsets-standard", 12, 4)}) {
    require_ranks(family, UINT64_MAX, random);
  }
  require_ranks(bounded(10, 5, {}, 27), 0, random);
}

TEST_CASE("the bits of a slice's members are a permutation of them") {
  for (const std::uint64_t width : {100, 1 << 15, (1 << 17) + 777}) {
    std::vector<std::uint64_t> offsets(width + 40000);
    std::iota(offsets.begin(), offsets.end(), 0);
    for_each_vector_target([&] {
      std::vector<std::uint64_t> bits = offsets;
      for (std::uint64_t& bit : bits) bit += 5;
      CHECK(checks::to_bits(std::span(bits).first(width), {5, width + 5}));
      CHECK_FALSE(checks::to_bits(std::span(bits).subspan(width, 1), {5, width + 5}));
      CHECK_FALSE(checks::to_bits(std::span(bits).subspan(width + 1), {5, width + 5}));
      std::sort(bits.begin(), bits.begin() + width);
      REQUIRE((bits == offsets));
    });
  }
}

TEST_CASE("bits that are set untested are those of the plain loop, and stay within their slice") {
  std::mt19937 random(2);
  constexpr std::uint64_t kFrom = (std::uint64_t{5} << 32) - 70000;
  constexpr checks::Slice kSlice{kFrom, kFrom + 150001};
  std::vector<std::uint64_t> ranks{kSlice.from, kSlice.to - 1};
  while (ranks.size() < 4100) ranks.push_back(kFrom + random() % kSlice.width());
  std::vector<std::uint32_t> expected(kSlice.width() / 32 + 1);
  std::vector<std::uint32_t> bits;
  for (const std::uint64_t rank : ranks) {
    const std::uint64_t bit = checks::bit_of(rank - kFrom, kSlice.width());
    expected.at(bit / 32) |= 1U << bit % 32;
    bits.push_back(bit);
  }
  for_each_vector_target([&] {
    std::vector<std::uint32_t> bitmap(expected.size());
    REQUIRE(checks::set_all(bitmap.data(), ranks, kSlice));
    REQUIRE((bitmap == expected));
    CHECK(checks::count_ones(bitmap) == std::set(ranks.begin(), ranks.end()).size());
    std::vector<std::uint32_t> region(expected.size());
    checks::set_in_region(region, bits);
    REQUIRE((region == expected));
    for (const std::uint64_t outside : {kSlice.from - 1, kSlice.to, checks::Ranks::kForeign}) {
      std::vector<std::uint64_t> wrong = ranks;
      wrong[random() % wrong.size()] = outside;
      CHECK_FALSE(checks::set_all(bitmap.data(), wrong, kSlice));
    }
    CHECK_FALSE(checks::set_all(bitmap.data(), std::array{checks::Ranks::kForeign}, {0, 9}));
  });
}
