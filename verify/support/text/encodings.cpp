#include "verify/support/text/encodings.hpp"

#include <algorithm>
#include <bit>

#include "core/platform/cloned_loops.hpp"

namespace ucycle::support {
namespace {

// Windows-1252 differs from Latin-1 in the bytes 0x80 to 0x9f.
constexpr std::u32string_view kWindowsBlock =
    U"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
static_assert(kWindowsBlock.size() == 32);

// UTF-16 writes a character above U+FFFF as a high surrogate and then a low one.
bool is_high_surrogate(char32_t unit) { return unit >= 0xd800 && unit < 0xdc00; }
bool is_low_surrogate(char32_t unit) { return unit >= 0xdc00 && unit < 0xe000; }
bool is_surrogate(char32_t unit) { return is_high_surrogate(unit) || is_low_surrogate(unit); }

// The length of the valid multi-byte character that starts `bytes`, or 0.
std::size_t valid_length(std::string_view bytes) {
  const std::size_t length = std::countl_one(static_cast<unsigned char>(bytes[0]));
  if (length < 2 || length > 4 || length > bytes.size()) return 0;
  if (!std::ranges::all_of(bytes.substr(1, length - 1),
                           [](char b) { return (b & 0xc0) == 0x80; })) {
    return 0;
  }
  const char32_t character = take_character(bytes);
  const char32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
  return character >= least && character <= 0x10ffff && !is_surrogate(character) ? length : 0;
}

bool has_no_high_bit(std::string_view bytes) {
  unsigned char all = 0;
  for (const char byte : bytes) all |= byte;
  return all < 0x80;
}

// A count that fits a byte lets the compiler use a lane for each byte of the text.
std::size_t line_ends_in(std::string_view text) {
  constexpr std::size_t kBlock = 192;
  std::size_t count = 0;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    std::uint8_t in_block = 0;
    for (std::size_t i = 0; i < kBlock; ++i) in_block += text[i] == '\n' ? 1 : 0;
    count += in_block;
  }
  return count + std::ranges::count(text, '\n');
}

}  // namespace

std::size_t count_line_ends(std::string_view text) { return core::cloned<line_ends_in>(text); }

bool is_ascii(std::string_view bytes) { return core::cloned<has_no_high_bit>(bytes); }

bool Utf8Transcoder::keeps(std::string_view bytes) const {
  const bool wide = encoding_ == Encoding::utf16le || encoding_ == Encoding::utf16be;
  return started_ && waiting_.empty() && !wide && is_ascii(bytes);
}

void append_character(std::string& text, char32_t character) {
  if (character < 0x80) return text.push_back(static_cast<char>(character));
  // The first byte starts with a 1 bit for each byte of the character. Each extra byte holds 6
  // bits.
  const int extra = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xff80 >> extra) | (character >> (6 * extra)));
  for (int i = extra - 1; i >= 0; --i)
    text += static_cast<char>(0x80 | ((character >> (6 * i)) & 0x3f));
}

char32_t take_character(std::string_view& text) {
  const auto first = static_cast<unsigned char>(text[0]);
  const std::size_t length = std::max(1, std::countl_one(first));
  char32_t character = length == 1 ? first : first & 0x7f >> length;
  for (std::size_t i = 1; i < length; ++i) character = character << 6 | (text[i] & 0x3f);
  text.remove_prefix(length);
  return character;
}

std::string_view Utf8Transcoder::sniff(std::string_view bytes) {
  using enum Encoding;
  started_ = true;
  const bool little = bytes.starts_with("\xff\xfe");
  const bool big = bytes.starts_with("\xfe\xff");
  if (encoding_ == automatic && bytes.size() >= 2) {
    const auto printable = [&](std::size_t i) {
      return bytes[i] >= ' ' || bytes[i] == '\n' || bytes[i] == '\r';
    };
    if (little || (bytes[1] == 0 && printable(0))) encoding_ = utf16le;
    if (big || (bytes[0] == 0 && printable(1))) encoding_ = utf16be;
    if (encoding_ != automatic) inferred_ = "UTF-16";
  }
  if ((little && encoding_ == utf16le) || (big && encoding_ == utf16be)) return bytes.substr(2);
  return bytes.starts_with("\xef\xbb\xbf") && encoding_ != windows1252 ? bytes.substr(3) : bytes;
}

std::size_t Utf8Transcoder::from_bytes(std::string_view bytes, bool last, std::string& text) {
  if (is_ascii(bytes)) {
    text += bytes;
    return bytes.size();
  }
  for (std::size_t i = 0; i < bytes.size();) {
    const auto byte = static_cast<unsigned char>(bytes[i]);
    if (byte >= 0x80 && !last && bytes.size() - i < 4) return i;
    const std::size_t length = byte < 0x80                          ? 1
                               : encoding_ == Encoding::windows1252 ? 0
                                                                    : valid_length(bytes.substr(i));
    if (length > 0) {
      text += bytes.substr(i, length);
    } else if (encoding_ == Encoding::utf8) {
      append_character(text, kReplacement);
    } else {
      append_character(text, byte < 0xa0 ? kWindowsBlock[byte - 0x80] : byte);
      if (encoding_ == Encoding::automatic) inferred_ = "Windows-1252";
    }
    i += std::max<std::size_t>(length, 1);
  }
  return bytes.size();
}

std::size_t Utf8Transcoder::from_utf16(std::string_view bytes, bool last, std::string& text) const {
  const std::size_t high = encoding_ == Encoding::utf16le ? 1 : 0;
  const auto unit = [&](std::size_t i) -> char32_t {
    if (i + 1 >= bytes.size()) return kReplacement;
    return (bytes[i + high] & 0xff) << 8 | (bytes[i + 1 - high] & 0xff);
  };
  for (std::size_t i = 0; i < bytes.size(); i += 2) {
    if (!last && bytes.size() - i < 4) return i;
    char32_t character = unit(i);
    if (is_high_surrogate(character) && is_low_surrogate(unit(i + 2))) {
      i += 2;
      character = 0x10000 + ((character & 0x3ff) << 10 | (unit(i) & 0x3ff));
    }
    append_character(text, is_surrogate(character) ? kReplacement : character);
  }
  return bytes.size();
}

void Utf8Transcoder::decode(std::string_view bytes, bool last, std::string& text) {
  std::string joined;
  if (!waiting_.empty()) {
    joined = waiting_ + std::string(bytes);
    bytes = joined;
  }
  // It waits for no more bytes than a byte-order mark needs, since a user who types a line of two
  // bytes expects an answer.
  if (started_ || last || bytes.size() >= (bytes.starts_with('\xef') ? 3 : 2)) {
    if (!started_) bytes = sniff(bytes);
    const bool wide = encoding_ == Encoding::utf16le || encoding_ == Encoding::utf16be;
    bytes.remove_prefix(wide ? from_utf16(bytes, last, text) : from_bytes(bytes, last, text));
  }
  waiting_ = bytes;
}

std::string to_utf8(std::string_view bytes) {
  std::string text;
  Utf8Transcoder().decode(bytes, true, text);
  return text;
}

std::string lowered(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) letter = letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
  return lower;
}

std::string one_line(std::string_view bytes) {
  std::string line;
  for (const char byte : bytes) {
    const bool blank = static_cast<unsigned char>(byte) <= ' ' || byte == 0x7f;
    if (!blank || (!line.empty() && line.back() != ' ')) line += blank ? ' ' : byte;
  }
  if (line.ends_with(' ')) line.pop_back();
  std::string text;
  Utf8Transcoder(Encoding::utf8).decode(line, true, text);
  return text;
}

}  // namespace ucycle::support
