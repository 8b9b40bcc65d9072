#include "verify/reader/reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstring>
#include <utility>

#include "verify/reader/text_reader.hpp"

namespace ucycle::reader {

namespace {

constexpr std::size_t kRawBufferBytes = 1 << 16;

}  // namespace

std::size_t raw_width(const Family& family, const Options& options) {
  if (options.raw_width != 0) return options.raw_width;
  return family.wide() ? sizeof(Symbol) : 1;
}

Reader::Reader(const Family& family, Options options, Source source)
    : request_(family, std::move(options)), source_(std::move(source)) {
  if (request_.options.raw) {
    bytes_.resize(kRawBufferBytes);
  } else {
    text_ = std::make_unique<TextReader>(request_, source_, symbols_);
  }
}

Reader::~Reader() = default;

void Reader::read_raw() {
  const std::size_t got = source_(std::span(bytes_).subspan(unfinished_));
  const std::size_t width = raw_width(request_.family, request_.options);
  const std::size_t count = (unfinished_ + got) / width;
  if (width == 1) {
    const auto* const data = reinterpret_cast<const std::uint8_t*>(bytes_.data());
    symbols_.insert(symbols_.end(), data, data + count);
  } else if (count > 0) {
    symbols_.resize(symbols_.size() + count);
    std::memcpy(&*(symbols_.end() - count), bytes_.data(), count * width);
  }
  unfinished_ = (unfinished_ + got) % width;
  std::memmove(bytes_.data(), bytes_.data() + count * width, unfinished_);
  if (got > 0) return;
  if (unfinished_ > 0) {
    throw InputError(fmt::format("raw symbols of {} take 4 bytes each, but {} are left at the end",
                                 request_.family.describe(), unfinished_));
  }
  if (dropped_ + symbols_.size() == 0) throw InputError("the input has no symbols");
  cycle_ends_.push_back({dropped_ + symbols_.size(), 1});
  ended_ = true;
}

void Reader::read_more() {
  symbols_.erase(symbols_.begin(), symbols_.begin() + used_);
  dropped_ += std::exchange(used_, 0);
  if (!text_) return read_raw();
  const TextReader::Event event = text_->read();
  if (event == TextReader::Event::cycle_ended)
    cycle_ends_.push_back({dropped_ + symbols_.size(), text_->line(), text_->ambiguity()});
  ended_ = event == TextReader::Event::input_ended;
}

bool Reader::is_settled() { return !text_ || text_->settled(); }

// `count` symbols of the cycle are still to be delivered. Returns how many of them come before the
// wrap-around. Without --linear, an input is linear only if it is exactly window_length - 1 symbols
// too long and ends as it starts, as 0001011100 does for bounded -n 3 -t 2.
std::size_t Reader::without_wrap_around(std::size_t count) {
  const Options& options = request_.options;
  const std::size_t wrap = request_.family.window_length() - 1;
  const bool declared_linear = options.form == Form::linear;
  if (options.any_length) return count;
  if (wrap == 0 || options.form == Form::cyclic || (options.strict && !declared_linear))
    return count;
  const std::uint64_t total = delivered_ + count;
  bool wraps = total > wrap;
  for (std::size_t i = 0; wraps && i < wrap; ++i) {
    wraps = symbols_[used_ + count - wrap + i] == first_symbols_[i % (total - wrap)];
  }
  // A wrong end is a fault of the sequence, unless the input has exactly the cyclic length. Then it
  // is more likely that --linear was given by mistake.
  if (declared_linear && !wraps && total > wrap && total != request_.size) {
    const auto end = symbols_.begin() + used_ + count;
    wrong_end_.assign(end - wrap, end);
    return count;
  }
  if (declared_linear && !wraps) {
    throw InputError(
        fmt::format("line {}: the input is not in linear form: its last {} symbols are not those "
                    "that it starts with; leave out --linear if it is cyclic",
                    line(), wrap));
  }
  if (!declared_linear && (!wraps || total - wrap != request_.size)) return count;
  any_linear_ = any_linear_ || !declared_linear;
  return count - wrap;
}

// The last window_length - 1 symbols are held back until the end shows whether they are the
// wrap-around.
WordView Reader::next() {
  if (closed_) return WordView(&kTerminator, std::exchange(terminator_due_, false) ? 1 : 0);
  const std::size_t wrap = request_.family.window_length() - 1;
  while (!is_settled() || (cycle_ends_.empty() && symbols_.size() - used_ <= wrap)) read_more();
  closed_ = !cycle_ends_.empty();
  const std::size_t left = (closed_ ? cycle_ends_[0].count - dropped_ : symbols_.size()) - used_;
  for (std::size_t i = first_symbols_.size() - delivered_; first_symbols_.size() < wrap && i < left;
       ++i) {
    first_symbols_.push_back(symbols_[used_ + i]);
  }
  const std::size_t count = closed_ ? without_wrap_around(left) : left - wrap;
  terminator_due_ = !wrong_end_.empty();
  const std::uint64_t length = delivered_ + count - wrong_end_.size();
  if (closed_ && cycle_ends_[0].ambiguity && length != request_.size) {
    refuse(cycle_ends_[0].ambiguity->place, cycle_ends_[0].ambiguity->why);
  }
  const WordView symbols = WordView(symbols_).subspan(used_, count);
  used_ += closed_ ? left : count;
  delivered_ += count;
  return symbols;
}

bool Reader::next_cycle() {
  if (!request_.options.each_line) return false;
  while (!next().empty()) {
    if (!request_.is_endless(delivered_)) continue;
    refuse({line()}, "this line runs on far beyond the cycle's length; pass over it with --lines");
  }
  // The last cycle's end stays in the queue, because line() reads it.
  while (cycle_ends_.size() == 1 && used_ == symbols_.size() && !ended_) read_more();
  if (cycle_ends_.size() == 1 && used_ == symbols_.size()) return false;
  cycle_ends_.pop_front();
  first_symbols_.clear();
  wrong_end_.clear();
  delivered_ = 0;
  closed_ = false;
  return true;
}

std::uint64_t Reader::line() const {
  if (!cycle_ends_.empty()) return cycle_ends_[0].line;
  return text_ ? text_->line() : 1;
}

void Reader::correct(Verdict& verdict) const {
  if (wrong_end_.empty() || verdict.truncated) return;
  // The terminator adds one window, and the window_length - 1 symbols before it start one each.
  const std::size_t wrapping = request_.family.window_length();
  verdict.status = Verdict::Status::fail;
  verdict.length -= wrapping;
  verdict.foreign -= std::min<std::uint64_t>(verdict.foreign, wrapping);
  std::erase_if(verdict.foreign_examples,
                [&](const Finding& example) { return example.positions[0] >= verdict.length; });
  // The orbit check's note may quote the terminator, which is no symbol of the user's.
  if (verdict.note.find(std::to_string(kTerminator)) != std::string::npos) verdict.note.clear();
  const auto spelt = [&](WordView symbols) {
    return core::spell_abridged(request_.family, symbols, names());
  };
  verdict.note +=
      fmt::format("{}the linear form must end as it starts, with {}, but ends with {}",
                  verdict.note.empty() ? "" : "; ", spelt(first_symbols_), spelt(wrong_end_));
}

core::SymbolNames Reader::names() const {
  if (text_) return text_->names();
  // The caller has renumbered raw symbols that were labels, or that start elsewhere.
  if (!request_.entries.empty()) {
    return [names = request_.entries, first = request_.family.first_symbol()](Symbol symbol) {
      return symbol - first < names.size() ? names[symbol - first] : fmt::format("<{}>", symbol);
    };
  }
  const auto first = request_.options.first_symbol;
  return first ? core::numbered_from(request_.family, *first) : nullptr;
}

const Alphabet* Reader::alphabet() const { return text_ ? text_->alphabet() : nullptr; }

bool Reader::in_order() const { return !text_ || text_->in_order(); }

std::string Reader::inferred() const {
  std::vector<std::string> notes = text_ ? text_->notes() : std::vector<std::string>();
  if (any_linear_) {
    notes.push_back(
        fmt::format("the linear form, whose last {} symbols are the wrap-around (--form)",
                    request_.family.window_length() - 1));
  }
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

}  // namespace ucycle::reader
