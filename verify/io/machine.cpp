#include "verify/io/machine.hpp"

#include <oneapi/tbb/info.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <vector>

#include "verify/io/numbers.hpp"

namespace ucycle::io {
namespace {

namespace fs = std::filesystem;

// In all of these, 0 stands for "no limit known".
void lower(std::uint64_t& limit, std::uint64_t other) {
  if (other > 0) limit = std::min(limit, other);
}

std::uint64_t from_environment(const char* name) {
  const char* text = std::getenv(name);
  return text == nullptr ? 0 : std::strtoull(text, nullptr, 10);
}

std::uint64_t from_file(const fs::path& path, int field = 0) {
  std::ifstream file(path);
  std::string word;
  for (int i = 0; i <= field; ++i) file >> word;
  return std::max(0LL, std::strtoll(word.c_str(), nullptr, 10));
}

std::string labelled_value(const char* path, std::string_view label) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    const std::size_t start = line.find_first_not_of(" \t:", label.size());
    if (line.starts_with(label) && start != std::string::npos) return line.substr(start);
  }
  return {};
}

// This process's cgroups and their ancestors, whose limits bind too, in versions 1 and 2.
std::vector<fs::path> cgroup_folders(std::string_view controller) {
  std::vector<fs::path> folders;
  std::ifstream file("/proc/self/cgroup");
  for (std::string line; std::getline(file, line);) {
    const auto fields = split(line, ':');
    if (fields.size() < 3) continue;
    if (!fields[1].empty() && std::ranges::count(split(fields[1], ','), controller) == 0) continue;
    folders.push_back(fs::path("/sys/fs/cgroup") / fields[1]);
    for (const fs::path& part : fs::path(fields[2]).relative_path()) {
      folders.push_back(folders.back() / part);
    }
  }
  return folders;
}

std::uint64_t slurm_cpus() {
  const std::uint64_t per_task = from_environment("SLURM_CPUS_PER_TASK");
  return per_task > 0 ? per_task : from_environment("SLURM_CPUS_ON_NODE");
}

}  // namespace

unsigned available_threads() {
  std::uint64_t threads = tbb::info::default_concurrency();
  const auto quota = [&](std::uint64_t time, std::uint64_t period) {
    if (period > 0) lower(threads, (time + period - 1) / period);
  };
  for (const fs::path& folder : cgroup_folders("cpu")) {
    quota(from_file(folder / "cpu.max"), from_file(folder / "cpu.max", 1));
    quota(from_file(folder / "cpu.cfs_quota_us"), from_file(folder / "cpu.cfs_period_us"));
  }
  lower(threads, slurm_cpus());
  return static_cast<unsigned>(threads);
}

std::uint64_t available_memory() {
  auto bytes = static_cast<std::uint64_t>(::sysconf(_SC_PHYS_PAGES)) * ::sysconf(_SC_PAGESIZE);
  const std::string free_kibibytes = labelled_value("/proc/meminfo", "MemAvailable");
  lower(bytes, std::strtoull(free_kibibytes.c_str(), nullptr, 10) << 10);
  for (const fs::path& folder : cgroup_folders("memory")) {
    lower(bytes, from_file(folder / "memory.max"));
    lower(bytes, from_file(folder / "memory.limit_in_bytes"));
  }
  if (rlimit limit{}; ::getrlimit(RLIMIT_AS, &limit) == 0) lower(bytes, limit.rlim_cur);
  lower(bytes, from_environment("SLURM_MEM_PER_NODE") << 20);
  lower(bytes,
        (from_environment("SLURM_MEM_PER_CPU") << 20) * std::max<std::uint64_t>(slurm_cpus(), 1));
  return bytes;
}

std::string cpu_model() {
  const std::string model = labelled_value("/proc/cpuinfo", "model name");
  return model.empty() ? "unknown" : model;
}

}  // namespace ucycle::io
