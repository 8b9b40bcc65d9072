#include "verify/input/reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstring>
#include <deque>

#include "verify/input/title.hpp"

namespace ucycle::input {
namespace {

// The notation is inferred from this much text, however the source delivers it.
constexpr std::size_t kSample = 1 << 20;
// An endless stream of blanks or comments must end too.
constexpr std::uint64_t kMostFiller = 1 << 26;

void require_consistent(const Family& family, const Options& options) {
  const bool spelled = options.spelling != Spelling::automatic;
  if (options.raw && (spelled || options.alphabet || options.first_symbol || options.skip_lines ||
                      options.encoding != io::Encoding::automatic)) {
    throw InputError("--format raw takes none of the options for text");
  }
  if (!options.alphabet) return;
  alphabet_entries(family, *options.alphabet);
  if (options.first_symbol ||
      (spelled && options.spelling != Spelling::letters && options.spelling != Spelling::words)) {
    throw InputError("--alphabet goes with neither --first-symbol nor a --spelling for numbers");
  }
}

std::string_view sample_of(std::string_view text) {
  std::size_t end = std::min(text.size(), kSample);
  while (end < text.size() && (text[end] & 0xc0) == 0x80) ++end;
  return text.substr(0, end);
}

// In any other text these characters are more likely slips.
std::string_view unusual_separators(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \r\n"), text.size()));
  if (text.starts_with('<')) return "<>";
  return text.starts_with('$') || text.find('\\') != std::string_view::npos ? "$~&" : "";
}

}  // namespace

Reader::Reader(const Family& family, Options options, Source source)
    : family_(family),
      options_(std::move(options)),
      source_(std::move(source)),
      buffer_(1 << 16),
      decoder_(options_.encoding) {
  require_consistent(family_, options_);
}

void Reader::read_raw(std::string_view bytes) {
  if (!family_.wide()) {
    const auto* const data = reinterpret_cast<const std::uint8_t*>(bytes.data());
    symbols_.insert(symbols_.end(), data, data + bytes.size());
    return;
  }
  text_ += bytes;
  const std::size_t count = text_.size() / sizeof(Symbol);
  symbols_.resize(symbols_.size() + count);
  if (count > 0) std::memcpy(&*(symbols_.end() - count), text_.data(), count * sizeof(Symbol));
  text_.erase(0, count * sizeof(Symbol));
  if (ended_ && !text_.empty()) {
    throw InputError(fmt::format("raw symbols of {} take 4 bytes each, but {} are left at the end",
                                 family_.describe(), text_.size()));
  }
}

// Blanks keep every later line and column as it was.
void Reader::blank_out_heading(std::string_view alphabet) {
  const Heading heading = options_.skip_lines ? first_lines(text_, *options_.skip_lines)
                                              : find_heading(sample_of(text_), alphabet, family_);
  if (options_.skip_lines && heading.length == text_.size() && !ended_) {
    throw InputError("--skip-lines can skip 1 MiB at most");
  }
  if (!options_.skip_lines && heading.length > 0) {
    const std::string skipped =
        io::one_line(text_.substr(0, std::min<std::size_t>(heading.length, 60)));
    notes_.push_back(fmt::format("the {} \"{}{}\" (--skip-lines)",
                                 heading.lines > 0 ? "title" : "name", skipped,
                                 heading.length > 60 ? "..." : ""));
  }
  std::string blanks;
  for (const char byte : std::string_view(text_).substr(0, heading.length)) {
    if ((byte & 0xc0) != 0x80) blanks += byte == '\n' || byte == '\r' ? byte : ' ';
  }
  text_.replace(0, heading.length, blanks);
}

void Reader::start_text() {
  std::string own;
  if (options_.alphabet) {
    own = fmt::format("{}", fmt::join(alphabet_entries(family_, *options_.alphabet), " "));
  }
  const std::string_view separators = unusual_separators(sample_of(text_));
  blank_out_heading(own);
  std::erase(own, ' ');

  std::deque<std::string> words;
  Sample sample{.whole = ended_ && text_.size() <= kSample};
  Lexer(own, separators, [&](Token token) {
    token.text = words.emplace_back(token.text);
    sample.tokens.push_back(token);
  }).feed(sample_of(text_), sample.whole);
  if (sample.tokens.empty()) {
    throw InputError(sample.whole ? "the input has no symbols"
                                  : "the input's first MiB has no symbols");
  }
  translator_.emplace(family_, choose_notation(family_, options_, sample, notes_));
  lexer_.emplace(own, separators,
                 [this](const Token& token) { translator_->translate(token, symbols_); });
}

void Reader::read_text(std::string_view bytes) {
  decoder_.decode(bytes, ended_, text_);
  if (!lexer_ && !ended_ && text_.size() <= kSample) return;
  if (!lexer_) start_text();
  lexer_->feed(text_, ended_);
  text_.clear();
  if (ended_) translator_->finish();
}

void Reader::read_more() {
  const std::string_view bytes(buffer_.data(), source_(buffer_));
  ended_ = bytes.empty();
  const std::size_t before = symbols_.size();
  if (options_.raw) {
    read_raw(bytes);
  } else {
    read_text(bytes);
  }
  const std::size_t wrap = family_.window_length() - 1;
  for (std::size_t i = before; i < symbols_.size() && head_.size() < wrap; ++i)
    head_.push_back(symbols_[i]);
  bytes_without_symbols_ = symbols_.size() > before ? 0 : bytes_without_symbols_ + bytes.size();
  if (bytes_without_symbols_ > kMostFiller)
    throw InputError("the input runs on for 64 MiB with no symbol");
  if (ended_ && released_ + symbols_.size() == 0) throw InputError("the input has no symbols");
}

// The last n-1 symbols are held back until the end shows whether they are the wrap-around.
std::size_t Reader::releasable() {
  const std::size_t wrap = options_.form == Form::cyclic ? 0 : family_.window_length() - 1;
  if (!ended_) return symbols_.size() - std::min(symbols_.size(), wrap);
  if (closed_ || wrap == 0) return symbols_.size();
  closed_ = true;
  const std::uint64_t total = released_ + symbols_.size();
  bool wraps = total > wrap;
  for (std::size_t i = 0; wraps && i < wrap; ++i) {
    wraps = symbols_[symbols_.size() - wrap + i] == head_[i % (total - wrap)];
  }
  if (options_.form == Form::linear && !wraps) {
    throw InputError(fmt::format(
        "the input is not in linear form: its last {} symbols are not those that it starts with",
        wrap));
  }
  if (options_.form == Form::automatic) {
    if (!wraps || total - wrap != family_.size()) return symbols_.size();
    notes_.push_back(
        fmt::format("the linear form, whose last {} symbols are the wrap-around (--form)", wrap));
  }
  symbols_.resize(symbols_.size() - wrap);
  return symbols_.size();
}

WordView Reader::next() {
  symbols_.erase(symbols_.begin(), symbols_.begin() + handed_);
  released_ += handed_;
  while ((handed_ = releasable()) == 0 && !ended_) read_more();
  return WordView(symbols_).first(handed_);
}

std::string Reader::inferred() const {
  std::vector<std::string> notes;
  if (!decoder_.inferred().empty())
    notes.push_back(fmt::format("{} (--encoding)", decoder_.inferred()));
  if (lexer_ && lexer_->comments() > 0) {
    notes.push_back(fmt::format("{} comment or header line(s)", lexer_->comments()));
  }
  notes.insert(notes.end(), notes_.begin(), notes_.end());
  return notes.empty() ? "" : fmt::format("inferred: {}", fmt::join(notes, "; "));
}

std::string read_cycle(const Family& family, const Options& options, const Source& source,
                       const Sink& sink) {
  Reader reader(family, options, source);
  for (WordView symbols = reader.next(); !symbols.empty() && sink(Block(symbols));) {
    symbols = reader.next();
  }
  return reader.inferred();
}

}  // namespace ucycle::input
