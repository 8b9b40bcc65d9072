// The spelling of symbols as letters, words or labels: "AACC", "no no yes", "go, no-go". Without
// --alphabet they are numbered in sorted order, which is safe only where renaming the symbols
// cannot change the verdict.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "verify/reader/spellings/translator.hpp"

namespace ucycle::reader {
namespace {

// Under a weight bound, a renaming of the symbols changes which strings are members.
bool order_matters(const Family& family) {
  if (!family.has_weight_form()) return true;
  const Strings& set = family.strings();
  return !family.unordered() && (set.min_weight > 0 || set.max_weight < set.full_weight());
}

class Letters : public Translator {
 public:
  Letters(Notation& notation, Text& text)
      : alphabet_(notation.vocabulary.alphabet),
        request_(*notation.vocabulary.request),
        text_(text),
        words_(notation.vocabulary.kind == Vocabulary::Kind::words),
        first_(request_.family.first_symbol()),
        sampled_(notation.body.symbols) {}

  void take(std::string_view word, bool /*continued*/, Word& symbols) override {
    if (!start_) require_known_order(word);
    if (words_) return symbols.push_back(first_ + place_of(word));
    if (take_known_bytes(word, symbols)) return;
    while (!word.empty()) symbols.push_back(first_ + place_of(take_char(word)));
  }

  // Punctuation in the alphabet could make a line look like something else to the tokenizer.
  bool take_wrapped(std::string_view line, Word& symbols) override {
    return !words_ && alphabet_.longest_label() == 0 && take_known_bytes(line, symbols);
  }

  // Digits were taken for letters in case a, b, c followed on from 9. If none came, the input is
  // numbers above 9 that were run together.
  void finish() override {
    const auto is_number = [](const std::string& unit) { return is_digit(unit[0]); };
    if (start_ && request_.options.spelling == Spelling::automatic && !request_.options.alphabet &&
        !words_ && std::ranges::all_of(alphabet_.units(), is_number)) {
      refuse(*start_,
             "digits run together are ambiguous, since symbols go above 9; separate the symbols, "
             "or give --spelling digits");
    }
  }

  bool in_order() const override {
    return request_.options.alphabet || std::ranges::is_sorted(alphabet_.units());
  }

  // A symbol that the input never has is shown as its number in angle brackets.
  core::SymbolNames names() const override {
    return [names = alphabet_.names(), first = first_](Symbol symbol) {
      const bool known = symbol - first < names.size() && !names[symbol - first].empty();
      return known ? support::one_line(names[symbol - first]) : fmt::format("<{}>", symbol);
    };
  }

  void add_notes(std::vector<std::string>& notes) const override {
    if (request_.options.alphabet || !start_) return;
    const std::string units = fmt::format("{}", fmt::join(alphabet_.units(), ","));
    notes.push_back(fmt::format("{} as symbols, in the order {}{} (--alphabet)", noun(),
                                clipped(units, 200), units.size() > 200 ? "..." : ""));
  }

 private:
  std::string_view noun() const { return words_ ? "words" : "letters"; }

  // Appends nothing unless each byte is a letter that is known already.
  bool take_known_bytes(std::string_view word, Word& symbols) const {
    const std::size_t start = symbols.size();
    symbols.resize(start + word.size());
    Symbol* __restrict const out = symbols.data() + start;
    const Symbol first = first_;
    const std::size_t size = word.size();
    // An unknown byte has the place -1, which sets every bit of `all_places`.
    Symbol all_places = 0;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < size; ++i) {
      const Symbol place = alphabet_.find_byte(word[i]) - 1;
      all_places |= place;
      out[i] = first + place;
    }
    if (all_places == UINT32_MAX) symbols.resize(start);
    return all_places != UINT32_MAX;
  }

  Symbol place_of(std::string_view unit) {
    if (const auto place = alphabet_.find(unit)) return *place;
    if (alphabet_.size() < request_.alphabet_size) return alphabet_.add(unit);
    refuse(text_.place(unit.data()),
           fmt::format("{} is not among the {} symbols before it; correct it, or give --alphabet",
                       excerpt(unit), alphabet_.size()));
  }

  void require_known_order(std::string_view word) {
    const Place place = text_.place(word.data());
    const Options& options = request_.options;
    const std::vector<std::string> units = alphabet_.units();
    const bool truth = units == std::vector<std::string>{"false", "true"};
    const auto refuse_without_alphabet = [&](std::string_view why) {
      refuse(place, fmt::format("the symbols would be {}, as in {}, {}; if they are, give them "
                                "in order, least first, with --alphabet",
                                noun(), excerpt(word), why));
    };
    if (!options.alphabet) {
      if (options.first_symbol) refuse_without_alphabet("and --first-symbol is for numbers");
      if (order_matters(request_.family) && !truth) {
        refuse_without_alphabet(
            fmt::format("whose order matters for {}", request_.family.describe()));
      }
      // Where no symbol comes twice, any message of the right length would be a cycle.
      const auto standard = standard_alphabets(request_);
      const auto has_all = [&](const auto& known) { return std::ranges::includes(known, units); };
      if (request_.size <= request_.alphabet_size && request_.size != 0 &&
          options.spelling == Spelling::automatic && std::ranges::none_of(standard, has_all)) {
        refuse_without_alphabet("but any text could pass for a cycle in which none comes twice");
      }
      // If any length will do, a typo could take a free place, and a short message could fill all.
      const bool recur = sampled_ >= std::max<std::uint64_t>(16, 4 * units.size());
      const bool believed = recur || options.spelling != Spelling::automatic ||
                            std::ranges::any_of(standard, has_all);
      const bool free_place = units.size() < request_.alphabet_size && !options.keeps_names;
      if (options.any_length && (free_place || !believed))
        refuse_without_alphabet("but they could be a message, or have a typo among them");
    }
    start_ = place;
  }

  Alphabet& alphabet_;
  const Request& request_;
  Text& text_;
  bool words_;
  Symbol first_;
  /// The number of symbols in the sample from which the alphabet was inferred.
  std::uint64_t sampled_;
  std::optional<Place> start_;
};

}  // namespace

std::unique_ptr<Translator> letter_translator(Notation& notation, Text& text) {
  return std::make_unique<Letters>(notation, text);
}

}  // namespace ucycle::reader
