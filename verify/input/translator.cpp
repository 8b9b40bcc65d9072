#include "verify/input/translator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace ucycle::input {
namespace {

template <class Number>
Number parse(const Token& token) {
  Number value = 0;
  const auto [end, error] = std::from_chars(token.text.begin(), token.text.end(), value);
  if (end != token.text.end()) refuse(token, end - token.text.begin(), "is no digit or separator");
  if (error != std::errc() || token.continued) {
    refuse(token, 0, "starts a number that is too large; digits run together are ambiguous here");
  }
  return value;
}

}  // namespace

Translator::Translator(const Family& family, Notation notation)
    : notation_(std::move(notation)),
      first_symbol_(family.first_symbol()),
      alphabet_size_(alphabet_size(family)) {}

Symbol Translator::shifted(const Token& token, std::size_t offset, Symbol value) const {
  if (std::uint64_t{value} + first_symbol_ < notation_.first) {
    refuse(
        token, offset,
        fmt::format("is below the first symbol, {}{}; set it with --first-symbol", notation_.first,
                    notation_.first_inferred ? ", which the start of the input suggested" : ""));
  }
  // A value that would wrap round is as foreign as the largest.
  return std::min<std::uint64_t>(std::uint64_t{value} + first_symbol_ - notation_.first,
                                 UINT32_MAX);
}

Symbol Translator::number(const Token& token) const {
  const auto value = parse<Symbol>(token);
  if (token.text.size() > 1 && token.text[0] == '0' && !notation_.zero_padded) {
    refuse(token, 0,
           "starts digits run together, which are ambiguous when symbols go above 9; separate the "
           "symbols, or give --spelling digits or numbers");
  }
  return shifted(token, 0, value);
}

void Translator::digits(const Token& token, Word& symbols) const {
  const std::span bytes(reinterpret_cast<const std::uint8_t*>(token.text.data()),
                        token.text.size());
  std::uint8_t least = UINT8_MAX;
  std::uint8_t most = 0;
  for (const std::uint8_t byte : bytes) {
    least = std::min(least, byte);
    most = std::max(most, byte);
  }
  const bool sound = least >= '0' && most <= '9' && least - '0' + first_symbol_ >= notation_.first;
  for (std::size_t i = 0; !sound && i < bytes.size(); ++i) {
    if (bytes[i] < '0' || bytes[i] > '9') refuse(token, i, "is no digit or separator");
    shifted(token, i, bytes[i] - '0');
  }
  const std::size_t start = symbols.size();
  const Symbol shift = first_symbol_ - notation_.first - '0';
  symbols.insert(symbols.end(), bytes.begin(), bytes.end());
  for (Symbol& symbol : std::span(symbols).subspan(start)) symbol += shift;
}

Symbol Translator::place_of(const Token& token, std::size_t offset, std::size_t length) {
  const std::string_view text = token.text.substr(offset, length);
  const std::string unit = notation_.fold_case ? io::lowered(text) : std::string(text);
  auto& places = notation_.places;
  if (const auto found = places.find(unit); found != places.end()) return found->second;
  if (!notation_.may_grow || places.size() == alphabet_size_ || length > 200) {
    refuse(token, offset,
           fmt::format("{} not among the {} symbols of the alphabet; see --alphabet",
                       notation_.spelling == Spelling::words ? "starts a word that is" : "is",
                       places.size()));
  }
  return places.emplace(unit, places.size()).first->second;
}

void Translator::letters(const Token& token, Word& symbols) {
  for (std::string_view rest = token.text; !rest.empty();) {
    const std::size_t offset = token.text.size() - rest.size();
    const char32_t character = io::take_character(rest);
    Symbol uncached = 0;
    Symbol& known = character < ascii_places_.size() ? ascii_places_[character] : uncached;
    if (known == 0) known = place_of(token, offset, token.text.size() - rest.size() - offset) + 1;
    symbols.push_back(known - 1 + first_symbol_);
  }
}

void Translator::constant(const Token& token, Word& symbols) {
  const std::string_view text = token.continued ? token.text : constant_digits(token.text);
  const std::size_t start = text.data() - token.text.data();
  if (!token.continued) bits_in_digit_ = start > 0 && token.text[1] == 'b' ? 1 : 4;
  if (text.empty()) refuse(token, 0, "starts no hex constant");
  for (; notation_.padding > 0; --notation_.padding) symbols.push_back(first_symbol_);
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '_') continue;
    Symbol value = 0;
    if (std::from_chars(&text[i], &text[i] + 1, value, 1 << bits_in_digit_).ec != std::errc()) {
      refuse(token, start + i, "is no digit of the constant");
    }
    for (int bit = bits_in_digit_ - 1; bit >= 0; --bit) {
      if (notation_.padding < 0 && (value >> bit & 1) == 0) {
        ++notation_.padding;
      } else {
        symbols.push_back((value >> bit & 1) + first_symbol_);
      }
    }
  }
}

void Translator::bfile(const Token& token, Word& symbols) {
  if ((token.line == index_line_) != awaiting_value_) {
    refuse(token, 0, "is out of place: each line of a b-file has an index and one symbol");
  }
  awaiting_value_ = !awaiting_value_;
  if (!awaiting_value_) return symbols.push_back(number(token));
  const auto index = parse<std::uint64_t>(token);
  if (next_index_ && index != *next_index_) {
    refuse(token, 0, fmt::format("starts the index {}, where {} is due", index, *next_index_));
  }
  next_index_ = index + 1;
  index_line_ = token.line;
}

void Translator::translate(const Token& token, Word& symbols) {
  switch (notation_.spelling) {
    case Spelling::numbers:
      return symbols.push_back(number(token));
    case Spelling::letters:
      return letters(token, symbols);
    case Spelling::words:
      return symbols.push_back(place_of(token, 0, token.text.size()) + first_symbol_);
    case Spelling::hex:
      return constant(token, symbols);
    case Spelling::bfile:
      return bfile(token, symbols);
    default:
      return digits(token, symbols);
  }
}

void Translator::finish() const {
  if (awaiting_value_)
    throw InputError(fmt::format("line {}: the index has no symbol", index_line_));
}

}  // namespace ucycle::input
