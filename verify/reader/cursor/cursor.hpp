// Cursor is the position in the text, as a Layout sees it. All text is consumed through it: as
// symbols, as separators, or as a decoration, which is searched for hidden symbols and then named
// in the notes. That is how a reading accounts for every character.
//
// A run is a stretch of symbols and separators within one line or table cell. cursor.cpp reads
// runs, and decorations.cpp passes the text round them.
#pragma once

#include "verify/reader/diagnostics/ambiguities.hpp"
#include "verify/reader/spellings/translator.hpp"

namespace ucycle::reader {

class Cursor {
 public:
  Cursor(Text& source, Notation notation, Notes& said, Word& symbols);
  Cursor(const Cursor&) = delete;

  /// Passes blank lines, and returns the next one without passing it; nothing at the end.
  std::optional<std::string_view> next_line();
  /// Passes `part`, which must start at the cursor, as a decoration. `kind` is its name in
  /// messages: "title", "footer", "name" or "remark".
  void skip_decoration(std::string_view kind, std::string_view part);
  void skip_decoration_line(std::string_view kind);
  /// Passes the name in front of a sequence, such as "U = ".
  void skip_name(std::string_view part);
  /// Passes what follows a line's symbols. Returns false if that ends the sequence, as a full stop
  /// or a remark does.
  bool end_line();
  /// Refuses if the symbols end inside a list. `next` is the line after them, if there is one.
  void require_closed(std::optional<std::string_view> next);
  /// Refuses the text at the cursor, where the tokenizer has stopped.
  [[noreturn]] void refuse_syntax_error();

  /// Reads a bounded part of a run, and returns true if the run has ended.
  bool read_symbols(StopAt stop);
  /// The fast path for lines with one plain number each, at half the cost of a run for each. It
  /// leaves the last such line, which may be a footer.
  void read_single_lines();
  /// The fast path for a sequence that is wrapped into lines of one long word each, as FASTA is. It
  /// must be called at the start of a line. `linked` is as for end_run().
  void read_wrapped_lines(bool linked);
  void start_run();
  /// `linked` says that the layout joins this run to its neighbours.
  void end_run(bool linked);
  /// Flushes symbols that were held back. It must be called again for as long as it returns false.
  bool end_cycle();

  /// The symbols, words, and closed brackets or quotes so far in the current cycle.
  std::uint64_t symbols() const { return count_; }
  std::uint64_t words() const { return ambiguities_->words(); }
  std::uint64_t groups() const { return ambiguities_->groups(); }
  /// Where the current cycle starts, or nothing before its first word.
  const std::optional<Place>& start() const { return start_; }
  Ambiguities& ambiguities() { return *ambiguities_; }
  Nesting& nesting() { return nesting_; }
  Vocabulary& vocabulary() { return notation_.vocabulary; }
  Translator& translator() { return *translator_; }

  Text& text;
  const Request& request;
  Notes& notes;
  /// With --each-line, the text before the first cycle on its line, such as "seed 1: ".
  std::string entry_prefix;
  /// The result of Ambiguities::other_reading() for the cycle that has just ended.
  std::optional<Refusal> ambiguity;

 private:
  struct Visitor;

  void tokenize_blank(std::string_view line);
  void take_word(std::string_view word);
  std::size_t take_plain(std::string_view part, std::array<char, 2> separators);
  [[noreturn]] void refuse_hidden_symbols(std::string_view kind, std::string_view part,
                                          const Value& hidden);
  void require_no_symbols(std::string_view kind, std::string_view part);
  void require_no_empty_entry(std::string_view kind, std::string_view part);
  void require_harmless(std::string_view kind, std::string_view part);
  void note_possible_symbols(std::string_view kind, std::string_view part);

  Notation notation_;
  Word& symbols_;
  std::unique_ptr<Translator> translator_;
  std::optional<Ambiguities> ambiguities_;
  /// The separators for the fast path. One that has another role is replaced by a blank or by 0.
  std::array<char, 2> plain_separators_{' ', ','};
  Nesting nesting_;
  /// True if the next word is the rest of one that was longer than a view.
  bool continued_ = false;
  std::uint64_t count_ = 0;
  std::optional<Place> start_;
  /// The flag that picks the sequence by its name, if it has one.
  std::string name_flag_;
  std::string last_type_;
  /// The place after a name, until its line ends. The line could be a title, as "Run: 101" is.
  std::optional<Place> after_name_;
};

}  // namespace ucycle::reader
