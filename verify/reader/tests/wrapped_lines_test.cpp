// Tests the fast path for wrapped lines against the tokenizer. A blank at the end of each line
// means nothing, but keeps the fast path away.
#include <random>

#include "verify/reader/tests/reading.hpp"

using namespace ucycle;
using namespace ucycle::tests;

namespace {

std::string wrapped(const Word& cycle, std::string_view alphabet, std::size_t width) {
  std::string text;
  for (std::size_t i = 0; i < cycle.size(); ++i) {
    text += alphabet[cycle[i]];
    if ((i + 1) % width == 0 || i + 1 == cycle.size()) text += '\n';
  }
  return text;
}

std::string with_trailing_blanks(std::string_view text) {
  std::string padded;
  for (const char byte : text) {
    if (byte == '\n' && !padded.ends_with('\\')) padded += ' ';
    padded += byte;
  }
  return padded;
}

}  // namespace

TEST_CASE("a long wrapped sequence gives its symbols, and a fault in it gives its place") {
  const Family family = bounded(9, 4);
  const Word cycle = collect(family, default_construction(family));
  for_each_vector_target([&] {
    CHECK(read(family, wrapped(cycle, "1234", 80)) == cycle);
    std::string fasta = ">probe\n" + wrapped(cycle, "ACGT", 60);
    CHECK(read(family, fasta) == cycle);
    fasta[7 + 61 * 3000 + 41] = 'N';
    require_refusal(family, fasta, "line 3002, column 42");
  });
}

TEST_CASE("wrapped lines are read as the tokenizer reads them, whatever stands among them") {
  const std::vector<std::string> insertions{
      "\n",  "\n\n",     "x", "7",       "0",     "g",      "\n>b\n", " ",   ",",    "[",
      "]\n", "\ndone\n", "é", "\n256\n", "...\n", " # c\n", "\"",     ".\n", "\n= ", "\\\n"};
  const std::vector<std::vector<std::string>> options{
      {}, {"--each-line"}, {"--linear"}, {"--lines=2.."}, {"--spelling=digits"}};
  const Family family = bounded(4, 4);
  const Word cycle = collect(family, default_construction(family));
  std::mt19937 random(1);
  std::size_t cycles_read = 0;
  for (std::size_t trial = 0; trial < trials() / 3; ++trial) {
    const std::array alphabets{"0123", "1234", "ACGT", "abc_"};
    std::string text = wrapped(cycle, alphabets[trial % 4], 32 + random() % 40);
    if (trial % 8 == 2) text.insert(0, ">a\n");
    if (random() % 4 == 0) text += std::string(text);
    text.insert(random() % 3 == 0 ? text.size() : random() % text.size(),
                insertions[random() % insertions.size()]);
    const auto& flags = options[random() % 2 == 0 ? 0 : random() % options.size()];
    const Reading fast = reading_of(family, text, flags);
    const Reading plain = reading_of(family, with_trailing_blanks(text), flags);
    INFO(text);
    REQUIRE((fast.cycles == plain.cycles));
    REQUIRE(fast.refusal.substr(0, fast.refusal.find(':')) ==
            plain.refusal.substr(0, plain.refusal.find(':')));
    REQUIRE(fast.inferred == plain.inferred);
    cycles_read += fast.cycles.size();
  }
  CHECK(cycles_read > trials() / 30);
}
