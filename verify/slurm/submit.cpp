#include "verify/slurm/submit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <set>
#include <sstream>
#include <thread>

#include "ucycle/family.hpp"
#include "verify/io/numbers.hpp"
#include "verify/io/process.hpp"

namespace ucycle::slurm {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

fs::path own_folder(const Submission& submission) { return submission.folder / "slurm"; }

fs::path shard_script_path(const Submission& submission) {
  return own_folder(submission) / fmt::format("shards-{}.sh", submission.shards);
}

// In --output, % starts a pattern, and a backslash turns all patterns off.
std::string output_flag(const Submission& submission, std::string_view pattern) {
  const std::string folder = own_folder(submission);
  if (folder.find('\\') != std::string::npos) return "--output=/dev/null";
  return fmt::format("--output={}/{}", fmt::join(io::split(folder, '%'), "%%"), pattern);
}

// Job and array index of all that the user has in the queue. `squeue -j` fails on a purged job, and
// `sacct` needs a database.
std::multimap<std::string, std::string> queued() {
  std::istringstream lines(io::output_of({"squeue", "--noheader", "--all", "--array",
                                          fmt::format("--user={}", ::getuid()), "--format=%F %K"}));
  std::multimap<std::string, std::string> tasks;
  for (std::string job, index; lines >> job >> index;) tasks.emplace(job, index);
  return tasks;
}

std::uint32_t max_array_size() {
  std::istringstream words(io::output_of({"scontrol", "show", "config"}));
  std::string word;
  while (words >> word && word != "MaxArraySize") {
  }
  std::uint32_t size = 0;
  if (words >> word >> size && size > 0) return size;
  throw InputError("this Slurm allows no job arrays; submit --shard I/N yourself");
}

// --parsable prints "id" or "id;cluster".
std::string sbatch(const std::vector<std::string>& words) {
  const std::string output = io::output_of(words);
  for (const std::string_view line : io::split(output, '\n')) {
    const std::string_view job = line.substr(0, line.find(';'));
    if (!job.empty() && job.find_first_not_of("0123456789") == job.npos) return std::string(job);
  }
  throw InputError(fmt::format("sbatch gave no job number, but: {}", output));
}

// The user's arguments come after our defaults and before what the sweep depends on.
std::vector<std::string> sbatch_command(const Submission& submission, std::string_view log,
                                        const std::vector<std::string>& rest) {
  std::vector<std::string> words{"sbatch", "--parsable", output_flag(submission, log)};
  words.insert(words.end(), submission.sbatch_arguments.begin(), submission.sbatch_arguments.end());
  words.insert(words.end(), rest.begin(), rest.end());
  return words;
}

// Takes the shards that are still in the queue out of `shards`, and returns their arrays.
std::set<std::string> drop_queued(const Submission& submission,
                                  std::vector<std::uint32_t>& shards) {
  const auto tasks = queued();
  std::set<std::string> jobs;
  std::set<std::uint32_t> busy;
  for (const fs::directory_entry& entry : fs::directory_iterator(own_folder(submission))) {
    if (entry.path().extension() != ".job") continue;
    const std::string job = entry.path().stem();
    std::uint32_t count = 0;
    std::uint32_t offset = 0;
    std::ifstream(entry.path()) >> count >> offset;
    for (auto [task, end] = tasks.equal_range(job); task != end; ++task) {
      if (count != submission.shards) {
        throw InputError(
            fmt::format("job {} is still running this sweep in {} shards; use --slurm {}, "
                        "or scancel it",
                        job, count, count));
      }
      jobs.insert(job);
      busy.insert(offset + std::strtoul(task->second.c_str(), nullptr, 10));
    }
  }
  std::erase_if(shards, [&](std::uint32_t shard) { return busy.contains(shard); });
  return jobs;
}

}  // namespace

void require_usable(const Submission& submission) {
  for (const std::string& argument : submission.sbatch_arguments) {
    const std::string name = argument.substr(0, argument.find('='));
    if (name == "--array" || name.starts_with("-a") || name == "--wrap" || name == "--wait") {
      throw InputError(fmt::format("--sbatch-arg={} would replace what --slurm sets", argument));
    }
  }
  if (!submission.sbatch_arguments.empty() && !submission.sbatch_arguments[0].starts_with('-')) {
    throw InputError("--sbatch-arg takes an option of sbatch, as in --sbatch-arg=--time=2:00:00");
  }
  for (const char* program : {"sbatch", "squeue", "scontrol"}) {
    if (io::find_program(program)) continue;
    throw InputError(fmt::format(
        "--slurm needs {}, which is not on PATH; without Slurm use --shard I/N", program));
  }
}

std::vector<std::string> array_command(const Submission& submission, std::uint32_t offset,
                                       const std::vector<std::uint32_t>& indices) {
  std::string list = io::spell_range(indices);
  // Slurm writes 2..5 as 2-5.
  std::ranges::replace(list, '.', '-');
  list.erase(
      std::unique(list.begin(), list.end(), [](char a, char b) { return a == '-' && b == '-'; }),
      list.end());
  return sbatch_command(submission, "%A_%a.out",
                        {"--array=" + list, shard_script_path(submission), std::to_string(offset)});
}

Submitted submit(const Submission& submission, std::vector<std::uint32_t> shards) {
  // Slurm would find a missing log folder only at launch.
  fs::create_directories(own_folder(submission));
  const std::size_t unfinished = shards.size();
  const std::set<std::string> earlier = drop_queued(submission, shards);
  Submitted submitted{shards.size(), unfinished - shards.size(), {earlier.begin(), earlier.end()}};

  io::publish(shard_script_path(submission), shard_script(submission));
  const std::uint32_t size = max_array_size();
  std::map<std::uint32_t, std::vector<std::uint32_t>> arrays;
  for (const std::uint32_t shard : shards) arrays[shard / size * size].push_back(shard % size);
  for (const auto& [offset, indices] : arrays) {
    submitted.jobs.push_back(sbatch(array_command(submission, offset, indices)));
    io::publish(own_folder(submission) / (submitted.jobs.back() + ".job"),
                fmt::format("{} {}\n", submission.shards, offset));
  }

  // After a failed task, afterok would wait for ever.
  const fs::path script = own_folder(submission) / "merge.sh";
  io::publish(script, merge_script(submission));
  submitted.jobs.push_back(sbatch(sbatch_command(
      submission, "merge-%j.out",
      {fmt::format("--dependency=afterany:{}", fmt::join(submitted.jobs, ":")), script})));
  return submitted;
}

bool await(const std::vector<std::string>& jobs, const std::atomic<bool>& stop) {
  // Short sweeps return promptly, and long ones ask a shared controller twice a minute.
  int failures = 0;
  for (auto pause = 500ms; !stop;
       pause = std::min<std::chrono::milliseconds>(pause * 11 / 10, 30s)) {
    for (auto slept = 0ms; slept < pause && !stop; slept += 100ms)
      std::this_thread::sleep_for(100ms);
    try {
      const auto tasks = queued();
      if (std::ranges::none_of(jobs, [&](const auto& job) { return tasks.contains(job); }))
        return true;
      failures = 0;
    } catch (const InputError& error) {
      if (++failures == 20) throw std::runtime_error(error.what());
    }
  }
  return false;
}

}  // namespace ucycle::slurm
