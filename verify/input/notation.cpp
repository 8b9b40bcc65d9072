#include "verify/input/notation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>

namespace ucycle::input {
namespace {

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

// Saturates, and gives 0 for a word that is no number.
std::uint64_t value_of(const Token& token) {
  std::uint64_t value = 0;
  const auto error = std::from_chars(token.text.begin(), token.text.end(), value).ec;
  return error == std::errc::result_out_of_range ? UINT64_MAX : value;
}

bool has_leading_zero(const Token& token) { return token.text.size() > 1 && token.text[0] == '0'; }

std::uint64_t count_bytes(const Sample& sample, bool (*wanted)(char)) {
  std::uint64_t count = 0;
  for (const Token& token : sample.tokens) count += std::ranges::count_if(token.text, wanted);
  return count;
}

std::uint64_t count_bytes(const Sample& sample) {
  return count_bytes(sample, [](char) { return true; });
}

bool is_binary(const Family& family) { return alphabet_size(family) == 2; }

bool looks_hex(const Family& family, const Sample& sample) {
  const std::string start = io::lowered(sample.tokens[0].text.substr(0, 3));
  if (start.size() == 3 &&
      (start.starts_with("0x") || (start.starts_with("0b") && is_binary(family)))) {
    return true;
  }
  const std::uint64_t length = count_bytes(sample);
  const std::uint64_t digits = count_bytes(sample, is_digit);
  return is_binary(family) && 4 * length == family.size() && digits > 0 && digits < length &&
         count_bytes(sample, [](char byte) { return std::isxdigit(byte & 0xff) != 0; }) == length;
}

// Lines of an index and a value. "0 0 / 1 1" is also a cycle, so small indices need more evidence.
bool looks_bfile(const Family& family, const Sample& sample) {
  const std::vector<Token>& tokens = sample.tokens;
  const std::size_t lines = tokens.size() / 2;
  std::size_t counted = 0;
  std::uint64_t last = 0;
  for (; counted < lines; ++counted) {
    const Token& index = tokens[2 * counted];
    if (tokens[2 * counted + 1].line != index.line || has_leading_zero(index)) break;
    // A small gap is let through here, to be reported when the line is read.
    if (counted > 0 &&
        (tokens[2 * counted - 1].line == index.line || value_of(index) - last - 1 > 2))
      break;
    last = value_of(index);
  }
  if (counted < 2 || (counted < 8 && 2 * counted != tokens.size())) return false;
  if (last > family.last_symbol() + 1 && last <= 9) return true;
  return !is_cycle_length(family, tokens.size()) &&
         (counted >= 4 || is_cycle_length(family, lines));
}

// With single-digit symbols, a word is a block of digits, unless it is 1..10 that are written.
bool looks_one_to_ten(const Family& family, const Sample& sample) {
  return family.largest_symbol() == 9 && family.first_symbol() == 0 && sample.tokens.size() >= 10 &&
         std::ranges::all_of(sample.tokens, [](const Token& token) {
           return token.text == "10" || (token.text.size() == 1 && token.text != "0");
         });
}

void require_separated(const Family& family, const Sample& sample, Notation& notation) {
  const std::size_t width = std::to_string(family.last_symbol() + 1).size();
  notation.zero_padded = std::ranges::all_of(sample.tokens, [&](const Token& token) {
    return token.text.size() == sample.tokens[0].text.size() && token.text.size() <= width;
  });
  const auto too_large = [&](const Token& token) {
    return value_of(token) > family.last_symbol() + 1;
  };
  const std::size_t large = std::ranges::count_if(sample.tokens, too_large);
  if (4 * large <= sample.tokens.size() || sample.tokens.size() == family.size()) return;
  const Token& token = *std::ranges::find_if(sample.tokens, too_large);
  throw InputError(fmt::format(
      "line {}, column {}: digits run together are ambiguous, since symbols go above 9 (up to {}); "
      "separate the symbols, or give --spelling digits",
      token.line, token.column, family.largest_symbol()));
}

void infer_first(const Family& family, const Sample& sample, Notation& notation) {
  std::uint64_t least = UINT64_MAX;
  std::uint64_t most = 0;
  const auto see = [&](std::uint64_t value) {
    least = std::min(least, value);
    most = std::max(most, value);
  };
  for (std::size_t i = 0; i < sample.tokens.size(); ++i) {
    if (notation.spelling == Spelling::digits) {
      for (const char byte : sample.tokens[i].text) see(is_digit(byte) ? byte - '0' : most);
    } else if (notation.spelling == Spelling::numbers || i % 2 == 1) {
      see(value_of(sample.tokens[i]));
    }
  }
  // In part of a text the largest symbol may be still to come.
  const std::uint64_t largest = family.largest_symbol();
  const Strings& set = family.strings();
  if (family.first_symbol() == 0) {
    const bool has_zeros = set.min_weight + set.t - 1 <= set.full_weight();
    notation.first_inferred =
        least > 0 &&
        (most == largest + 1 || (!sample.whole && has_zeros && least == 1 && most <= largest));
  } else {
    notation.first_inferred = least == 0 && (sample.whole ? most + 1 == largest : most < largest);
  }
  if (notation.first_inferred) notation.first = 1 - family.first_symbol();
}

// A constant is a number, so its width in digits says little about its leading zeros.
std::int64_t constant_padding(const Family& family, const Sample& sample) {
  if (sample.tokens.size() != 1 || !sample.whole || !family.size()) return 0;
  const std::string_view word = sample.tokens[0].text;
  const std::string_view digits = constant_digits(word);
  const std::int64_t width = word.starts_with("0b") && digits.size() < word.size() ? 1 : 4;
  const std::int64_t bits = width * (digits.size() - std::ranges::count(digits, '_'));
  if (is_cycle_length(family, bits)) return 0;
  const std::int64_t padding = static_cast<std::int64_t>(*family.size()) - bits;
  if (padding > 0)
    return padding <= static_cast<std::int64_t>(family.window_length()) ? padding : 0;
  const std::size_t zeros = std::min(digits.find_first_not_of('0'), digits.size());
  std::int64_t spare = width * static_cast<std::int64_t>(zeros);
  if (width == 4 && zeros < digits.size()) {
    spare += (digits[zeros] < '8') + (digits[zeros] < '4') + (digits[zeros] < '2');
  }
  return -padding <= spare ? padding : 0;
}

Spelling infer_spelling(const Family& family, const Sample& sample) {
  if (looks_hex(family, sample)) return Spelling::hex;
  const std::uint64_t digits = count_bytes(sample, is_digit);
  const std::uint64_t all = count_bytes(sample);
  const bool named =
      std::ranges::none_of(sample.tokens, [](auto& t) { return is_digit(t.text[0]); });
  const bool beyond_nine = digits < all && family.largest_symbol() > 9 &&
                           (is_cycle_length(family, all) || 16 * digits < 15 * all);
  if (2 * digits < all || named || beyond_nine) return Spelling::letters;
  if (looks_bfile(family, sample)) return Spelling::bfile;
  return family.largest_symbol() > 9 || looks_one_to_ten(family, sample) ? Spelling::numbers
                                                                         : Spelling::digits;
}

}  // namespace

bool is_cycle_length(const Family& family, std::uint64_t count) {
  return family.size() &&
         (count == *family.size() || count == *family.size() + family.window_length() - 1);
}

std::uint64_t alphabet_size(const Family& family) {
  return std::uint64_t{family.last_symbol()} - family.first_symbol() + 1;
}

std::string_view constant_digits(std::string_view word) {
  const bool binary = word.starts_with("0b") && word.find_first_not_of("01_uUlL", 2) == word.npos;
  if (binary || word.starts_with("0x") || word.starts_with("0X")) word.remove_prefix(2);
  return word.substr(0, word.find_last_not_of("uUlL") + 1);
}

Notation choose_notation(const Family& family, const Options& options, const Sample& sample,
                         std::vector<std::string>& notes) {
  const bool inferring = options.spelling == Spelling::automatic;
  Notation notation{.spelling = inferring ? infer_spelling(family, sample) : options.spelling,
                    .first = options.first_symbol.value_or(family.first_symbol())};
  if (options.alphabet || notation.spelling == Spelling::letters ||
      notation.spelling == Spelling::words) {
    return choose_alphabet(family, options, sample, notes);
  }
  if (notation.spelling == Spelling::hex) {
    if (!is_binary(family))
      throw InputError("a hex constant spells binary sequences only, with t = 2");
    notation.padding = constant_padding(family, sample);
    if (inferring)
      notes.emplace_back("a hex or binary constant, most significant bit first (--spelling)");
    if (notation.padding != 0) notes.push_back(fmt::format("a width of {} bits", *family.size()));
    return notation;
  }
  notation.zero_padded = !inferring;
  if (inferring && notation.spelling == Spelling::numbers)
    require_separated(family, sample, notation);
  if (inferring && notation.spelling == Spelling::bfile) {
    notes.emplace_back("a b-file, with an index and a symbol on each line (--spelling)");
  }
  if (!options.first_symbol) infer_first(family, sample, notation);
  if (notation.first_inferred) {
    notes.push_back(fmt::format("symbols counted from {}, read as from {} (--first-symbol)",
                                notation.first, family.first_symbol()));
  }
  return notation;
}

}  // namespace ucycle::input
