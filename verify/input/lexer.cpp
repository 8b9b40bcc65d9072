#include "verify/input/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "ucycle/family.hpp"
#include "verify/io/text.hpp"

namespace ucycle::input {
namespace {

// Enough to hold any LaTeX command that is known, and any comment mark.
constexpr std::size_t kLookahead = 32;
constexpr std::size_t kLongestPart = 4096;

constexpr std::u32string_view kSeparators = U"·⋅∙•‘’“”„«»⟨⟩，；、\u00a0\u202f\u3000\ufeff";
constexpr std::array<std::string_view, 17> kLatexCommands{
    "cdot", "tt",    "texttt", "mathtt", "mathrm", "mathbf", "text", "underline", "overline",
    "quad", "qquad", "left",   "right",  "langle", "rangle", "mbox", "newline"};

std::size_t characters_in(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xc0) != 0x80; });
}

}  // namespace

void refuse(const Token& token, std::size_t offset, std::string_view why) {
  const std::string_view from = token.text.substr(offset);
  std::string_view rest = from;
  const char32_t character = io::take_character(rest);
  const bool visible = character > ' ' && (character < 0x7f || character > 0xa0);
  const std::string shown = visible
                                ? fmt::format("'{}'", from.substr(0, from.size() - rest.size()))
                                : fmt::format("U+{:04X}", static_cast<std::uint32_t>(character));
  throw InputError(fmt::format("line {}, column {}: {} {}{}", token.line,
                               token.column + characters_in(token.text.substr(0, offset)), shown,
                               why, character < ' ' ? "; for binary input use --format raw" : ""));
}

Lexer::Lexer(std::string_view own, std::string_view more_separators,
             std::function<void(const Token&)> take)
    : own_(own), take_(std::move(take)) {
  for (int byte = 0; byte < 128; ++byte) {
    if (std::isalnum(byte) != 0 || byte == '_') ascii_[byte] = Kind::word;
  }
  for (const char byte : std::string_view(" \t\f,;()[]{}\"'`")) ascii_[byte] = Kind::separator;
  for (const char byte : more_separators) ascii_[byte] = Kind::separator;
  for (const unsigned char byte : own) {
    if (byte < 128) ascii_[byte] = Kind::word;
  }
  ascii_['\n'] = ascii_['\r'] = Kind::line_end;
}

bool Lexer::is_comment(std::string_view line) {
  return line.find_first_of("#%>") == 0 || line.starts_with("//") || line.starts_with("-- ");
}

Lexer::Kind Lexer::kind_of(std::string_view text, std::size_t& length) const {
  length = 1;
  if (const auto byte = static_cast<unsigned char>(text[0]); byte < 128) return ascii_[byte];
  std::string_view rest = text;
  const char32_t character = io::take_character(rest);
  length = text.size() - rest.size();
  if (own_.find(text.substr(0, length)) != std::string::npos) return Kind::word;
  if (kSeparators.find(character) != kSeparators.npos ||
      (character >= 0x2000 && character <= 0x200b)) {
    return Kind::separator;
  }
  const bool punctuation = character < 0xc0 || (character >= 0x2000 && character < 0x2300);
  return punctuation || character == 0xfffd ? Kind::stray : Kind::word;
}

std::size_t Lexer::take_word(std::string_view text, bool last) {
  std::size_t end = 0;
  std::size_t columns = 0;
  for (std::size_t length = 0; end < text.size(); end += length, ++columns) {
    const auto byte = static_cast<unsigned char>(text[end]);
    length = 1;
    if ((byte < 128 ? ascii_[byte] : kind_of(text.substr(end), length)) != Kind::word) break;
  }
  const bool unfinished = end == text.size() && !last;
  if (unfinished && end < kLongestPart) return 0;
  if (full_stop_.line != 0) refuse(full_stop_, 0, "is no symbol or separator");
  at_.text = text.substr(0, end);
  take_(at_);
  at_.column += columns;
  at_.continued = unfinished;
  any_word_ = true;
  line_blank_ = after_blank_ = false;
  return end;
}

std::size_t Lexer::take_latex(std::string_view text) const {
  if (text.size() > 1 && text.find_first_of(",;:! \\{}[]()", 1) == 1) return 2;
  if (const std::size_t close = text.substr(0, kLookahead).find('}');
      close != text.npos && (text.starts_with("\\begin{") || text.starts_with("\\end{"))) {
    return close + 1;
  }
  std::size_t end = 1;
  while (end < std::min(text.size(), kLookahead) && std::isalpha(text[end] & 0xff) != 0) ++end;
  if (std::ranges::count(kLatexCommands, text.substr(1, end - 1)) > 0) return end;
  refuse(at_, 0, fmt::format("starts {}, which is no known separator", text.substr(0, end)));
}

std::size_t Lexer::take_special(std::string_view text) {
  at_.text = text;
  if (text[0] == '\\') return take_latex(text);
  // After symbols, a mark counts only if blanks set it off, so that a slip hides nothing.
  const bool set_off =
      after_blank_ && (text.starts_with("# ") || text.starts_with("% ") || text.starts_with("// "));
  if (line_blank_ ? is_comment(text) : set_off) {
    if (text[0] == '>' && any_word_) refuse(at_, 0, "starts a second record; give one sequence");
    in_comment_ = true;
    ++comments_;
  } else if (text[0] == '.' && any_word_ && full_stop_.line == 0) {
    full_stop_ = {".", at_.line, at_.column};
  } else {
    refuse(at_, 0, "is no symbol or separator");
  }
  return 1;
}

// Returns the bytes that it used, or 0 if it needs more text.
std::size_t Lexer::step(std::string_view text, bool last) {
  std::size_t length = 0;
  const Kind kind = kind_of(text, length);
  if (kind == Kind::word && !in_comment_) return take_word(text, last);
  if (text.size() < kLookahead && !last) return 0;
  at_.continued = false;
  if (kind == Kind::line_end) {
    at_ = {.line = at_.line + 1};
    in_comment_ = false;
    line_blank_ = after_blank_ = true;
    return text.starts_with("\r\n") ? 2 : 1;
  }
  if (in_comment_) return std::min(text.find_first_of("\r\n"), text.size());
  if (kind == Kind::stray) length = take_special(text);
  at_.column += kind == Kind::stray ? length : 1;
  after_blank_ = text[0] == ' ' || text[0] == '\t';
  // A spreadsheet puts quotes round a comment that has commas.
  line_blank_ = line_blank_ && (after_blank_ || text[0] == '"');
  return length;
}

void Lexer::feed(std::string_view text, bool last) {
  std::string joined;
  if (!waiting_.empty()) text = joined = waiting_.append(text);
  while (!text.empty()) {
    const std::size_t used = step(text, last);
    if (used == 0) break;
    text.remove_prefix(used);
  }
  waiting_ = text;
}

}  // namespace ucycle::input
