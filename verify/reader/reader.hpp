// Reader turns the bytes of a user's file or generator into symbols, in memory that does not grow
// with the input. `verify`, `sweep --exec` and Python use it. docs/input.md has its four rules and
// the forms that it reads.
//
// A text has one layout (which parts of it hold symbols) and one spelling (how a symbol is
// written). Both are chosen from a sample of its start. All other text must be a separator or a
// decoration, such as a title or an index, which is reported to the user. To refuse an input is to
// throw InputError with a line, a column, the cause and a remedy.
//
// Each subfolder imports only those that come before it in this list. common/ has small text
// functions and the Request. text/ decodes and cleans the input. tokens/ splits it into words and
// separators. inference/ chooses the spelling. spellings/ turns words into symbols. diagnostics/
// finds reasons to refuse. cursor/ combines all of these for the layouts in layouts/.
#pragma once

#include <deque>
#include <memory>

#include "core/family/spelling.hpp"
#include "ucycle/verify.hpp"
#include "verify/reader/common/notes.hpp"
#include "verify/reader/common/request.hpp"

namespace ucycle::reader {

/// Fills the start of the buffer and returns the number of bytes, which is 0 only at the end.
using Source = std::function<std::size_t(std::span<char>)>;

/// The bytes that a symbol takes in --format raw.
std::size_t raw_width(const Family& family, const Options& options);

class Alphabet;
class TextReader;

class Reader {
 public:
  /// Throws InputError for options that do not suit the family.
  Reader(const Family& family, Options options, Source source);
  Reader(const Reader&) = delete;
  ~Reader();

  /// Returns the cycle's next printed symbols, without any wrap-around. The view is empty only at
  /// the end of the cycle, and is valid until the next call. Throws InputError for input that
  /// cannot be read or has no symbols.
  WordView next();
  /// Moves to the next cycle, and returns false if there is none. Only --each-line gives several.
  bool next_cycle();
  /// The line on which the current cycle starts, once next() has been called.
  std::uint64_t line() const;
  /// One line that lists all that was inferred or passed over so far, or an empty string.
  std::string inferred() const;
  /// Whether the current cycle was given with --linear but does not end as it starts. next() then
  /// returns all of its symbols, followed by kTerminator. That makes every window that wraps round
  /// foreign, so that no checker can pass the input, and correct() can discount those windows.
  bool ends_wrong() const { return !wrong_end_.empty(); }
  /// Turns a checker's verdict on the symbols from next() into the verdict on the input. The two
  /// differ only if ends_wrong().
  void correct(Verdict& verdict) const;
  /// How the input writes each symbol, so that faults can be shown in its own symbols.
  core::SymbolNames names() const;
  /// The letters, words or labels that have been met so far, or null if the symbols are numbers.
  const Alphabet* alphabet() const;
  /// Returns false if letters came so late that they could not be numbered in sorted order.
  bool in_order() const;
  const Options& options() const { return request_.options; }

  /// A symbol outside every family's alphabet. See ends_wrong().
  static constexpr Symbol kTerminator = UINT32_MAX;

 private:
  /// A cycle that has been read to its end.
  struct CycleEnd {
    /// The number of symbols in the input up to that end.
    std::uint64_t count;
    /// The line on which the cycle starts.
    std::uint64_t line;
    /// The refusal to give if the cycle's length proves wrong.
    std::optional<Refusal> ambiguity;
  };

  void read_more();
  void read_raw();
  bool is_settled();
  std::size_t without_wrap_around(std::size_t count);

  Request request_;
  Source source_;
  /// Null for --format raw.
  std::unique_ptr<TextReader> text_;
  /// The buffer for raw input. Its first `unfinished_` bytes are a part of a symbol.
  std::vector<char> bytes_;
  std::size_t unfinished_ = 0;
  bool ended_ = false;

  /// The first `used_` of these have been delivered, and `dropped_` more came before them.
  Word symbols_;
  std::size_t used_ = 0;
  std::uint64_t dropped_ = 0;
  std::deque<CycleEnd> cycle_ends_;

  /// The current cycle's first window_length - 1 symbols, which a wrap-around must repeat.
  Word first_symbols_;
  std::uint64_t delivered_ = 0;
  /// True once the current cycle's last symbols have been delivered.
  bool closed_ = false;
  /// With --linear, the cycle's last symbols if they differ from its first.
  Word wrong_end_;
  /// True if kTerminator has yet to be delivered.
  bool terminator_due_ = false;
  /// True if the linear form was inferred for any cycle.
  bool any_linear_ = false;
};

/// Streams an input of one cycle into a sink, until the sink returns false, and returns
/// Reader::inferred().
std::string read_cycle(const Family& family, const Options& options, const Source& source,
                       const Sink& sink);

}  // namespace ucycle::reader
