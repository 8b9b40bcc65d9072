// Talking to Slurm. Its commands are run without a shell.
#pragma once

#include <atomic>

#include "verify/slurm/script.hpp"

namespace ucycle::slurm {

/// Throws InputError if Slurm's commands are missing or an argument would break the array.
void require_usable(const Submission& submission);

/// The sbatch command for tasks `indices` of an array whose task 0 is the shard `offset`.
std::vector<std::string> array_command(const Submission& submission, std::uint32_t offset,
                                       const std::vector<std::uint32_t>& indices);

struct Submitted {
  std::size_t shards = 0;
  std::size_t already_queued = 0;
  /// The arrays that hold the unfinished shards, old and new, and last the merge.
  std::vector<std::string> jobs;
};

/// Submits those of the shards that an earlier submission has not left in the queue, in as many
/// arrays as MaxArraySize demands, and a merge after them all.
Submitted submit(const Submission& submission, std::vector<std::uint32_t> shards);

/// Returns true when none of the jobs is in the queue, and false if `stop` is set first.
bool await(const std::vector<std::string>& jobs, const std::atomic<bool>& stop);

}  // namespace ucycle::slurm
