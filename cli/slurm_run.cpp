#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "cli/console.hpp"
#include "cli/grid_run.hpp"
#include "cli/interrupt.hpp"
#include "verify/io/shell.hpp"
#include "verify/slurm/submit.hpp"

namespace ucycle::cli {
namespace {

namespace fs = std::filesystem;

// Threads and memory are passed on only if given, so that a task takes them from its allocation.
slurm::Submission submission_from(const Arguments& arguments, const sweep::Plan& plan) {
  const std::uint64_t shards = *arguments.count("--slurm");
  if (shards < 1 || shards > sweep::kMaxShards) throw InputError("--slurm takes 1 to 10^6 shards");
  const fs::path folder = fs::absolute(*arguments.text("--out"));
  slurm::Submission submission{fs::read_symlink("/proc/self/exe"),
                               folder,
                               fs::current_path(),
                               sweep::command_line(plan.grid(), folder),
                               static_cast<std::uint32_t>(shards),
                               arguments.all("--sbatch-arg")};
  for (const char* flag : {"--threads", "--memory", "--timeout"}) {
    if (const auto value = arguments.text(flag)) {
      submission.arguments.insert(submission.arguments.end(), {flag, *value});
    }
  }
  if (arguments.has("--mix-versions")) submission.arguments.emplace_back("--mix-versions");
  return submission;
}

std::vector<std::uint32_t> unfinished_shards(const fs::path& folder, std::uint32_t count) {
  const sweep::Survey survey(folder);
  const auto progress = sweep::shard_progress(survey.plan, survey.ledger, count);
  std::vector<std::uint32_t> shards;
  for (std::uint32_t shard = 0; shard < count; ++shard) {
    if (!progress[shard].finished) shards.push_back(shard);
  }
  return shards;
}

}  // namespace

ExitCode run_on_slurm(const Arguments& arguments, const sweep::Plan& plan) {
  const slurm::Submission submission = submission_from(arguments, plan);
  if (arguments.has("--dry-run")) {
    std::vector<std::uint32_t> all(submission.shards);
    std::iota(all.begin(), all.end(), 0);
    // Every line of it must be a comment, whatever the paths hold.
    std::string command = io::shell_line(slurm::array_command(submission, 0, all));
    std::ranges::replace(command, '\n', '?');
    print(fmt::format(
        "{}\n# Submitted with: {}\n# Then a job with --dependency=afterany runs: ucycle merge\n",
        slurm::shard_script(submission), command));
    return kPassed;
  }
  slurm::require_usable(submission);
  const sweep::Folder folder =
      sweep::claim_folder(submission.folder, plan.grid(), arguments.has("--mix-versions"));
  if (const std::string message = sweep::retire_stale_journals(folder); !message.empty())
    say(message);
  const std::vector<std::uint32_t> shards = unfinished_shards(submission.folder, submission.shards);
  if (shards.empty()) {
    say("every shard is finished, so none is submitted");
    return merge_folder(submission.folder);
  }
  const slurm::Submitted submitted = slurm::submit(submission, shards);
  say(fmt::format("submitted {} of {} shards ({} more were in the queue); see: ucycle status {}",
                  submitted.shards, submission.shards, submitted.already_queued,
                  io::shell_word(*arguments.text("--out"))));
  print(fmt::format("{}\n", fmt::join(submitted.jobs, "\n")));
  if (!arguments.has("--wait")) return kPassed;
  if (slurm::await(submitted.jobs, watch_for_interrupts())) return merge_folder(submission.folder);
  say("no longer waiting; the jobs go on");
  return kIncomplete;
}

}  // namespace ucycle::cli
