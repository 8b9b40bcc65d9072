#include "verify/reader/cursor/cursor.hpp"

#include <fmt/format.h>

#include <utility>

#include "verify/reader/diagnostics/empty_entries.hpp"
#include "verify/reader/diagnostics/syntax_errors.hpp"
#include "verify/reader/spellings/plain_numbers.hpp"

namespace ucycle::reader {
namespace {

// The tokenizer is given a view of this many bytes at a time.
constexpr std::size_t kView = 1 << 16;
// No token starts this close to the end of a view, so the tokenizer can always look far enough
// ahead.
constexpr std::size_t kMargin = 512;
// A word that ends this close to the end of a view might go on, with a fraction or a type.
constexpr std::size_t kWordMargin = 32;

std::unique_ptr<Translator> translator_for(Notation& notation, Text& text) {
  const Vocabulary& vocabulary = notation.vocabulary;
  if (vocabulary.lettered()) return letter_translator(notation, text);
  if (vocabulary.kind == Vocabulary::Kind::constants) return constant_translator(notation, text);
  return vocabulary.request->options.spelling == Spelling::decimal
             ? decimal_translator(notation, text)
             : number_translator(notation, text);
}

// `text` starts with a line end, and then perhaps with lines that have one number each, or with
// `digits` one digit each. Returns the offset after the last but one of those lines. The test is
// free of branches, so that the compiler vectorises it.
std::size_t single_lines_in(std::string_view text, bool digits) {
  const auto is_fault = [&](std::size_t i) -> int {
    const int digit = is_digit(text[i]) ? 1 : 0;
    const int after_end = text[i - 1] == '\n' ? 1 : 0;
    return ((text[i] == '\n' ? after_end : digit ^ 1)) | (digits ? digit & (after_end ^ 1) : 0);
  };
  std::size_t end = 1;
  for (; end + kPlainBlock <= text.size(); end += kPlainBlock) {
    std::uint8_t faults = 0;
    for (std::size_t i = 0; i < kPlainBlock; ++i) faults |= is_fault(end + i);
    if (faults != 0) break;
  }
  const std::size_t last = text.rfind('\n', end - 1);
  return last == 0 ? 1 : text.rfind('\n', last - 1) + 1;
}

}  // namespace

// Receives the tokens of a run.
struct Cursor::Visitor {
  // A word that may go on beyond the view waits for the next one.
  bool word(std::string_view part) {
    waiting = part.data() + part.size() > safe_end;
    if (!waiting) cursor.take_word(part);
    return !waiting;
  }
  // Where the fast path stops, the next block is read word by word before it is tried again.
  std::size_t more_words(std::string_view ahead) {
    if (ahead.data() < plain_from || ahead.size() <= kPlainBlock) return 0;
    const std::size_t length = cursor.take_plain(ahead, cursor.plain_separators_);
    plain_from = ahead.data() + length + kPlainBlock;
    return length;
  }
  void close() { cursor.ambiguities_->group_end(cursor.count_); }
  void continuation(std::string_view sign) {
    if (sign == "...") cursor.ambiguities_->dots(cursor.text.place(sign.data()));
    cursor.notes.add(fmt::format("symbols that {} continues", sign));
  }
  void type(std::string_view part) {
    if (part == cursor.last_type_) return;
    cursor.last_type_ = part;
    cursor.notes.add_decoration("type", part);
  }

