// The `bench` command: its options and default grid. bench/timing/ does the timing.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/commands/commands.hpp"
#include "cli/commands/grid_run.hpp"
#include "cli/console.hpp"
#include "cli/options/family_options.hpp"
#include "cli/options/grid_options.hpp"
#include "cli/options/reader_options.hpp"
#include "core/family/axes.hpp"
#include "core/family/family_list.hpp"
#include "verify/checks/registry.hpp"
#include "verify/support/text/numbers.hpp"

namespace ucycle::cli {
namespace {

constexpr std::uint64_t kMostRepetitions = 10'000;
constexpr double kMostSeconds = 3600;
// Picoseconds a symbol, above which a construction would take minutes on the default grid.
constexpr std::uint32_t kSlow = 100'000;

sweep::TimingOptions timing_from(const Arguments& arguments) {
  sweep::TimingOptions timing{.threads = arguments.has("--threads") ? threads(arguments) : 1,
                              .with_check = arguments.has("--check"),
                              .baseline = arguments.text("--baseline").value_or("")};
  timing.repetitions = arguments.count("--repetitions").value_or(timing.repetitions);
  if (timing.repetitions < 1 || timing.repetitions > kMostRepetitions)
    throw InputError(fmt::format("--repetitions takes a number from 1 to {}", kMostRepetitions));
  if (const auto text = arguments.text("--min-time")) {
    if (arguments.has("--exec"))
      throw InputError("--min-time does not go with --exec: a command runs once for each sample");
    timing.least_seconds = support::parse_positive(*text, "--min-time");
    if (timing.least_seconds > kMostSeconds)
      throw InputError(fmt::format("--min-time takes {} seconds at most", kMostSeconds));
  }
  return timing;
}

// The sweep's default cells are so short that their times would show only the set-up.
void use_default_ranges(sweep::Grid& grid) {
  if (grid.families.empty()) grid.families = {"subsets"};
  const bool subsets = grid.families == std::vector<std::string>{"subsets"};
  const bool unbounded = sweep::ignores_weight(grid);
  // Sets that only euler serves, such as the permutations, grow much faster with n.
  const bool by_euler = std::ranges::any_of(grid.families, [](const std::string& name) {
    return core::family_definition(find_family(name).kind).grid.included ==
           core::GridDefaults::Included::never;
  });
  const std::array<std::string_view, 4> ranges =
      by_euler    ? std::array<std::string_view, 4>{"7..8", "6", "8", "6..7"}
      : subsets   ? std::array<std::string_view, 4>{"28..36:4", "6..7"}
      : unbounded ? std::array<std::string_view, 4>{"16..20:2", "6..7", "2"}
                  : std::array<std::string_view, 4>{"16..20:2", "6..7", "8", "6..7"};
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    const bool taken = std::ranges::any_of(grid.families, [&](const std::string& name) {
      return core::kAxes[i].taken_by(find_family(name));
    });
    if (taken && !ranges[i].empty()) grid.ranges[i] = support::parse_range(ranges[i], "a default");
  }
}

void use_quick_constructions(sweep::Grid& grid, const std::filesystem::path& folder) {
  // A folder that another version made keeps that version's default constructions.
  if (sweep::has_manifest(folder)) {
    const sweep::Folder held = sweep::open_folder(folder);
    if (held.program != sweep::this_program()) grid.constructions = held.grid.constructions;
    if (!grid.constructions.empty()) return;
  }
  std::vector<std::string> slow;
  for (const std::string& name : sweep::completed(grid).constructions) {
    const bool wanted = find_construction(name).cost <= kSlow || name == grid.timing.baseline;
    (wanted ? grid.constructions : slow).push_back(name);
  }
  if (!slow.empty()) {
    say(fmt::format(
        "the default grid leaves out {}, which are slow; -c or any range has them timed",
        fmt::join(slow, ", ")));
  }
}

void require_baseline(const sweep::Grid& grid) {
  std::vector<std::string> names = sweep::completed(grid).constructions;
  for (std::size_t i = 0; i < sweep::generators(grid).size(); ++i)
    names.push_back(sweep::generator_name(i));
  if (std::ranges::count(names, grid.timing.baseline) > 0) return;
  throw InputError(fmt::format("--baseline '{}' is not timed; add it to -c, or choose from {}",
                               grid.timing.baseline, fmt::join(names, ", ")));
}

ExitCode run_bench(const Arguments& arguments) {
  sweep::Grid grid = grid_from(arguments);
  grid.kind = sweep::GridKind::bench;
  grid.timing = timing_from(arguments);
  if (std::ranges::none_of(core::kAxes, [&](auto& axis) { return arguments.has(axis.flag); })) {
    use_default_ranges(grid);
    if (grid.constructions.empty() && grid.exec.empty())
      use_quick_constructions(grid, arguments.text("--out").value_or("/dev/null"));
  }
  if (arguments.has("--baseline")) require_baseline(grid);
  return run_grid(arguments, grid);
}

}  // namespace

Command bench_command() {
  return {
      .name = "bench",
      .summary = "time constructions, and your own generators, over a grid",
      .usage = "[FAMILY...] [OPTIONS] --out DIR",
      .description =
          "Verifies each sequence once, times those that are right, and writes every sample\n"
          "to DIR/timings.csv. One cell runs at a time, on one thread unless -j is given,\n"
          "and its competitors take turns. With --exec all are timed as commands, start-up\n"
          "and output included. The ranges are sweep's; with none, it times subsets with\n"
          "n 28..36:4 and k 6..7. --timeout bounds each run of each competitor.\n" +
          families_help() + constructions_help(),
      .max_operands = SIZE_MAX,
      .options = with_axes(
          "RANGE",
          with_run_options(with_reader_options(
              {{"-c,--construction", "LIST", "default: most that apply, or none with --exec", true},
               {"--check", "LIST", "time this check too: of auto, " + checks::list_checks("and"),
                true},
               {"--exec", "COMMAND", "your generator, as for sweep; named exec, exec-2, ...", true},
               {"--baseline", "NAME", "give each time as a ratio to this competitor's too"},
               {"--repetitions", "R", "samples of each competitor in each cell (default: 7)"},
               {"--min-time", "SECONDS", "a sample repeats shorter work (default: 0.02)"},
               {"--afresh", "", "reuse none of the generators' rows from an unfinished run"}}))),
      .examples =
          {"ucycle bench --out timings",
           "ucycle bench multisets -n 10..24:2 -k 4..8 -c u-concat,u-rule --out u",
           "ucycle bench subsets -n 24..32 -k 6 -c u-concat --exec './mine {n} {k}' --out b"},
      .run = run_bench};
}

}  // namespace ucycle::cli
