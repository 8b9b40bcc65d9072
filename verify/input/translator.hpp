// Turns words into a family's printed symbols.
#pragma once

#include "verify/input/notation.hpp"

namespace ucycle::input {

class Translator {
 public:
  Translator(const Family& family, Notation notation);

  /// Appends the token's symbols. Throws InputError, with line and column, if it has none.
  void translate(const Token& token, Word& symbols);
  /// Throws InputError if the text ends in the middle of something.
  void finish() const;

 private:
  Symbol number(const Token& token) const;
  Symbol shifted(const Token& token, std::size_t offset, Symbol value) const;
  Symbol place_of(const Token& token, std::size_t offset, std::size_t length);
  void digits(const Token& token, Word& symbols) const;
  void letters(const Token& token, Word& symbols);
  void constant(const Token& token, Word& symbols);
  void bfile(const Token& token, Word& symbols);

  Notation notation_;
  Symbol first_symbol_;
  std::uint64_t alphabet_size_;
  /// A cache of place_of() for ASCII letters; 0 for none, else the place plus 1.
  std::array<Symbol, 128> ascii_places_{};
  int bits_in_digit_ = 4;
  std::optional<std::uint64_t> next_index_;
  std::uint64_t index_line_ = 0;
  bool awaiting_value_ = false;
};

}  // namespace ucycle::input