  Cursor& cursor;
  const char* safe_end;
  const char* plain_from;
  bool waiting = false;
};

Cursor::Cursor(Text& source, Notation notation, Notes& said, Word& symbols)
    : text(source),
      request(*notation.vocabulary.request),
      notes(said),
      notation_(std::move(notation)),
      symbols_(symbols),
      translator_(translator_for(notation_, text)),
      ambiguities_(std::in_place, notation_.vocabulary, text) {
  for (char& byte : plain_separators_) {
    const Role role = vocabulary()[byte];
    if (role != Role::blank && role != Role::separator)
      byte = vocabulary()[' '] == Role::blank ? ' ' : 0;
  }
}

// A line without symbols may still open or close brackets.
void Cursor::tokenize_blank(std::string_view line) {
  if (!start_) return;
  Visitor visitor{*this, line.data(), line.data() + line.size()};
  tokenize(vocabulary(), line, line.size(), {}, nesting_, visitor);
}

// A list is unfinished if it ends in a continuation, or in a comma inside an open bracket. The
// second is expected when --lines or --each-line takes a part of a list. Where any length will do,
// an open bracket at the end of the input is enough.
void Cursor::require_closed(std::optional<std::string_view> next) {
  const Options& options = request.options;
  if (nesting_.last_nonblank != Role::continuation) {
    const bool unfinished = nesting_.depth > 0 && (nesting_.last_nonblank == Role::separator ||
                                                   (options.any_length && !next));
    if (!unfinished || options.lines || options.each_line) return;
    // NumPy may put "dtype=uint8)" on a line of its own, inside the brackets.
    if (next && may_end_before(vocabulary(), trimmed(*next), {.last_nonblank = Role::separator}))
      return;
  }
  if (next) {
    text.skip(scan_symbols(vocabulary(), *next).rest.data() - next->data());
    refuse_syntax_error();
  }
  refuse(text.place(), "the input ends inside a list, so it is cut short; print all of it");
}

std::optional<std::string_view> Cursor::next_line() {
  while (!text.at_end()) {
    const std::string_view line = text.line();
    if (!is_blank(vocabulary(), line)) return line;
    if (request.options.each_line && is_empty_result(line)) refuse_empty_entry(text.place(), line);
    tokenize_blank(line);
    text.skip(line.size());
    if (text.ahead(1) == "\n") text.skip(1);
  }
  return std::nullopt;
}

void Cursor::refuse_syntax_error() {
  reader::refuse_syntax_error(vocabulary(), text, text.ahead(kView));
}

void Cursor::take_word(std::string_view word) {
  if (!start_) start_ = text.place(word.data());
  const std::size_t before = symbols_.size();
  translator_->take(word, continued_, symbols_);
  const std::uint64_t count = count_ + (symbols_.size() - before);
  ambiguities_->word(word, continued_, count_, count);
  count_ = count;
  continued_ = false;
}

std::size_t Cursor::take_plain(std::string_view part, std::array<char, 2> separators) {
  if (separators[0] == 0 || (part[0] != separators[0] && part[0] != separators[1])) return 0;
  const std::size_t before = symbols_.size();
  const std::size_t length = translator_->take_plain(part, separators, symbols_);
  count_ += symbols_.size() - before;
  ambiguities_->plain_words(symbols_.size() - before);
  return length;
}

void Cursor::start_run() {
  nesting_ = {.depth = nesting_.depth, .any_word = start_.has_value()};
  ambiguities_->line_start(text.line());
}

bool Cursor::read_symbols(StopAt stop) {
  const std::string_view view = text.ahead(kView);
  const bool last = text.ends_with(view);
  const std::size_t limit = last ? view.size() : view.size() - kMargin;
  Visitor visitor{*this, view.data() + (last ? view.size() : view.size() - kWordMargin),
                  view.data() + std::min(view.size(), kPlainLookBehind)};
  const std::uint64_t before = count_;
  std::size_t length = tokenize(vocabulary(), view, limit, stop, nesting_, visitor);
  if (visitor.waiting && length == 0) {
    // One word fills the view, so it is taken in parts. The next part must start with a symbol, and
    // not with a constant's separator.
    length = clipped(view, limit).size();
    while (length > 1 && is_one_of(view[length], "_'")) --length;
    take_word(view.substr(0, length));
    continued_ = nesting_.any_word = true;
    nesting_.last = nesting_.last_nonblank = Role::word;
  }
  text.skip(length);
  if (count_ > before) text.note_symbols();
  return !visitor.waiting && (last || length < limit || (stop.closed && nesting_.just_closed()));
}

void Cursor::read_single_lines() {
  if (vocabulary().kind != Vocabulary::Kind::numerals || !translator_->is_word_by_word()) return;
  std::string_view rest = text.ahead(Text::kLineLookahead);
  const auto take_single = [&] {
    const std::string_view word = take_while(rest, is_digit);
    return (word.size() == 1 || !vocabulary().blocks) && take(rest, "\n") ? word : "";
  };
  const char* plain_from = rest.data() + std::min(rest.size(), kPlainLookBehind);
  std::string_view word = take_single();
  for (std::string_view next; !word.empty() && !(next = take_single()).empty(); word = next) {
    take_word(word);
    ambiguities_->line_end(count_);
    if (word.data() >= plain_from && ambiguities_->allows_plain_lines()) {
      const char* const start = next.data() - 1;
      const std::string_view ahead(start, rest.data() + rest.size());
      const std::size_t length =
          take_plain(ahead.substr(0, single_lines_in(ahead, vocabulary().blocks)), {'\n', '\n'});
      ambiguities_->plain_lines(count_);
      plain_from = rest.data() + rest.size();
      rest = ahead.substr(length + 1);
      next = take_single();
    }
    text.skip_to(next.data());
  }
}

// A line is taken only if the line before ends in a word and the line after starts with one. Such a
// line cannot be a title, a footer or a header, so Ambiguities need only count it.
void Cursor::read_wrapped_lines(bool linked) {
  constexpr std::size_t kShortestLine = 32;
  const bool after_word = nesting_.last == Role::word && nesting_.depth == 0 && nesting_.quote == 0;
  if (!start_ || !after_word || request.options.strict || !ambiguities_->allows_plain_lines())
    return;
  std::string_view rest = text.ahead(kView);
  std::string_view taken;
  const auto starts_word = [&](std::size_t at) {
    return vocabulary()[byte_at(rest, at)] == Role::word;
  };
  while (starts_word(0)) {
    const std::size_t length = rest.substr(0, Text::kLineLookahead).find('\n');
    if (length == rest.npos || length < kShortestLine || request.is_cycle_length(length) ||
        !starts_word(length + 1) || !translator_->take_wrapped(rest.substr(0, length), symbols_)) {
      break;
    }
    taken = take_line(rest);
    ambiguities_->word(taken, false, count_, count_ + length);
    count_ += length;
    if (!linked) ambiguities_->unlinked_run(count_, false);
    ambiguities_->line_end(count_);
  }
  if (taken.empty()) return;
  ambiguities_->line_start(taken);
  text.skip_to(rest.data());
  text.note_symbols();
}

void Cursor::end_run(bool linked) {
  if (nesting_.last_nonblank == Role::continuation) {
    after_name_.reset();
    return;
  }
  if (request.options.each_line && !start_ && nesting_.last_nonblank == Role::close)
    refuse(text.place(), "this entry has no symbols; correct it, or leave it out with --lines");
  const bool open =
      nesting_.depth > 0 || nesting_.quote != 0 || nesting_.last_nonblank == Role::separator;
  if (!linked) ambiguities_->unlinked_run(count_, open);
  // Where any length will do, a line that leaves its list open is no title.
  if (open && request.options.any_length) after_name_.reset();
  if (const auto place = std::exchange(after_name_, {})) {
    ambiguities_->add(
        *place, -static_cast<std::int64_t>(count_),
        fmt::format("this could be the start of the sequence ({}) or the end of a title "
                    "(--lines {}..); say which",
                    name_flag_.empty() ? "remove what is before it" : name_flag_, place->line + 1));
  }
  if (!request.options.strict) ambiguities_->line_end(count_);
}

bool Cursor::end_cycle() {
  if (translator_->is_word_by_word() && !request.options.strict) {
    ambiguities_->require_none();
    ambiguity = ambiguities_->other_reading(count_);
  }
  if (translator_->flush(symbols_)) return false;
  ambiguities_.emplace(vocabulary(), text);
  count_ = 0;
  start_.reset();
  nesting_ = {};
  return true;
}

}  // namespace ucycle::reader
