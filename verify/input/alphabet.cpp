// Letters and words as symbols.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "verify/input/notation.hpp"
#include "verify/io/numbers.hpp"

namespace ucycle::input {
namespace {

struct Usage {
  std::map<std::string, std::uint64_t> counts;
  std::uint64_t total = 0;
  bool fold_case = false;
};

std::vector<std::string> characters_of(std::string_view text) {
  std::vector<std::string> characters;
  while (!text.empty()) {
    const std::string_view before = text;
    io::take_character(text);
    characters.emplace_back(before.substr(0, before.size() - text.size()));
  }
  return characters;
}

// Case is ignored unless it is needed to make up the alphabet, as with a and A for t = 2.
Usage usage_of(const Sample& sample, Spelling spelling, std::uint64_t symbols) {
  Usage exact;
  for (const Token& token : sample.tokens) {
    if (spelling == Spelling::words) {
      ++exact.counts[std::string(token.text)];
    } else {
      for (const std::string& character : characters_of(token.text)) ++exact.counts[character];
    }
  }
  Usage loose{.fold_case = true};
  for (const auto& [unit, count] : exact.counts) {
    loose.counts[io::lowered(unit)] += count;
    loose.total = exact.total += count;
  }
  return exact.counts.size() == symbols && loose.counts.size() < symbols ? exact : loose;
}

Spelling letters_or_words(const Family& family, const Sample& sample) {
  const std::uint64_t symbols = alphabet_size(family);
  const Usage letters = usage_of(sample, Spelling::letters, symbols);
  const Usage words = usage_of(sample, Spelling::words, symbols);
  if (letters.total == words.total) return Spelling::letters;
  if (letters.counts.size() <= symbols && is_cycle_length(family, letters.total))
    return Spelling::letters;
  const bool few_words =
      words.counts.size() <= symbols + 1 && words.total >= 2 * words.counts.size();
  return few_words || is_cycle_length(family, words.total) ? Spelling::words : Spelling::letters;
}

bool order_matters(const Family& family) {
  const Strings& set = family.strings();
  return !family.unordered() && (set.min_weight > 0 || set.max_weight < set.full_weight());
}

Notation given_alphabet(const Family& family, const Options& options) {
  const std::vector<std::string> entries = alphabet_entries(family, *options.alphabet);
  std::set<std::string> distinct;
  for (const std::string& entry : entries) distinct.insert(io::lowered(entry));
  const bool single =
      std::ranges::all_of(entries, [](auto& e) { return characters_of(e).size() == 1; });
  Notation notation{.spelling = single && options.spelling != Spelling::words ? Spelling::letters
                                                                              : Spelling::words,
                    .fold_case = distinct.size() == entries.size()};
  for (const std::string& entry : entries) {
    notation.places.emplace(notation.fold_case ? io::lowered(entry) : entry,
                            notation.places.size());
  }
  return notation;
}

}  // namespace

std::vector<std::string> alphabet_entries(const Family& family, std::string_view alphabet) {
  std::string text = io::decoded(alphabet);
  std::ranges::replace(text, ',', ' ');
  std::vector<std::string> entries;
  for (const std::string_view part : io::split(text, ' ')) {
    if (!part.empty()) entries.emplace_back(part);
  }
  if (entries.size() == 1 && alphabet_size(family) > 1) entries = characters_of(entries[0]);
  if (entries.size() > alphabet_size(family) ||
      entries.size() + family.first_symbol() <= family.largest_symbol()) {
    throw InputError(fmt::format("--alphabet has {} symbols, but {} has {}", entries.size(),
                                 family.describe(), alphabet_size(family)));
  }
  if (std::set(entries.begin(), entries.end()).size() != entries.size()) {
    throw InputError("--alphabet names a symbol twice");
  }
  return entries;
}

Notation choose_alphabet(const Family& family, const Options& options, const Sample& sample,
                         std::vector<std::string>& notes) {
  if (options.alphabet) return given_alphabet(family, options);
  if (options.first_symbol)
    throw InputError("--first-symbol is for numbers; letters take --alphabet");
  const std::uint64_t symbols = alphabet_size(family);
  const bool forced = options.spelling != Spelling::automatic;
  Notation notation{.spelling = forced ? options.spelling : letters_or_words(family, sample),
                    .may_grow = !sample.whole};
  const std::string_view noun = notation.spelling == Spelling::words ? "words" : "letters";
  if (order_matters(family)) {
    throw InputError(
        fmt::format("line {}, column {}: the symbols are {}, whose order is ambiguous and matters "
                    "to the weights "
                    "of {}; give them, lightest first, with --alphabet",
                    sample.tokens[0].line, sample.tokens[0].column, noun, family.describe()));
  }
  const Usage usage = usage_of(sample, notation.spelling, symbols);
  notation.fold_case = usage.fold_case;

  // Of too many, the rarest are the slips, and are reported where they stand.
  std::vector<std::string> units;
  units.reserve(usage.counts.size());
  for (const auto& [unit, count] : usage.counts) units.push_back(unit);
  std::ranges::stable_sort(units, std::greater(),
                           [&](auto& unit) { return usage.counts.at(unit); });
  units.resize(std::min<std::uint64_t>(units.size(), symbols));
  std::ranges::sort(units);
  for (const std::string& unit : units) notation.places.emplace(unit, notation.places.size());
  if (units.size() > 40) units.resize(40, "");
  notes.push_back(fmt::format("{} as symbols, in the order {:.200}{} (--alphabet)", noun,
                              fmt::format("{}", fmt::join(units, ",")),
                              units.size() < notation.places.size() ? ",..." : ""));
  return notation;
}

}  // namespace ucycle::input
