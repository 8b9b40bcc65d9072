// Data goes to standard output, messages to standard error.
#pragma once

#include <string_view>

namespace ucycle::cli {

/// Unbuffered. Returns false if the reader has closed the pipe, which is no error and must not
/// change a verdict's exit code. Throws io::WriteError for any other failure.
bool print(std::string_view data);
/// One line on standard error, after the program's name.
void say(std::string_view message);

}  // namespace ucycle::cli
