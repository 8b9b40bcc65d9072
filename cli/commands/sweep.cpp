// The `sweep` command: its help and options. grid_run.cpp runs the grid.
#include "cli/commands/commands.hpp"
#include "cli/commands/grid_run.hpp"
#include "cli/options/family_options.hpp"
#include "cli/options/grid_options.hpp"
#include "cli/options/reader_options.hpp"
#include "verify/checks/registry.hpp"

namespace ucycle::cli {

Command sweep_command() {
  return {
      .name = "sweep",
      .summary = "verify constructions over a grid of parameters",
      .usage = "[FAMILY...] [OPTIONS] --out DIR",
      .description =
          "Generates and checks every cell of a grid, and writes DIR/results.csv.\n"
          "A range is 5, 2..12, 2..20:2 or a comma list of those. By default n is 1..8,\n"
          "t is 1..4, w is every weight, and k is 1..n for subsets and 1..8 for multisets.\n"
          "With an --exec that has no {w}, and no -w, the sets have no weight bound. The\n"
          "options from --format to --strict say how its output is read, as for verify.\n" +
          families_help() + constructions_help(),
      .max_operands = SIZE_MAX,
      .options = with_axes(
          "RANGE",
          with_run_options(with_reader_options(
              {{"-c,--construction", "LIST", "default: most that apply, or none with --exec", true},
               {"--check", "LIST", "of auto (default), " + checks::list_checks("and"), true},
               {"--exec", "COMMAND",
                "your generator; fills in {family} {n} {k} {t} {w} {min_weight}"},
               {"--afresh", "", "reuse none of the generator's rows from an unfinished run"}}))),
      .examples =
          {"ucycle sweep subsets multisets -n 2..12 -k 2..6 --out sweep",
           "ucycle sweep bounded -n 2..9 -t 2..5 -c u-concat,u-rule --check hash,orbit --out u",
           "ucycle sweep subsets -n 2..12 --exec './mine {n} {k}' --timeout 10 --out mine"},
      .run = [](const Arguments& arguments) { return run_grid(arguments, grid_from(arguments)); }};
}

}  // namespace ucycle::cli
