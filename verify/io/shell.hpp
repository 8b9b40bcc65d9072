// Command lines as text, in both directions. No shell is ever run.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ucycle::io {

/// One word that a POSIX shell reads back as exactly `text`.
std::string shell_word(std::string_view text);
std::string shell_line(const std::vector<std::string>& words);
/// Splits at blanks, honouring quotes and backslashes as a shell does, and expands nothing.
/// Throws InputError for an open quote.
std::vector<std::string> split_words(std::string_view line);

}  // namespace ucycle::io
