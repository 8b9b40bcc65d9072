// `ucycle count` and `ucycle discrepancy` each find one number for every cell of a grid. They plan
// all the cells before they start on one, so that what is out of reach is refused at once.
#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "cli/commands/commands.hpp"
#include "cli/commands/grid_run.hpp"
#include "cli/console.hpp"
#include "cli/interrupt.hpp"
#include "cli/options/family_options.hpp"
#include "cli/options/source_options.hpp"
#include "cli/progress.hpp"
#include "core/family/axes.hpp"
#include "core/platform/progress.hpp"
#include "verify/report/measurements.hpp"
#include "verify/sequence/measures.hpp"
#include "verify/support/text/numbers.hpp"

namespace ucycle::cli {
namespace {

struct ChosenCells {
  std::vector<Family> families;
  /// Whether the command line names just one cell, which must then exist.
  bool single = false;
};

// The cells are those that a sweep plans for an --exec command with no {w}: every cell that exists,
// and without -w no bound on the weight. The command is never run.
ChosenCells cells_from(const Arguments& arguments) {
  const FamilyInfo& info = find_family(arguments.operands[0]);
  sweep::Grid grid{.families = {std::string(info.name)}, .exec = "any", .max_length = UINT64_MAX};
  Arguments one_cell = arguments;
  bool single = true;
  for (std::size_t i = 0; i < core::kAxes.size(); ++i) {
    const core::Axis& axis = core::kAxes[i];
    if (const auto text = arguments.text(axis.flag)) {
      axis.require_taken_by(info);
      grid.ranges[i] = support::parse_range(*text, axis.flag);
      one_cell.options[std::string(axis.flag)] = {std::to_string(grid.ranges[i][0])};
    }
    single = single && grid.ranges[i].size() <= 1 &&
             (!grid.ranges[i].empty() || !axis.required_by(info));
    if (axis.letter == 'w') grid.unbounded = grid.ranges[i].empty() && !axis.required_by(info);
  }
  if (single || arguments.has("--members")) return {{family_from(one_cell)}, true};
  // A family and its row of results take several times the memory of a plan's row.
  const sweep::Plan plan(grid, budget(arguments) / 16);
  ChosenCells cells;
  for (const sweep::Cell& cell : plan.cells()) cells.families.push_back(cell.family());
  return cells;
}

// Prints each number as it is found, or for a table all of them at the end, and shows the progress.
class MeasurementPrinter {
 public:
  MeasurementPrinter(const Arguments& arguments, const report::Column& column, bool named,
                     bool single)
      : table_(column, named, arguments.text("--pivot")),
        alone_(single && !arguments.has("--pivot") && !own_format(arguments)) {
    const std::string name =
        own_format(arguments).value_or(arguments.has("--pivot") ? "text" : "csv");
    format_ = Arguments{.options = {{"--format", {name}}}}.choice<report::TableFormat>(
        "--format", {"text", "csv", "markdown", "latex"});
    streaming_ = format_ == report::TableFormat::csv && !arguments.has("--pivot");
    exit_on_interrupt();
  }

  /// Call this for each number, with its predicted time, before any is computed.
  void expect(double seconds) { total_seconds_ += seconds; }

  /// Runs `work`, whose `fraction` says how far it has got.
  void run(double seconds, const std::function<double()>& fraction,
           const std::function<void()>& work) {
    const core::ProgressListener listener([&](std::uint64_t) {
      const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start_;
      if (time.count() < next_drawing_) return;
      next_drawing_ = time.count() + 0.1;
      display_.show({(seconds_done_ + seconds * fraction()) / total_seconds_, 0, time.count()});
    });
    work();
    seconds_done_ += seconds;
  }

  /// Returns false if the output was closed.
  bool add(const Family& family, std::string_view name, const std::string& digits) {
    const bool first = rows_++ == 0;
    display_.erase();
    if (alone_) return print(digits + "\n");
    if (streaming_)
      return print((first ? table_.csv_header() : "") + table_.csv_row(family, name, digits));
    table_.add(family, name, digits);
    return true;
  }

  ExitCode finish() {
    if (rows_ == 0) {
      say("nothing to do: no combination of these values names a set that has a result");
      return kIncomplete;
    }
    if (alone_ || streaming_) return kPassed;
    std::vector<std::string> warnings;
    const std::string text = table_.render(format_, warnings);
    say_each(warnings);
    print(text);
    return kPassed;
  }

