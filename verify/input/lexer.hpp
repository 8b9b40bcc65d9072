// Cuts text into words. It knows separators, comments and LaTeX, and nothing of what words mean.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>

namespace ucycle::input {

struct Token {
  std::string_view text;
  /// From 1; a column is a character.
  std::uint64_t line = 1;
  std::uint64_t column = 1;
  /// A very long word comes in parts; this marks all but the first.
  bool continued = false;
};

/// Throws InputError for the character at byte `offset` of the token.
[[noreturn]] void refuse(const Token& token, std::size_t offset, std::string_view why);

class Lexer {
 public:
  /// The characters of `own` are parts of words, whatever they would otherwise be.
  Lexer(std::string_view own, std::string_view more_separators,
        std::function<void(const Token&)> take);

  /// Takes valid UTF-8 in whole characters. Throws InputError at a stray one.
  void feed(std::string_view text, bool last);
  std::uint64_t comments() const { return comments_; }

  /// Whether a line, without its indentation, is a comment or a FASTA header.
  static bool is_comment(std::string_view line);

 private:
  enum class Kind : std::uint8_t { stray, word, separator, line_end };

  Kind kind_of(std::string_view text, std::size_t& length) const;
  std::size_t step(std::string_view text, bool last);
  std::size_t take_word(std::string_view text, bool last);
  std::size_t take_special(std::string_view text);
  std::size_t take_latex(std::string_view text) const;

  std::array<Kind, 128> ascii_{};
  std::string own_;
  std::function<void(const Token&)> take_;
  std::string waiting_;
  Token at_;
  /// A full stop may only end the sequence.
  Token full_stop_{.line = 0};
  bool in_comment_ = false;
  bool line_blank_ = true;
  bool after_blank_ = true;
  bool any_word_ = false;
  std::uint64_t comments_ = 0;
};

}  // namespace ucycle::input
