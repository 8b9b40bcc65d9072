// A Translator turns the words that the tokenizer finds into the family's printed symbols. There is
// one for each spelling, each in a file of this folder, and the Cursor owns the one in use.
#pragma once

#include <memory>

#include "core/family/spelling.hpp"
#include "verify/reader/inference/notation.hpp"
#include "verify/reader/text/text.hpp"

namespace ucycle::reader {

/// Every function throws InputError, with line and column, for what it cannot read.
class Translator {
 public:
  virtual ~Translator() = default;

  /// Appends the symbols of a word, which must be a view into the Text. A word that is longer than
  /// the Cursor's view comes in parts, and `continued` is true for all but the first.
  virtual void take(std::string_view word, bool continued, Word& symbols) = 0;
  /// The fast path for many plain numbers in a row; see plain_numbers.hpp. Appends one symbol for
  /// each, and returns the offset at which the last ends. `text` starts with a separator.
  virtual std::size_t take_plain(std::string_view /*text*/, std::array<char, 2> /*separators*/,
                                 Word& /*symbols*/) {
    return 0;
  }
  /// The fast path for a line that may be one long word. If each of its bytes is a symbol by
  /// itself, this does what take() would and returns true. Otherwise it does nothing.
  virtual bool take_wrapped(std::string_view /*line*/, Word& /*symbols*/) { return false; }
  /// Is called after a cycle's last word. Appends some of the symbols that were held back, and
  /// returns true if more are left.
  virtual bool flush(Word& /*symbols*/) { return false; }
  /// Whether take() appends each word's symbols at once, so that counts of symbols can be checked
  /// against indices and line lengths.
  virtual bool is_word_by_word() const { return true; }

  /// Whether it is known if the symbols count from 0 or from 1. Until then, all that take() has
  /// appended must be kept, because settle() may renumber it. `whole` says that no more will come.
  virtual bool settled() const { return true; }
  virtual void settle(Word& /*symbols*/, bool /*whole*/) {}
  /// Is called at the end of the input, and refuses it if it contradicted what its start suggested.
  virtual void finish() {}
  /// Returns false if letters that came after the sample were numbered out of sorted order, so that
  /// the symbols are a renaming of those that the user means.
  virtual bool in_order() const { return true; }
  /// How the input writes each symbol, as far as it has been read.
  virtual core::SymbolNames names() const { return {}; }
  virtual void add_notes(std::vector<std::string>& /*notes*/) const {}
};

/// Each translator keeps references to both arguments.
std::unique_ptr<Translator> number_translator(Notation& notation, Text& text);
std::unique_ptr<Translator> letter_translator(Notation& notation, Text& text);
std::unique_ptr<Translator> constant_translator(Notation& notation, Text& text);
std::unique_ptr<Translator> decimal_translator(Notation& notation, Text& text);

}  // namespace ucycle::reader
