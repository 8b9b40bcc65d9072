#include <random>

#include "core/tests/catch.hpp"
#include "verify/tables/compare.hpp"
#include "verify/tables/csv.hpp"

using namespace ucycle;
using namespace ucycle::tables;

namespace {

std::vector<ResultRow> parse(const std::string& text) {
  CsvReader reader("table", text, {"family"});
  return read_results(reader);
}

ResultRow row(std::uint64_t n, Status status = Status::pass) {
  return {"bounded", {.n = n, .t = 2}, "lex", "hash", status, std::uint64_t{1} << n, 0x1234, 0.5,
          ""};
}

Timings timings(std::mt19937& random, double ratio, int samples = 9) {
  Timing timing{"u", "u-concat", "plain", "bounded"};
  for (int i = 0; i < samples; ++i)
    timing.ratios.push_back(ratio * (0.97 + 0.0001 * (random() % 600)));
  return {{timing}};
}

}  // namespace

TEST_CASE("a row is read as it was written, and a formula stays text") {
  ResultRow written = row(3, Status::fail);
  written.detail = "=cmd(\"a\",b)\nnext; line";
  std::string text = results_header();
  append_result(text, written);
  CHECK(text.find(",\"'=cmd(") != std::string::npos);
  CHECK(result_fields(parse(text).at(0)) == result_fields(written));
}

TEST_CASE("a table that went through a spreadsheet reads the same") {
  const std::string saved =
      "\xef\xbb\xbfMy "
      "results\r\n\r\nStatus;Family;N;T;Construction;Check;Length;CRC32;Seconds;Notes\r\n"
      "PASS;bounded;10,0; 2 ;lex;hash;1.024;1234;0,5;\r\n;;;;\r\n";
  CHECK(result_fields(parse(saved).at(0)) == result_fields(row(10)));
}

TEST_CASE("what a spreadsheet has destroyed is refused") {
  const std::string header = "family,n,construction,check,status,length,crc32,t\n";
  for (const char* line :
       {"bounded,3,lex,hash,pass,1.07E+09,1234", "bounded,3,lex,hash,pass,8,1.23E+47",
        "bounded,3.5,lex,hash,pass,8,1234", "bounded,3,lex,hash,ok,8,1234",
        "bounded,3,lex,hash,pass,8", "bounded,3,lex,hash,pass,8,12,2,5",
        "bounded,3,lex,hash,pass,8.000,12", "subsets,3,lex,hash,pass,8,12", "\"bounded,3"}) {
    CHECK_THROWS_AS(parse(header + line), InputError);
  }
  CHECK(parse(header + "bounded,3,lex,hash,pass,8,12,2").size() == 1);
  CHECK_THROWS_AS(parse(""), InputError);
  CHECK_THROWS_AS(parse("family,n\n"), InputError);
}

TEST_CASE("compare rejects each kind of change, smallest cell first") {
  const std::vector<ResultRow> before{row(7), row(6), row(5), row(4), row(3)};
  CHECK(compare_results(before, before, "").outcome() == Outcome::passed);
  for (const auto change : std::initializer_list<void (*)(std::vector<ResultRow>&)>{
           [](auto& rows) { ++rows[1].length; }, [](auto& rows) { ++*rows[1].crc; },
           [](auto& rows) { rows[1].status = Status::skipped; },
           [](auto& rows) { rows[1].status = Status::error; },
           [](auto& rows) { rows.erase(rows.begin() + 1); },
           [](auto& rows) { rows.push_back(row(6, Status::fail)); }}) {
    std::vector<ResultRow> after = before;
    after[0].status = Status::fail;
    change(after);
    const Comparison comparison = compare_results(before, after, "");
    CHECK(comparison.cases.at(0).outcome == Outcome::failed);
    CHECK(comparison.cases.at(0).command.starts_with(
        "ucycle sweep bounded -n 6 -t 2 -c lex --check hash"));
  }
  ResultRow by_orbit = row(3);
  by_orbit.check = "orbit";
  CHECK(compare_results({row(3)}, {by_orbit}, "").outcome() == Outcome::passed);
  CHECK(compare_results({row(3), by_orbit}, {by_orbit}, "").outcome() == Outcome::failed);
  CHECK(compare_results({}, {}, "").outcome() == Outcome::incomplete);
  CHECK(compare_results({}, before, "").outcome() == Outcome::incomplete);
  CHECK(compare_results(before, {}, "").outcome() == Outcome::failed);
}

TEST_CASE("the rank test has the textbook values") {
  CHECK(rank_test({1, 2, 3}, {4, 5, 6}) == 1.0 / 20);
  CHECK(rank_test({1, 2, 4}, {3, 5, 6}) == 2.0 / 20);
  CHECK(rank_test({4, 5, 6}, {1, 2, 3}) == 1);
  CHECK(rank_test({1, 3}, {2, 4, 5}) == 2.0 / 10);
  CHECK(rank_test(std::vector<double>(40, 1), std::vector<double>(40, 2)) < 1e-12);
}

TEST_CASE("timings are slower, faster, the same or inconclusive") {
  std::mt19937 random(1);
  const auto compared = [&](double ratio, int samples = 9) {
    return compare_timings(timings(random, 20, samples), timings(random, ratio, samples), 0.1);
  };
  CHECK(compared(20 / 1.3).outcome() == Outcome::failed);
  CHECK(compared(26).cases[0].message.starts_with("faster"));
  CHECK(compared(20).cases[0].message.starts_with("same"));
  CHECK(compared(22).cases[0].message.starts_with("inconclusive"));
  CHECK(compared(10, 3).outcome() == Outcome::incomplete);
  CHECK(compare_timings(timings(random, 20), {}, 0.1).outcome() == Outcome::failed);
}
