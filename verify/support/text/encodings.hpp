// Turns bytes in any supported encoding into valid UTF-8, for the sequence reader and the CSV
// reader, and makes any bytes safe to show in a message. No other file knows about encodings.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ucycle::support {

inline bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

/// What stands for bytes that cannot be decoded.
inline constexpr char32_t kReplacement = 0xfffd;

enum class Encoding : std::uint8_t { automatic, utf8, utf16le, utf16be, windows1252 };

/// Turns a stream into valid UTF-8 without a byte-order mark, however it is cut into chunks. Unless
/// it is given an encoding, it recognises UTF-16 by its byte-order mark or its zero bytes, and
/// takes any byte that is not valid UTF-8 as Windows-1252.
class Utf8Transcoder {
 public:
  explicit Utf8Transcoder(Encoding encoding = Encoding::automatic) : encoding_(encoding) {}

  /// Appends to `text`. Bytes of an unfinished character wait for the next call, unless `last`.
  /// What cannot be decoded becomes U+FFFD.
  void decode(std::string_view bytes, bool last, std::string& text);
  /// Whether decode() would append exactly these bytes and change no state, so that the caller can
  /// skip it.
  bool keeps(std::string_view bytes) const;
  /// The name of the encoding if it was inferred and is not UTF-8, and otherwise empty.
  std::string_view inferred() const { return inferred_; }

 private:
  /// Chooses the encoding from the first bytes, and returns them without any byte-order mark.
  std::string_view sniff(std::string_view bytes);
  /// Each of these returns the number of bytes that it consumed.
  std::size_t from_bytes(std::string_view bytes, bool last, std::string& text);
  std::size_t from_utf16(std::string_view bytes, bool last, std::string& text) const;

  Encoding encoding_;
  bool started_ = false;
  std::string waiting_;
  std::string_view inferred_;
};

/// Decodes a whole text, in the encoding that a Utf8Transcoder infers.
std::string to_utf8(std::string_view bytes);

/// Removes the first character of valid UTF-8, and returns it.
char32_t take_character(std::string_view& text);

/// Returns the text with its ASCII letters in lower case.
std::string lowered(std::string_view text);

/// Returns any bytes as valid UTF-8 on one line. Each run of blanks and control characters becomes
/// one space, and the ends are trimmed.
std::string one_line(std::string_view bytes);

/// Appends a character as UTF-8.
void append_character(std::string& text, char32_t character);

bool is_ascii(std::string_view bytes);
std::size_t count_line_ends(std::string_view text);

}  // namespace ucycle::support
