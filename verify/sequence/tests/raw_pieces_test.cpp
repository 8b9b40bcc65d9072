#include "verify/sequence/raw_pieces.hpp"

#include <numeric>

#include "core/tests/support.hpp"

using namespace ucycle;
using namespace ucycle::tests;

TEST_CASE("raw pieces join to the input, and refuse one that has changed") {
  Word symbols(300'007);
  std::iota(symbols.begin(), symbols.end(), 0);
  const std::span bytes(reinterpret_cast<const char*>(symbols.data()), 4 * symbols.size());
  bool readable = true;
  const auto read = [&](std::uint64_t offset, std::span<char> buffer) {
    std::ranges::copy(bytes.subspan(offset, buffer.size()), buffer.begin());
    return readable;
  };
  const sequence::RawInput input{bytes.size(), read, "the input"};
  const sequence::RawPieces words(input, 4, 2);
  const sequence::RawPieces narrow(input, 1, 3);
  REQUIRE(words.count() > 2);
  CHECK((joined(words) == symbols));
  CHECK(std::ranges::equal(joined(narrow), bytes,
                           [](Symbol symbol, char byte) { return symbol == (byte & 0xffU); }));

  symbols.back() ^= 1;
  CHECK_THROWS_AS(joined(words), InputError);
  symbols.back() ^= 1;
  CHECK((joined(words) == symbols));
  readable = false;
  CHECK_THROWS_AS(joined(words), InputError);
}
