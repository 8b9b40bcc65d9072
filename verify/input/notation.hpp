// What the words of a text mean, as the options say or as its start suggests.
#pragma once

#include <map>
#include <vector>

#include "verify/input/lexer.hpp"
#include "verify/input/options.hpp"

namespace ucycle::input {

struct Notation {
  /// Never `automatic`.
  Spelling spelling = Spelling::digits;
  /// For numbers: the one that stands for the family's first symbol.
  Symbol first = 0;
  bool first_inferred = false;
  bool zero_padded = false;
  /// For letters and words: each one's place in the alphabet.
  std::map<std::string, Symbol, std::less<>> places;
  bool fold_case = false;
  /// The start of the text may not have shown every letter, and their order does not matter.
  bool may_grow = false;
  /// For a hex constant: leading zero bits to add, or if negative to drop.
  std::int64_t padding = 0;
};

/// The start of a text, as words.
struct Sample {
  std::vector<Token> tokens;
  /// The text has no more.
  bool whole = false;
};

/// The entries of --alphabet. Throws InputError if they do not suit the family.
std::vector<std::string> alphabet_entries(const Family& family, std::string_view alphabet);

/// Adds to `notes` whatever it infers. Throws InputError for what is ambiguous.
Notation choose_notation(const Family& family, const Options& options, const Sample& sample,
                         std::vector<std::string>& notes);

/// The part of choose_notation() for letters and words.
Notation choose_alphabet(const Family& family, const Options& options, const Sample& sample,
                         std::vector<std::string>& notes);

/// Whether `count` symbols are the family's cycle, with or without the wrap-around.
bool is_cycle_length(const Family& family, std::uint64_t count);
std::uint64_t alphabet_size(const Family& family);
/// The digits of a hex or binary constant, without 0x or 0b and a suffix such as ULL.
std::string_view constant_digits(std::string_view word);

}  // namespace ucycle::input
