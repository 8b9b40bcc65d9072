#include "cli/console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>

#include "verify/io/files.hpp"

namespace ucycle::cli {

bool print(std::string_view data) { return io::write_all(STDOUT_FILENO, data, "standard output"); }

void say(std::string_view message) {
  std::fputs(fmt::format("ucycle: {}\n", message).c_str(), stderr);
}

}  // namespace ucycle::cli
