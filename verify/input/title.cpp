#include "verify/input/title.hpp"

#include <algorithm>
#include <bitset>
#include <cctype>
#include <set>
#include <vector>

#include "verify/input/notation.hpp"

namespace ucycle::input {
namespace {

constexpr std::size_t kMostLines = 64;

struct Line {
  std::string_view text;
  std::size_t number = 0;
  std::size_t letters = 0;
  std::size_t digits = 0;
  std::size_t longest_run = 0;
};

// Beyond ASCII, the first byte of anything but the dots, quotes and blanks that separate symbols.
bool is_letter(char byte) {
  const int value = byte & 0xff;
  return std::isalpha(value) != 0 || (value > 0xc2 && value != 0xe2 && value != 0xef);
}

Line measured(std::string_view text, std::size_t number) {
  Line line{text, number};
  bool in_command = false;
  for (std::size_t i = 0, run = 0; i < text.size(); ++i) {
    in_command = text[i] == '\\' || (in_command && is_letter(text[i]));
    if ((text[i] & 0xc0) == 0x80) continue;
    run = is_letter(text[i]) && !in_command ? run + 1 : 0;
    line.letters += run > 0 ? 1 : 0;
    line.digits += std::isdigit(text[i] & 0xff) != 0 ? 1 : 0;
    line.longest_run = std::max(line.longest_run, run);
  }
  return line;
}

std::size_t line_end(std::string_view text, std::size_t start) {
  const std::size_t end = std::min(text.find_first_of("\r\n", start), text.size());
  return std::min(end + (text.substr(end).starts_with("\r\n") ? 2 : 1), text.size());
}

// The first lines that have letters or digits and are no comments, each with its line end.
std::vector<Line> content_lines(std::string_view text) {
  std::vector<Line> lines;
  for (std::size_t start = 0, number = 1; start < text.size() && lines.size() < kMostLines;
       ++number) {
    std::string_view line = text.substr(start, line_end(text, start) - start);
    start += line.size();
    line.remove_prefix(std::min(line.find_first_not_of(" \t\""), line.size()));
    const Line one = measured(line, number);
    if (!Lexer::is_comment(line) && one.letters + one.digits > 0) lines.push_back(one);
  }
  return lines;
}

bool has(const Line& line, std::string_view marks) {
  return line.text.find_first_of(marks) != std::string_view::npos;
}

bool is_prose(const Line& line) {
  if (line.text.starts_with("0x") || line.text.starts_with("0X")) return false;
  if (!is_letter(line.text[0])) return line.longest_run >= 3 && line.letters > line.digits;
  const bool oeis_number = line.text[0] == 'A' && line.letters == 1 && line.digits == 6;
  return oeis_number || line.digits == 0 || has(line, "=(:") ||
         (line.longest_run >= 3 && has(line, " _,;\t"));
}

std::set<std::string> words_in(std::string_view text) {
  std::set<std::string> words;
  std::string word;
  for (const char byte : std::string(text) + ' ') {
    if (std::isalnum(byte & 0xff) != 0) {
      word += static_cast<char>(std::tolower(byte & 0xff));
    } else if (!word.empty()) {
      words.insert(std::move(word));
      word.clear();
    }
  }
  return words;
}

std::bitset<256> characters_in(const std::set<std::string>& words) {
  std::bitset<256> found;
  for (const std::string& word : words) {
    for (const unsigned char byte : word) found.set(byte);
  }
  return found;
}

std::size_t count_symbols(std::string_view text) {
  return std::ranges::count_if(
      text, [](char byte) { return is_letter(byte) || std::isdigit(byte & 0xff) != 0; });
}

bool has_inner_blank(std::string_view text) {
  return text.substr(0, text.find_last_not_of(" \r\n")).find(' ') != std::string_view::npos;
}

// Above letters or words, a title is a line whose own are mostly not theirs.
bool is_foreign(const Line& line, std::string_view body, const Family& family,
                bool alphabet_given) {
  const std::uint64_t symbols = alphabet_size(family);
  const std::set<std::string> own = words_in(line.text);
  const std::set<std::string> known = words_in(body);
  const std::bitset<256> letters = characters_in(known);
  if (letters.count() <= symbols) {
    const std::bitset<256> strange = characters_in(own) & ~letters;
    const std::size_t uses = std::ranges::count_if(
        line.text, [&](char byte) { return strange[std::tolower(byte & 0xff)]; });
    return strange.count() >= 2 && letters.count() + strange.count() > symbols &&
           2 * uses > line.letters + line.digits;
  }
  const std::size_t strange =
      std::ranges::count_if(own, [&](auto& w) { return !known.contains(w); });
  return known.size() <= symbols && known.size() + strange > symbols && 2 * strange > own.size() &&
         (own.size() > 1 || !alphabet_given);
}

// Whether what follows a name could be the start of a sequence, and not "3" or "length 1024".
bool could_be_symbols(const Line& rest, std::uint64_t symbols) {
  if (rest.letters > 0) return rest.longest_run >= 12 && !has_inner_blank(rest.text.substr(1));
  const auto too_large = [&](char byte) {
    return byte > '0' && byte <= '9' && static_cast<std::uint64_t>(byte - '0') > symbols;
  };
  return rest.digits >= 3 && std::ranges::none_of(rest.text, too_large);
}

// Where the symbols start in a line such as "U = 0011", "array([0, 0," or "b'aabb'", or 0.
std::size_t label_length(const Line& line, bool is_last, std::uint64_t symbols) {
  if (line.text.starts_with("b'") && std::ranges::count(line.text, '\'') == 2) return 1;
  if (const std::size_t call = line.text.find("([");
      call != line.text.npos && is_letter(line.text[0]))
    return call;
  const std::size_t mark = line.text.find_last_of("=:");
  const std::string_view name = line.text.substr(0, mark);
  if (mark == std::string_view::npos || std::ranges::none_of(name, is_letter)) return 0;
  const Line rest = measured(line.text.substr(mark + 1), 0);
  if (rest.letters + rest.digits == 0) return 0;
  const bool opens = rest.text.find_first_of("[{\"\\") == rest.text.find_first_not_of(' ');
  if (!opens && !rest.text.starts_with(' ') && rest.letters > 0) return 0;
  const bool among_parameters = name.find('=') != name.npos && rest.digits < 16;
  return is_last || opens || (!among_parameters && could_be_symbols(rest, symbols)) ? mark + 1 : 0;
}

}  // namespace

Heading first_lines(std::string_view text, std::uint64_t lines) {
  Heading heading;
  for (; heading.lines < lines && heading.length < text.size(); ++heading.lines) {
    heading.length = line_end(text, heading.length);
  }
  return heading;
}

Heading find_heading(std::string_view text, std::string_view alphabet, const Family& family) {
  const std::vector<Line> lines = content_lines(text);
  if (lines.empty()) return {};
  const auto offset = [&](const Line& line) -> std::size_t {
    return line.text.data() - text.data();
  };
  const auto from = [&](const Line& line) { return text.substr(offset(line)); };
  const auto label_in = [&](const Line& line) {
    return label_length(line, &line == &lines.back(), alphabet_size(family));
  };
  // A FASTA header is the only title of its record.
  const std::string_view above = text.substr(0, offset(lines[0]));
  if (above.starts_with('>') || above.find("\n>") != above.npos) return {};
  if (!has(lines[0], " ,;=:('") && is_cycle_length(family, count_symbols(from(lines[0]))))
    return {};

  auto body =
      std::ranges::find_if(lines, [&](const Line& l) { return label_in(l) > 0 || !is_prose(l); });
  if (body == lines.end() ||
      (label_in(*body) == 0 && (std::ranges::any_of(alphabet, is_letter) || body->digits == 0))) {
    // The symbols are letters too. Take the longest title that leaves them.
    body = lines.begin();
    for (auto line = lines.begin() + 1; line != lines.end() && line - lines.begin() <= 4; ++line) {
      const std::string_view known = alphabet.empty() ? from(*line).substr(0, 1 << 16) : alphabet;
      // Where every letter is a symbol, only the blanks and the length tell a title.
      const bool fits =
          !has_inner_blank(from(*line)) && is_cycle_length(family, count_symbols(from(*line)));
      const auto is_title = [&](const Line& l) {
        return is_foreign(l, known, family, !alphabet.empty()) || (fits && has_inner_blank(l.text));
      };
      if (std::all_of(lines.begin(), line, is_title)) body = line;
    }
  }
  const std::size_t label = label_in(*body);
  if (body == lines.begin() && label == 0) return {};
  return {offset(*body) + label, body == lines.begin() ? 0 : body->number - 1};
}

}  // namespace ucycle::input
