#include "verify/tables/compare.hpp"

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/grid_run.hpp"
#include "verify/io/numbers.hpp"
#include "verify/tables/csv.hpp"

namespace ucycle::cli {
namespace {

tables::Comparison compared(const Arguments& arguments) {
  tables::CsvReader before = tables::open_table(arguments.operands[0]);
  tables::CsvReader after = tables::open_table(arguments.operands[1]);
  const bool timings = tables::is_timing_table(before);
  if (timings != tables::is_timing_table(after)) {
    throw InputError("one is a sweep table and the other a timing table; compare like with like");
  }
  if (timings) {
    const double percent =
        io::parse_positive(arguments.text("--threshold").value_or("10"), "--threshold");
    return tables::compare_timings(tables::read_timings(before), tables::read_timings(after),
                                   percent / 100);
  }
  if (arguments.has("--threshold")) throw InputError("--threshold is for timing tables");
  return tables::compare_results(
      tables::read_results(before), tables::read_results(after),
      sweep::grid_in(arguments.operands[1]).value_or(sweep::Grid()).exec);
}

ExitCode run(const Arguments& arguments) {
  const tables::Comparison comparison = compared(arguments);
  if (const auto path = arguments.text("--junit")) io::publish(*path, comparison.as_junit());
  print(comparison.as_text());
  return exit_code(comparison.outcome());
}

}  // namespace

Command compare_command() {
  return {.name = "compare",
          .summary = "gate a new table against an old one",
          .usage = "OLD NEW [OPTIONS]",
          .description =
              "Takes result folders or CSV files. For sweeps, a changed length or CRC, a row\n"
              "that fails or no longer passes, or a row that has gone gives exit 1. For\n"
              "timings, a benchmark that is slower against its baseline does.\n",
          .min_operands = 2,
          .max_operands = 2,
          .options = {{"--junit", "FILE", "also write JUnit XML"},
                      {"--threshold", "PERCENT", "the change in time that matters (default: 10)"}},
          .examples = {"ucycle compare golden.csv sweep --junit compare.xml",
                       "ucycle compare old/timings.csv new/timings.csv --threshold 15"},
          .run = run};
}

}  // namespace ucycle::cli
