#include "verify/input/reader.hpp"

#include "core/tests/support.hpp"
#include "verify/input/slips.hpp"

using namespace ucycle;
using namespace ucycle::tests;
using namespace std::string_literals;
using input::Options;

namespace {

Word read_in_chunks(const Family& family, std::string_view text, const Options& options,
                    std::size_t chunk) {
  Word symbols;
  const input::Source source = [&](std::span<char> buffer) {
    const std::size_t size = text.copy(buffer.data(), std::min(chunk, buffer.size()));
    text.remove_prefix(size);
    return size;
  };
  input::read_cycle(family, options, source, append_to(symbols));
  return symbols;
}

Word read(const Family& family, std::string_view text, const Options& options = {}) {
  Word symbols = read_in_chunks(family, text, options, SIZE_MAX);
  REQUIRE((symbols == read_in_chunks(family, text, options, text.size() > 1000 ? 4093 : 1)));
  return symbols;
}

void require_refusal(const Family& family, std::string_view text, std::string_view cause,
                     const Options& options = {}) {
  std::string message = "it was read";
  try {
    read_in_chunks(family, text, options, SIZE_MAX);
  } catch (const InputError& error) {
    message = error.what();
  }
  INFO(text.substr(0, 80) << " -> " << message);
  CHECK(message.find(cause) != std::string::npos);
}

}  // namespace

TEST_CASE("every spelling of one cycle gives its symbols") {
  for (const std::string& text :
       {"00010111"s,
        "0 0 0 1 0 1 1 1\n"s,
        "0,0,0,1,0,1,1,1,"s,
        "0;0;0;1\t0\t1\t1\t1"s,
        "0\r\n0\r\n0\r\n1\r\n\r\n0\r\n1\r\n1\r\n1\r\n"s,
        "0\r0\r0\r1\r0\r1\r1\r1"s,
        "0·001·011·1"s,
        "0 001 011 1."s,
        "U = 0001\n0111"s,
        "seq = [\"a\", \"a\", \"a\",\n\"b\", \"a\", \"b\", \"b\", \"b\"]"s,
        "b'aaababbb'"s,
        "Последовательность\n00010111"s,
        "A080679\n00010111"s,
        "DNA\nAAACACCC"s,
        "length: 1048\n00010111"s,
        "\\begin{equation}\n0001 \\cdot 0111\n\\end{equation}"s,
        "<0,0,0,1,0,1,1,1>"s,
        "np.array([0, 0, 0, 1,\n0, 1, 1, 1])"s,
        "[0, 0, 0, 1, 0, 1, 1, 1]"s,
        "{'0','0','0','1'} (\"0111\")"s,
        R"($0 \cdot 001\cdot011 \cdot 1$)"s,
        R"(\[ \mathcal{U}_2(3) = \tt{\underline{000}1 \cdot 0111.} \])"s,
        "# n=3\n// 111\n% 0\n00010111 # done\n"s,
        "De Bruijn sequence B(2,3)\n=====\n\n0001\n0111\n"s,
        "n=3 t=2\n00010111"s,
        "symbol\n0\n0\n0\n1\n0\n1\n1\n1\n"s,
        "int s[] = {0,0,0,1,\n0,1,1,1};"s,
        ">seq 1\nAAAC\nacCC\n"s,
        "A binary sequence\naaababbb\n"s,
        "αααβαβββ"s,
        "AAAaAaaa"s,
        "no no no yes no yes YES yes"s,
        "x1 x1 x1 x2 x1 x2 x2 x2"s,
        "# A000000\n1 0\n2 0\n3 0\n4 1\n5 0\n6 1\n7 1\n8 1\n"s,
        "0x17"s,
        "0X00000017ULL"s,
        "0b0001_0111"s,
        "11121222"s,
        "0001011100"s,
        "0 0 0 1 0 1 1 1 (0 0)"s,
        "aaababbbaa"s,
        "\xef\xbb\xbf"s + "00010111",
        "0001\xb7"s + "0111",
        "\xff\xfe"s + "0\0000\0000\0001\0000\0001\0001\0001\0"s}) {
    INFO(text);
    CHECK(read(bounded(3, 2), text) == digits("00010111"));
  }
}

TEST_CASE("spellings that depend on the family") {
  CHECK(read(bounded(1, 12), "0 1 2 3 4 5 6 7 8 9 11 10") ==
        Word{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 10});
  CHECK(read(bounded(1, 12), "00 01 11") == Word{0, 1, 11});
  CHECK(read(bounded(1, 12), "0123456789ab").back() == 11);
  CHECK(read(bounded(1, 10), "1 2 3 4 5 6 7 8 9 10") == digits("0123456789"));
  CHECK(read(bounded(2, 2), "0 0\n1 1\n") == digits("0011"));
  CHECK(read(bounded(5, 2), "0x77CB531") == digits("00000111011111001011010100110001"));
  CHECK(read(choose("subsets", 5, 3), "0001011002") == digits("1112122113"));
  CHECK(read(bounded(1, 1), "5 0") == digits("50"));
  CHECK(read(bounded(1, 16), "fedcba\n9876543210").size() == 16);
  CHECK(read(bounded(1, 26), "All letters\nabcdefghijklmnopqrstuvwxyz").size() == 26);
  CHECK(read(bounded(5, 1), "00000") == digits("0"));
  CHECK(read(bounded(2, 300), "\x01\x01\x00\x00\x02\x00\x00\x00"s, {.raw = true}) == Word{257, 2});
}

