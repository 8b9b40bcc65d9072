#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/grid_run.hpp"
#include "verify/io/numbers.hpp"
#include "verify/io/shell.hpp"
#include "verify/tables/csv.hpp"

namespace ucycle::cli {
namespace {

void say_gaps(const sweep::Folder& folder, const sweep::Plan& plan, const sweep::Ledger& ledger) {
  constexpr std::size_t kMostListed = 64;
  const std::vector<std::string> commands = sweep::filling_commands(folder, plan, ledger);
  if (commands.empty()) return;
  std::string text = "to do what is missing, run:";
  for (std::size_t i = 0; i < std::min(commands.size(), kMostListed); ++i)
    text += "\n  " + commands[i];
  if (commands.size() > kMostListed) {
    text += fmt::format("\n  and {} more shards, which 'ucycle status' lists",
                        commands.size() - kMostListed);
  }
  say(text);
}

ExitCode say_summary(const tables::Summary& summary, const sweep::Folder& folder) {
  for (const std::string& line : summary.problem_lines()) say(line);
  say(fmt::format("{}: {}", summary.verdict(), summary.totals()));
  say(fmt::format("table: {}", folder.table().string()));
  return exit_code(summary.outcome());
}

}  // namespace

ExitCode exit_code(tables::Outcome outcome) {
  if (outcome == tables::Outcome::passed) return kPassed;
  return outcome == tables::Outcome::failed ? kFailed : kIncomplete;
}

ExitCode conclude(const sweep::Folder& folder, const sweep::Plan& plan,
                  const sweep::Ledger& ledger) {
  const tables::Summary summary = sweep::write_table(folder, ledger);
  if (plan.nonexistent() > 0) {
    say(fmt::format("{} combinations do not exist or have no construction, and get no row",
                    io::with_commas(plan.nonexistent())));
  }
  const ExitCode code = say_summary(summary, folder);
  if (summary.count(tables::Status::error) > 0) say_gaps(folder, plan, ledger);
  return code;
}

tables::Summary summary_of_table(const sweep::Survey& survey) {
  tables::CsvReader reader = tables::open_table(survey.folder.table());
  tables::Summary summary;
  for (const tables::ResultRow& row : tables::read_results(reader)) summary.add(row);
  summary.expect_rows(survey.plan.rows());
  return summary;
}

ExitCode merge_folder(const std::filesystem::path& path) {
  const sweep::Survey survey(path);
  for (const std::string& warning : sweep::warnings(survey.folder, survey.notes)) say(warning);
  if (!survey.folder.table_only()) return conclude(survey.folder, survey.plan, survey.ledger);
  say("there are no journals to merge, so the table stays as it is");
  return say_summary(summary_of_table(survey), survey.folder);
}

Command merge_command() {
  return {.name = "merge",
          .summary = "join the shards of a sweep into its table",
          .usage = "DIR",
          .description =
              "Writes DIR/results.csv from the shards' records. A row passes only if all its\n"
              "pieces are there, agree and meet at their seams. Gaps give exit 3 and the\n"
              "commands that fill them.\n",
          .min_operands = 1,
          .max_operands = 1,
          .examples = {"ucycle merge big"},
          .run = [](const Arguments& arguments) { return merge_folder(arguments.operands[0]); }};
}

}  // namespace ucycle::cli