 private:
  report::Measurements table_;
  report::TableFormat format_ = report::TableFormat::csv;
  /// Whether one number is printed with no table, and whether CSV rows are printed as they come.
  bool alone_, streaming_ = false;
  std::size_t rows_ = 0;

  ProgressDisplay display_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double total_seconds_ = 0, seconds_done_ = 0, next_drawing_ = 0.5;
};

ExitCode run_count(const Arguments& arguments) {
  if (arguments.text("--format") == "raw") throw InputError("count has no --format raw");
  if (arguments.has("--alphabet") && !arguments.has("--members"))
    throw InputError("--alphabet says how to read a list, so it needs --members");
  const ChosenCells cells = cells_from(arguments);
  MeasurementPrinter printer(arguments, {"cycles", "Universal cycles, up to rotation"}, false,
                             cells.single);
  const std::uint64_t bytes = budget(arguments);
  const unsigned workers = threads(arguments);
  // A plan is too large to keep, so each cell of a grid is planned twice.
  std::optional<core::CycleCount> count;
  for (const Family& family : cells.families)
    printer.expect(count.emplace(family, bytes, workers).seconds());
  for (const Family& family : cells.families) {
    if (!cells.single) count.emplace(family, bytes, workers);
    if (cells.single && !count->why_none().empty()) say(count->why_none());
    // A formula's count is a few long calls of GMP, which report no progress.
    if (count->seconds() > kFirstLogSeconds && core::de_bruijn_alphabet(family)) {
      say(fmt::format("the count for {} will take roughly {}", family.describe(),
                      support::format_seconds(count->seconds())));
    }
    std::string digits;
    printer.run(
        count->seconds(), [&] { return count->fraction_done(); },
        [&] { digits = sequence::run_count(*count, 10); });
    if (!printer.add(family, "", digits)) break;
  }
  return printer.finish();
}

constexpr report::Column kDiscrepancyColumn{"discrepancy", "Discrepancy"};

ExitCode measure_file(const Arguments& arguments, const ChosenCells& cells) {
  if (!cells.single) throw InputError("--in takes one cell; give one value for each parameter");
  const reader::Options options = in_file_reader_options(arguments);
  const Family& family = cells.families[0];
  const std::string path = *arguments.text("--in");
  const InputFile file(path);
  MeasurementPrinter printer(arguments, kDiscrepancyColumn, true, !options.each_line);
  // Only a regular file has a size, from which the progress follows.
  std::error_code no_size;
  const auto size =
      static_cast<double>(std::filesystem::file_size(path == "-" ? "/dev/stdin" : path, no_size));
  double bytes_read = 0;
  const reader::Source source = [&](std::span<char> buffer) {
    const std::size_t count = file.source()(buffer);
    bytes_read += static_cast<double>(count);
    return count;
  };
  sequence::SequenceDiscrepancy input(family, options, source, budget(arguments));
  printer.expect(1);
  printer.run(
      1, [&] { return no_size ? 0 : std::min(1.0, bytes_read / size); },
      [&] {
        do {
          const std::string digits = std::to_string(input.measure());
          const std::string name =
              options.each_line ? fmt::format("line {}", input.reader().line()) : "input";
          if (!printer.add(family, name, digits)) break;
        } while (input.reader().next_cycle());
      });
  if (!input.inferred().empty()) say(input.inferred());
  return printer.finish();
}

ExitCode run_discrepancy(const Arguments& arguments) {
  const ChosenCells cells = cells_from(arguments);
  require_one_source(arguments);
  if (arguments.has("--in")) return measure_file(arguments, cells);
  if (arguments.has("--each-line") || (arguments.has("--alphabet") && !arguments.has("--members")))
    throw InputError("--each-line and --alphabet say how to read a file, so they need --in");
  std::vector<const Construction*> named;
  for (const std::string& list : arguments.all("--construction")) {
    for (const std::string_view name : support::split(list, ',')) {
      if (std::ranges::count(named, &find_construction(name)) == 0)
        named.push_back(&find_construction(name));
    }
  }
  const bool single = cells.single && named.size() <= 1;
  MeasurementPrinter printer(arguments, kDiscrepancyColumn, true, single);
  const std::optional<std::uint64_t> seed = arguments.count("--seed");
  const std::uint64_t bytes = budget(arguments);
  struct Planned {
    const Family& family;
    const Construction& construction;
    double seconds;
  };
  std::vector<Planned> rows;
  const auto plan = [&](const Family& family, const Construction& construction) {
    rows.push_back({family, construction, sequence::plan_discrepancy(family, construction, bytes)});
    printer.expect(rows.back().seconds);
  };
  for (const Family& family : cells.families) {
    if (single) {
      plan(family, named.empty() ? default_construction(family)
                                 : find_construction(named[0]->name, family));
    } else if (named.empty()) {
      const auto first = std::ranges::find_if(
          constructions(), [&](const Construction& one) { return one.applies(family); });
      if (first != constructions().end()) plan(family, *first);
    } else {
      for (const Construction* const one : named) {
        if (one->applies(family)) plan(family, *one);
      }
    }
  }
  if (const std::size_t asked = cells.families.size() * std::max<std::size_t>(named.size(), 1);
      rows.size() < asked)
    say(fmt::format("{} row(s) are left out, where no chosen construction applies",
                    asked - rows.size()));
  if (seed && std::ranges::none_of(
                  rows, [](const Planned& row) { return row.construction.search != nullptr; }))
    say("warning: --seed has no effect, since it is for -c random and -c search");
  for (const Planned& row : rows) {
    core::DiscrepancyMeter meter(row.family);
    printer.run(
        row.seconds,
        [&] {
          return static_cast<double>(meter.length()) / static_cast<double>(*row.family.size());
        },
        [&] { sequence::measure_cycle(row.family, row.construction, seed, meter); });
    if (!printer.add(row.family, row.construction.name, std::to_string(meter.value(true)))) break;
  }
  return printer.finish();
}

constexpr std::string_view kAboutGrids =
    "Each parameter takes a range, as for sweep, but without -w the weight has no bound.\n"
    "One number is printed alone, and several as CSV. --pivot lays them out as report\n"
    "does, with some fields down and the last across.\n";

}  // namespace

Command count_command() {
  return {
      .name = "count",
      .summary = "print the number of universal cycles",
      .usage = "FAMILY [OPTIONS]",
      .description =
          "Prints the exact number of a set's universal cycles, counting the rotations of a\n"
          "cycle as one. It is 0 for a set that has none. The standard representations cannot\n"
          "be counted. A count that would take over a day is refused.\n\n" +
          std::string(kAboutGrids) + families_help(),
      .min_operands = 1,
      .max_operands = 1,
      .options = with_axes(
          "RANGE", {members_option(),
                    {"--pivot", "FIELDS", "make a two-way table, such as n,k"},
                    {"--format", "FORMAT", "csv, text (default with --pivot), markdown or latex"},
                    {"--alphabet", "LIST", "the symbols of --members, in order"}}),
      .examples = {"ucycle count permutations -n 5", "ucycle count bounded -n 3..8 -t 2 -w 3",
                   "ucycle count subsets -n 4..8 -k 2..3 --pivot n,k --format latex"},
      .run = run_count};
}

Command discrepancy_command() {
  std::vector<Option> options = with_source_options(
      {members_option(),
       {"--seed", "S", "the seed of -c random and -c search (default: 1)"},
       {"--pivot", "FIELDS", "make a two-way table, such as n,name"},
       {"--format", "FORMAT", "csv, text (default with --pivot), markdown or latex", true},
       {"--each-line", "", "each line of --in is a sequence of its own"}});
  options[0] = {"-c,--construction", "NAMES",
                "which cycles (default: the first above that applies)", true};
  return {.name = "discrepancy",
          .summary = "print how unevenly a cycle spreads its symbols",
          .usage = "FAMILY [OPTIONS]",
          .description =
              "Prints a cycle's discrepancy: the most by which one symbol of the alphabet\n"
              "outnumbers another in any stretch of the cycle, wrapping round or not.\n\n"
              "--in takes your own sequence, which need not be universal. It is read as verify\n"
              "reads it, or with --format raw, and is never held in memory.\n\n" +
              std::string(kAboutGrids) + families_help() + constructions_help(),
          .min_operands = 1,
          .max_operands = 1,
          .options = with_axes("RANGE", options),
          .examples = {"ucycle discrepancy bounded -n 10..20 -t 2 -c pcr1,pcr4 --pivot n,name",
                       "ucycle discrepancy bounded -n 16 -t 2 -c random --seed 3",
                       "echo 00010111 | ucycle discrepancy bounded -n 3 -t 2 --in -"},
          .run = run_discrepancy};
}

}  // namespace ucycle::cli
