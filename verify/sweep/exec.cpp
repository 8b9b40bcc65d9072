#include "verify/sweep/exec.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <set>

#include "core/axes.hpp"
#include "verify/input/reader.hpp"
#include "verify/io/crc.hpp"
#include "verify/io/process.hpp"
#include "verify/io/shell.hpp"

namespace ucycle::sweep {
namespace {

void fill(std::string& word, std::string_view name, std::string_view value) {
  const std::string placeholder = fmt::format("{{{}}}", name);
  for (std::size_t at = 0; (at = word.find(placeholder, at)) != std::string::npos;) {
    word.replace(at, placeholder.size(), value);
  }
}

void require_success(io::Process& process, const std::function<void()>& idle) {
  if (const std::string failure = process.wait(idle); !failure.empty()) {
    throw std::runtime_error("the generator " + failure);
  }
}

}  // namespace

std::vector<std::string> generator_words(std::string_view command, const Family& family) {
  std::vector<std::string> words = io::split_words(command);
  for (std::string& word : words) {
    fill(word, "family", family.name());
    for (const core::Axis& axis : core::kAxes) {
      const auto& value = family.parameters().*axis.member;
      fill(word, axis.column, value ? std::to_string(*value) : "");
    }
  }
  return words;
}

void require_runnable(std::string_view command) {
  const std::vector<std::string> words = io::split_words(command);
  if (words.empty()) throw InputError("--exec needs a program");
  if (words[0].find('{') == std::string::npos && !io::find_program(words[0])) {
    throw InputError(fmt::format("--exec: '{}' is not found, or is not executable", words[0]));
  }
}

std::string generator_digest(std::string_view command) {
  static const std::set<std::filesystem::path> kScripts{".py",  ".sh", ".bash", ".pl",   ".rb",
                                                        ".js",  ".jl", ".R",    ".sage", ".jar",
                                                        ".lua", ".gp", ".g",    ".m",    ".awk"};
  const std::vector<std::string> words = io::split_words(command);
  if (words.empty()) return {};
  // Other files among the arguments may be the generator's own logs, which change as it runs.
  std::vector<std::filesystem::path> files;
  for (const std::filesystem::path word : std::span(words).subspan(1)) {
    std::error_code ignored;
    if (kScripts.contains(word.extension()) && is_regular_file(word, ignored))
      files.push_back(word);
  }
  // An interpreter from PATH may differ between nodes without the generator differing.
  const auto program = io::find_program(words[0]);
  if (program && (files.empty() || words[0].find('/') != std::string::npos))
    files.push_back(*program);
  std::uint32_t crc = 0;
  for (const std::filesystem::path& file : files) {
    if (::access(file.c_str(), R_OK) != 0) continue;
    const std::string content = io::read_file(file);
    crc = io::crc32(crc, std::as_bytes(std::span(content)));
  }
  return fmt::format("{:08x}", crc);
}

std::string run_generator(std::string_view command, const Family& family, const Sink& sink) {
  io::Process process(generator_words(command, family));
  const std::function<void()> idle = [&] { sink(Block()); };
  bool ended = false;
  const input::Source source = [&](std::span<char> buffer) {
    const std::size_t got = process.read(buffer, idle);
    ended = got == 0;
    return got;
  };
  std::string inferred;
  try {
    inferred = input::read_cycle(family, {}, source, sink);
  } catch (const InputError& error) {
    // A crash explains what it left of the output.
    if (ended) require_success(process, idle);
    throw std::runtime_error(fmt::format("the generator's output is unreadable: {}", error.what()));
  }
  if (ended) require_success(process, idle);
  return inferred;
}

}  // namespace ucycle::sweep
