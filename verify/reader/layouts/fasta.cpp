// The FASTA layout: a header line that starts with '>', and then lines of letters alone. A record
// has no title or footer, so a line of unknown bases such as "NRYN" is reported and never passed
// over. The Cleaner has already cut each header down to its '>'.
#include <algorithm>

#include "verify/reader/layouts/layout.hpp"

namespace ucycle::reader {
namespace {

constexpr const char* kEmptyRecord =
    "this record has no symbols; correct it, or leave it out with --lines";

class Fasta : public Layout {
 public:
  bool links_lines() const override { return true; }

  std::optional<StopAt> seek_run(Cursor& cursor) override {
    cursor.read_wrapped_lines(links_lines());
    return cursor.next_line() ? std::optional(StopAt{}) : std::nullopt;
  }

  // Passes blank lines and headers. A header ends the cycle, and two in a row are an empty record.
  bool finish_run(Cursor& cursor) override {
    if (!cursor.text.line().empty()) cursor.refuse_syntax_error();
    std::optional<Place> header;
    do {
      if (cursor.text.line() == ">" && header && cursor.request.options.each_line)
        refuse(*header, kEmptyRecord);
      if (cursor.text.line() == ">" && !header) header = cursor.text.place();
      cursor.text.skip_line();
    } while (!cursor.text.at_end() && is_blank(cursor.vocabulary(), cursor.text.line()));
    if (header && cursor.text.at_end() && cursor.request.options.each_line)
      refuse(*header, kEmptyRecord);
    if (header && !cursor.text.at_end() && !cursor.request.options.each_line) {
      refuse(*header,
             "'>' starts a second record; choose one with --lines, or give --each-line to check "
             "each");
    }
    return header.has_value();
  }
};

}  // namespace

// The prompts of R, Python and MATLAB start with '>' too, but what those print has names, brackets
// or blanks.
std::optional<LayoutMatch> detect_fasta(const Request& request, const Sample& sample) {
  if (sample.lines.empty()) return std::nullopt;
  const std::string_view above = sample.text.substr(0, sample.offset_of(sample.lines[0]));
  if (above.find('>') == above.npos || !std::ranges::all_of(trimmed(sample.lines[0]), is_name_byte))
    return std::nullopt;
  if (request.options.each_line && above.find('>') != above.rfind('>'))
    return LayoutMatch{.offset = above.find('>'), .refusal = kEmptyRecord};
  return LayoutMatch{std::make_unique<Fasta>(), above.size(),
                     std::string(sample.text.substr(above.size()))};
}

}  // namespace ucycle::reader
