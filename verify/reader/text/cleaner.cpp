#include "verify/reader/text/cleaner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "core/platform/cloned_loops.hpp"
#include "verify/reader/common/characters.hpp"

namespace ucycle::reader {
namespace {

// This many bytes hold any known LaTeX command and the start of any comment.
constexpr std::size_t kLookahead = 32;

constexpr std::string_view kLatexCommands =
    "cdot tt texttt mathtt mathrm mathbf text underline overline quad qquad left right langle "
    "rangle mbox newline mid";

// Whether a byte may start a comment or a command, or is not ASCII. The same expression tests each
// lane of a vector of bytes.
template <class Bytes>
auto is_special(Bytes bytes) {
  return (bytes == '#') | (bytes == '%') | (bytes == '/') | (bytes == '\\') | (bytes == '>') |
         (bytes == '-') | (bytes == '(') | (bytes < 0);
}

// The length of the whole 64-byte blocks that start the text and have no special byte. It uses the
// compiler's vector types, because the compiler would turn a loop over bytes into a switch.
std::size_t plain_blocks(std::string_view text) {
  constexpr std::size_t kBlock = 64;
  using Bytes = signed char __attribute__((vector_size(16)));
  std::size_t length = 0;
  for (; length + kBlock <= text.size(); length += kBlock) {
    Bytes any{};
    for (std::size_t i = 0; i < kBlock; i += sizeof(Bytes)) {
      Bytes bytes;
      std::memcpy(&bytes, &text[length + i], sizeof(bytes));
      any |= is_special(bytes);
    }
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(any);
    if ((halves[0] | halves[1]) != 0) break;
  }
  return length;
}

std::size_t plain_length(std::string_view text) {
  std::size_t length = core::cloned<plain_blocks>(text);
  while (length < text.size() && is_special(static_cast<signed char>(text[length])) == 0) ++length;
  return length;
}

// Returns the ASCII character that means the same as a typographic one, or 0 if there is none.
char ascii_equivalent(char32_t character) {
  const auto among = [&](std::u32string_view set) { return set.find(character) != set.npos; };
  // These are the mathematical digits, such as 𝟶, and then the full-width forms, such as ０.
  if (character >= 0x1d7ce && character <= 0x1d7ff) return '0' + (character - 0x1d7ce) % 10;
  if (character >= 0xff01 && character <= 0xff5e) return character - 0xff01 + '!';
  // These are the zeros of the Arabic, Persian and Devanagari digits.
  for (const char32_t zero : {0x660, 0x6f0, 0x966}) {
    if (character - zero < 10) return '0' + (character - zero);
  }
  if (among(U"\u00a0\u202f\u205f\u3000") || (character >= 0x2000 && character <= 0x200a))
    return ' ';
  if (among(U"·⋅∙•\u200b\u2060\u2062\u2063\ufeff")) return kGroupSeparator;
  constexpr std::u32string_view kFancy = U"‘’“”„«»⟨⟩、−│";
  return among(kFancy) ? "''\"\"\"\"\"(),-|"[kFancy.find(character)] : 0;
}

// Whether a line is a comment, by its first characters. Some lines only look like one, and must not
// be hidden: PARI/GP's answer "%1 = ", a #define that holds the sequence, a spreadsheet's error
// such as #N/A in the place of a symbol, and a tibble's "# ℹ 3 more rows".
bool is_line_comment(std::string_view text) {
  if (take(text, "%")) return !take_number(text) || !text.starts_with(" = ");
  constexpr std::array<std::string_view, 10> kNotComments{
      "#define ", "#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NAME?", "#NUM!", "# ℹ", "# …", "# ..."};
  const auto starts = [&](std::string_view start) { return text.starts_with(start); };
  return (text.starts_with('#') && std::ranges::none_of(kNotComments, starts)) ||
         text.starts_with('>') || text.starts_with("//") || text.starts_with("-- ");
}

}  // namespace

void Cleaner::put(std::string_view text, std::string& out) {
  if (text.empty()) return;
  out += text;
  written_ += text.size();
  previous_ = text.back();
  if (text.find('\n') != text.npos) {
    line_ += support::count_line_ends(text);
    text.remove_prefix(text.rfind('\n') + 1);
    line_blank_ = true;
    column_ = 1;
  }
  // Text longer than one character comes from copy_plain(), so each of its bytes is a character.
  column_ += text.size() <= 4 ? count_characters(text) : text.size();
  // A spreadsheet puts quotes round a comment that has commas.
  line_blank_ = line_blank_ && text.find_first_not_of(" \t\"") == text.npos;
}

std::size_t Cleaner::copy_plain(std::string_view text, std::string& out) {
  const std::size_t length = plain_length(text);
  put(text.substr(0, length), out);
  return length;
}

// After symbols, a comment must be set off by blanks, as in "0011 # done". Otherwise a typo such as
// "00#11" would hide the rest of the line.
bool Cleaner::opens_comment(std::string_view text) {
  const char next = byte_at(text, 1);
  const bool set_off = is_one_of(previous_, " \t");
  if (text.starts_with("/*") && !is_ascii_letter(previous_) && !is_one_of(previous_, "./")) {
    closer_ = "*/";
  } else if (text.starts_with("(* ")) {
    closer_ = "*)";
  } else if (line_blank_ ? is_line_comment(text)
                         : (set_off && is_one_of(text[0], "#%") && next == ' ') ||
                               (text.starts_with("//") && is_one_of(previous_, " \t,;"))) {
    closer_ = "\n";
  }
  return !closer_.empty();
}

std::size_t Cleaner::take_comment(std::string_view text, std::string& out) {
  if (closer_ == "\n") {
    const std::size_t length = std::min(text.find('\n'), text.size());
    comment_length_ += length;
    if (length == text.size()) return length;
    put("\n", out);
    closer_ = {};
    return length + 1;
  }
  if (text.starts_with(closer_)) {
    put("  ", out);
    closer_ = {};
    return 2;
  }
  ++comment_length_;
  put(text[0] == '\n' ? "\n" : " ", out);
  return take_char(text).size();
}

// A backslash joins two lines, or starts LaTeX such as \, or \cdot or \begin{equation}, which
// becomes as many separators as it has bytes. Any other backslash stays, to be refused later.
std::size_t Cleaner::take_backslash(std::string_view text, std::string& out) {
  if (text.starts_with("\\\n")) {
    if (joins.empty() || joins.back().offset != written_) joins.push_back({written_, 0});
    ++joins.back().lines;
    any_join = true;
    ++line_;
    column_ = 1;
    return 2;
  }
  std::string_view rest = text.substr(1, kLookahead - 1);
  std::size_t length = 0;
  if (is_one_of(byte_at(text, 1), ",;:! \\{}[]()")) {
    length = 2;
  } else if (rest.starts_with("begin{") || rest.starts_with("end{")) {
    const std::size_t close = rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz{*");
    length = byte_at(rest, close) == '}' ? close + 2 : 0;
  } else if (const auto name = take_while(rest, is_ascii_letter); is_listed(name, kLatexCommands)) {
    length = name.size() + 1;
  }
  any_latex = true;
  put(length == 0 ? "\\" : std::string(length, kGroupSeparator), out);
  return std::max<std::size_t>(length, 1);
}

std::size_t Cleaner::take_special(std::string_view text, std::string& out) {
  std::string_view rest = text;
  const char32_t character = support::take_character(rest);
  const std::string_view unit = text.substr(0, text.size() - rest.size());
  const bool is_symbol = protected_.find(unit) != std::string::npos;
  if (!is_symbol && character == '\\') return take_backslash(text, out);
  if (!is_symbol && opens_comment(text.substr(0, kLookahead))) {
    ++comments;
    opened_ = {line_, column_};
    comment_length_ = 0;
    if (character == '>') put(">", out);
    if (closer_ == "\n") return 1;
    put("  ", out);
    return 2;
  }
  const char ascii = is_symbol ? '\0' : ascii_equivalent(character);
  put(ascii != 0 ? std::string_view(&ascii, 1) : unit, out);
  return unit.size();
}

void Cleaner::clean(std::string_view text, bool last, std::string& out) {
  std::string joined;
  if (!waiting_.empty()) text = joined = waiting_.append(text);
  while (!text.empty()) {
    if (closer_.empty()) text.remove_prefix(copy_plain(text, out));
    if (text.empty() || (text.size() < kLookahead && !last)) break;
    text.remove_prefix(closer_.empty() ? take_special(text, out) : take_comment(text, out));
    if (comment_length_ > longest_comment_) {
      longest_comment_ = comment_length_;
      longest_comment_line = opened_.line;
    }
  }
  waiting_ = text;
  if (last && closer_.size() > 1) {
    refuse(opened_, fmt::format("this comment is never closed; end it with {}", closer_));
  }
}

}  // namespace ucycle::reader
