// How a sequence is written. Whatever is left open is inferred.
#pragma once

#include <optional>
#include <string>

#include "ucycle/family.hpp"
#include "verify/io/text.hpp"

namespace ucycle::input {

enum class Spelling : std::uint8_t { automatic, digits, numbers, letters, words, hex, bfile };
enum class Form : std::uint8_t { automatic, cyclic, linear };

struct Options {
  bool raw = false;
  io::Encoding encoding = io::Encoding::automatic;
  std::optional<std::uint64_t> skip_lines;
  Spelling spelling = Spelling::automatic;
  /// The symbols in order: "ACGT", or words between commas or spaces.
  std::optional<std::string> alphabet;
  /// The number that stands for the family's first symbol.
  std::optional<Symbol> first_symbol;
  Form form = Form::automatic;
};

}  // namespace ucycle::input