TEST_CASE("options force what would be inferred") {
  const Family family = bounded(3, 2);
  CHECK(read(family, "TTTATAAA", {.alphabet = "TA"}) == digits("00010111"));
  CHECK(read(family, "---+-+++", {.alphabet = "-+"}) == digits("00010111"));
  CHECK(read(bounded(2, 3, 1), "lo lo mid", {.alphabet = "lo,mid,hi"}) == digits("001"));
  CHECK(read(family, "11121222", {.first_symbol = 0}) == digits("11121222"));
  CHECK(read(family, "0001011100", {.form = input::Form::cyclic}) == digits("0001011100"));
  CHECK(read(family, "001100", {.form = input::Form::linear}) == digits("0011"));
  CHECK(read(family, "2026\n00010111", {.skip_lines = 1}) == digits("00010111"));
  CHECK(read(family, "17", {.spelling = input::Spelling::hex}) == digits("00010111"));
  CHECK(read(bounded(1, 12), "012", {.spelling = input::Spelling::digits}) == digits("012"));
}

TEST_CASE("nothing is dropped or guessed in silence") {
  const Family family = bounded(3, 2);
  require_refusal(family, "0001\r\n01?11", "line 2, column 3: '?'");
  require_refusal(family, "0·0·0x1\n0111", "line 1, column 6: 'x'");
  require_refusal(family, "x0001\n0111", "line 1, column 1");
  require_refusal(family, "0001#0111", "line 1, column 5");
  require_refusal(family, "0001.0111", "line 1, column 5");
  require_refusal(family, "0 0 0 -1 0 1 1 1", "line 1, column 7");
  require_refusal(family, ">p\nNRYN\nAAACACCC", "line 2");
  require_refusal(family, "AACNRYAC\nAAACACCC", "line 1, column 4");
  require_refusal(family, "U = 00000000\nV = 00011101", "line 2");
  require_refusal(family, "1 0\n2 0\n3 0\n5 0\n6 1\n", "where 4 is due");
  require_refusal(bounded(2, 2), "green\nred\nred\nblue\nblue", "line 1", {.alphabet = "red,blue"});
  require_refusal(family, "00010111\ndone", "line 2, column 1");
  require_refusal(family, "AAAC\nANCC", "line 2, column 2");
  require_refusal(family, R"(0001 \ldots 0111)", "\\ldots");
  require_refusal(family, ">a\n0001\n>b\n0111", "second record");
  require_refusal(family, "1 0\n2 0\n3 0\n4 1\n5 0\n6 1\n7 1\n8 1\n10 0\n", "where 9 is due");
  require_refusal(family, " \n# nothing\n", "no symbols");
  require_refusal(family, "00010111", "not in linear form", {.form = input::Form::linear});
  require_refusal(family, "00010111", "--alphabet has 3", {.alphabet = "abc"});
  require_refusal(bounded(2, 12), "00102030", "ambiguous");
  require_refusal(bounded(2, 12), "0 01 2 3 4 5 6", "ambiguous");
  require_refusal(bounded(2, 3, 2), "aabbac", "--alphabet");
  require_refusal(bounded(2, 3), "0x17", "binary");
  require_refusal(bounded(2, 300), "\x01\x01\x00"s, "4 bytes", {.raw = true});
}

TEST_CASE("input beyond the sample is read as its start was") {
  const Family family = bounded(11, 4);
  const Word cycle = collect(family, find_construction("u-concat"));
  std::string text = "A title\n";
  for (const Symbol symbol : cycle) text += static_cast<char>('1' + symbol);
  CHECK((read(family, text + "1111111111") == cycle));
  require_refusal(family, text + "!", "line 2, column 4194305");
}

TEST_CASE("likely slips are named only when they are true") {
  const auto slips = [](const Family& family, std::string_view text) {
    std::string all;
    for (const std::string& slip : input::likely_slips(family, digits(text), true)) all += slip;
    return all;
  };
  CHECK(slips(bounded(2, 3), "00010111") ==
        "it is a universal cycle for bounded -n 3 -t 2; n and t may be swapped");
  CHECK(slips(bounded(2, 2), "0011001100")
            .starts_with("the input repeats a universal cycle of period 4"));
  CHECK(slips(choose("subsets", 6, 3), "1112122113").ends_with("subsets -n 5 -k 3"));
  CHECK(slips(bounded(3, 2), "0001011101").ends_with("not its wrap-around"));
  CHECK(slips(bounded(3, 2), "112132233").ends_with("n and t may be swapped"));
  CHECK(slips(bounded(3, 2), "00011011").empty());
}
