// What this process may use.
#pragma once

#include <cstdint>
#include <string>

namespace ucycle::io {

/// The least of the affinity mask, the cgroup's quota and the Slurm allocation.
unsigned available_threads();
/// Bytes: the least of free memory, the cgroup's limit, `ulimit -v` and the Slurm allocation.
std::uint64_t available_memory();
/// The processor's model name.
std::string cpu_model();

}  // namespace ucycle::io
