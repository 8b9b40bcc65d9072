// Titles above a sequence, and a name in front of it.
#pragma once

#include <cstdint>
#include <string>

#include "ucycle/family.hpp"

namespace ucycle::input {

struct Heading {
  /// Bytes from the start of the text. It may end inside a line, as "U = " does.
  std::size_t length = 0;
  std::size_t lines = 0;
};

/// `alphabet` is the user's, or empty. A line of symbols with a slip in it is never taken for a
/// title: the slip must be reported.
Heading find_heading(std::string_view text, std::string_view alphabet, const Family& family);

/// The first `lines` lines.
Heading first_lines(std::string_view text, std::uint64_t lines);

}  // namespace ucycle::input
