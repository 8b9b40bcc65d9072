#include "verify/reader/text/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "verify/support/text/numbers.hpp"

namespace ucycle::reader {
namespace {

constexpr std::size_t kChunk = 1 << 16;

LineRange lines_of(const Options& options) {
  const std::uint64_t skipped = std::min(options.skip_lines.value_or(0), UINT64_MAX - 1);
  return options.lines.value_or(LineRange{.first = skipped + 1});
}

// How much text may pass without a symbol: 64 MiB, and with --column also 64 bytes for each symbol
// of the cycle, because another column or key may hold a cycle too.
std::uint64_t max_idle_bytes(const Request& request) {
  const std::uint64_t symbols = request.options.column ? request.size : 0;
  return (1 << 26) + 64 * std::min(symbols, std::uint64_t{1} << 56);
}

support::Encoding encoding_of(const Options& options) {
  const bool open = options.encoding == support::Encoding::automatic;
  return open && options.strict ? support::Encoding::utf8 : options.encoding;
}

}  // namespace

Text::Text(const Request& request, Source source)
    : source_(std::move(source)),
      lines_(lines_of(request.options)),
      strict_(request.options.strict),
      max_idle_bytes_(max_idle_bytes(request)),
      bytes_(kChunk),
      transcoder_(encoding_of(request.options)),
      cleaner_(request.alphabet_characters, lines_.first),
      front_{.place = {.line = lines_.first}},
      checkpoint_(front_) {}

// Turns \r\n and \r into \n, also where a chunk ends between the two bytes.
void Text::unify_line_ends() {
  if (!after_return_ && decoded_.find('\r') == std::string::npos) return;
  std::size_t length = 0;
  for (const char byte : decoded_) {
    if (byte != '\n' || !after_return_) decoded_[length++] = byte == '\r' ? '\n' : byte;
    after_return_ = byte == '\r';
  }
  decoded_.resize(length);
}

// Returns the part of a chunk that lies within --lines.
std::string_view Text::chosen_lines(std::string_view text) {
  const auto pass_line = [&](std::string_view& rest) {
    const std::size_t end = rest.find('\n');
    source_line_ += end == rest.npos ? 0 : 1;
    take_bytes(rest, end == rest.npos ? end : end + 1);
  };
  while (source_line_ < lines_.first && !text.empty()) pass_line(text);
  if (lines_.last == UINT64_MAX) return text;
  std::string_view rest = text;
  while (source_line_ <= lines_.last && !rest.empty()) pass_line(rest);
  ended_ = ended_ || source_line_ > lines_.last;
  return text.substr(0, text.size() - rest.size());
}

void Text::read_more() {
  std::string_view bytes(bytes_.data(), source_(bytes_));
  ended_ = bytes.empty();
  // What follows the last chosen line must not affect the encoding that is inferred.
  const bool by_lines = lines_.last != UINT64_MAX && !transcoder_.keeps(bytes);
  do {
    const std::size_t line_end = by_lines ? bytes.find_first_of("\r\n") : bytes.npos;
    append(take_bytes(bytes, line_end == bytes.npos ? line_end : line_end + 1));
  } while (!bytes.empty() && !ended_);
}

void Text::append(std::string_view bytes) {
  // Most input is ASCII with \n line ends, and needs no copy.
  const bool plain = !after_return_ && transcoder_.keeps(bytes) && bytes.find('\r') == bytes.npos;
  if (!plain) {
    decoded_.clear();
    transcoder_.decode(bytes, ended_, decoded_);
    unify_line_ends();
  }
  const std::string_view text = chosen_lines(plain ? bytes : decoded_);
  if (strict_) {
    buffer_ += text;
  } else {
    cleaner_.clean(text, ended_, buffer_);
  }
  idle_bytes_ += text.size();
  if (idle_bytes_ > max_idle_bytes_) {
    refuse(place(), fmt::format("the input runs on for {} with no symbol; give --lines to pass "
                                "over that much",
                                support::format_bytes(max_idle_bytes_)));
  }
}

void Text::fill(std::size_t length) {
  if (at_ >= 4 * kChunk) {
    front_ = {.place = place()};
    cleaner_.joins.erase(cleaner_.joins.begin(), cleaner_.joins.begin() + checkpoint_.joins);
    checkpoint_ = front_;
    buffer_.erase(0, at_);
    dropped_ += std::exchange(at_, 0);
  }
  while (!ended_ && buffer_.size() - at_ < length) read_more();
}

void Text::skip_line() {
  for (std::string_view text = line(); !text.empty(); text = line()) skip(text.size());
  skip(ahead(1).size());
}

Place Text::place(const char* byte) {
  const std::size_t offset = byte - buffer_.data();
  if (offset < checkpoint_.offset) checkpoint_ = front_;
  const auto advance = [&](std::size_t end) {
    std::string_view text =
        std::string_view(buffer_).substr(checkpoint_.offset, end - checkpoint_.offset);
    if (text.size() > 64 && text.find('\n') != text.npos) {
      checkpoint_.place = {checkpoint_.place.line + support::count_line_ends(text)};
      text.remove_prefix(text.rfind('\n') + 1);
    }
    if (text.size() > 64) {
      const std::string_view passed = std::exchange(text, {});
      checkpoint_.place.column +=
          support::is_ascii(passed) ? passed.size() : count_characters(passed);
    }
    // A short distance is counted byte by byte, which is faster than starting the loops above.
    Place place = checkpoint_.place;
    for (const char passed : text) {
      place = passed == '\n' ? Place{place.line + 1}
                             : Place{place.line, place.column + ((passed & 0xc0) != 0x80 ? 1 : 0)};
    }
    checkpoint_.place = place;
    checkpoint_.offset = end;
  };
  const auto& joins = cleaner_.joins;
  for (; checkpoint_.joins < joins.size() && joins[checkpoint_.joins].offset <= dropped_ + offset;
       ++checkpoint_.joins) {
    advance(joins[checkpoint_.joins].offset - dropped_);
    checkpoint_.place = {checkpoint_.place.line + joins[checkpoint_.joins].lines};
  }
  advance(offset);
  return checkpoint_.place;
}

void Text::add_notes(std::vector<std::string>& notes) const {
  if (!transcoder_.inferred().empty())
    notes.push_back(fmt::format("{} (--encoding)", transcoder_.inferred()));
  if (cleaner_.comments > 0)
    notes.push_back(fmt::format("{} comment or header line(s)", cleaner_.comments));
  if (cleaner_.any_join) notes.emplace_back("lines that a backslash continues");
}

}  // namespace ucycle::reader
