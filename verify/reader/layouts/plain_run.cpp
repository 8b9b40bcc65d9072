// The default layout: symbols on any number of lines, bare or as a list literal, with perhaps a
// name before them and a remark after, as in "U = [0, 0, 1, 1] (4 symbols)".
#include <fmt/format.h>

#include "verify/reader/layouts/layout.hpp"

namespace ucycle::reader {
namespace {

class PlainRunLayout : public Layout {
 public:
  explicit PlainRunLayout(std::size_t prefix) : prefix_(prefix) {}

  std::optional<StopAt> seek_run(Cursor& cursor) override {
    const Options& options = cursor.request.options;
    if (first_) {
      first_ = false;
      cursor.skip_name(cursor.text.ahead(prefix_));
      require_no_number_in_front(cursor);
      return StopAt{};
    }
    if (cursor.start() && !ended_ && !options.strict) {
      cursor.read_wrapped_lines(links_lines());
      cursor.read_single_lines();
    }
    const auto line = ended_ && !options.each_line ? std::nullopt : cursor.next_line();
    if (!line && !ended_) cursor.require_closed(line);
    if (!line) return std::nullopt;
    // A + between strings promises another string.
    if (cursor.nesting().last_nonblank == Role::continuation && cursor.nesting().depth <= 0 &&
        !is_one_of(trimmed(*line)[0], "\"'")) {
      refuse(cursor.text.place(),
             "the line above goes on here, but not with a string; print the sequence as one");
    }
    if (options.strict && !options.each_line && !options.lines && !options.alphabet &&
        options.spelling == Spelling::automatic) {
      refuse(cursor.text.place(),
             "--strict takes one line, as generate prints it; give --lines to choose or to join "
             "lines, or --each-line");
    }
    if (options.strict || !could_be_prose(cursor.vocabulary(), *line)) return StopAt{};
    if (options.each_line) {
      // Each cycle may have a name of its own, as in "V = 0110".
      auto value = opening_in(cursor.vocabulary(), *line);
      if (!value) value = longest_in(cursor.vocabulary(), *line);
      if (value && (value->long_run || value->prefix.find_first_of("=:") != line->npos)) {
        cursor.skip_name(value->prefix);
        return StopAt{};
      }
    }
    if (continues_symbols(cursor.vocabulary(), *line)) return StopAt{};
    cursor.require_closed(line);
    return std::nullopt;
  }

  bool finish_run(Cursor& cursor) override {
    ended_ = !cursor.end_line();
    return cursor.nesting().last_nonblank != Role::continuation;
  }

 private:
  // A small number before one long word of digits may be a line number, as `cat -n` prints, or the
  // value of a name, as in "run=1, 00010111". After one blank and no name, as in "1 0000001", it is
  // a block of symbols.
  void require_no_number_in_front(Cursor& cursor) const {
    const std::string_view line = trimmed(cursor.text.line());
    std::string_view rest = line;
    const std::string_view number = take_while(rest, is_digit);
    const std::string_view between = take_any(rest, " \t,;");
    const std::size_t digits = take_while(rest, is_digit).size();
    const bool small_number = !number.empty() && number.size() <= 2 && number[0] != '0';
    const bool set_off = !between.empty() && (between != " " || prefix_ > 0);
    const bool one_long_word = digits >= 7 && cursor.request.is_long_run(digits) && rest.empty();
    if (!small_number || !set_off || !one_long_word ||
        cursor.request.options.spelling != Spelling::automatic) {
      return;
    }
    refuse(cursor.text.place(line.data()),
           fmt::format("{} could be a number beside the sequence (--column 2) or its first block "
                       "(--spelling digits); say which",
                       excerpt(number)));
  }

  std::size_t prefix_;
  bool first_ = true;
  // True if a full stop or a remark ended the last line.
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Layout> plain_run(std::size_t prefix) {
  return std::make_unique<PlainRunLayout>(prefix);
}

}  // namespace ucycle::reader
