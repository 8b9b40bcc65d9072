// The spelling of symbols as digits or numbers: "0011", "0 11 10", "2.0e+00", "0x02". Whether they
// count from 0 or from 1 follows from the least and the greatest in the whole input. A long input
// is read as its start suggests, and refused if its end disagrees.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/platform/cloned_loops.hpp"
#include "verify/reader/spellings/plain_numbers.hpp"
#include "verify/reader/spellings/translator.hpp"

namespace ucycle::reader {
namespace {

constexpr std::uint64_t kTooLarge = std::uint64_t{UINT32_MAX} + 1;

std::pair<std::uint8_t, std::uint8_t> extremes(std::string_view word) {
  std::uint8_t least = UINT8_MAX;
  std::uint8_t most = 0;
  for (const std::uint8_t byte : word) {
    least = std::min(least, byte);
    most = std::max(most, byte);
  }
  return {least, most};
}

void widen(const char* __restrict digits, std::size_t count, Symbol shift, Symbol* __restrict out) {
  for (std::size_t i = 0; i < count; ++i) out[i] = static_cast<std::uint8_t>(digits[i]) + shift;
}

class Numbers : public Translator {
 public:
  Numbers(const Notation& notation, Text& text)
      : vocabulary_(notation.vocabulary),
        request_(*vocabulary_.request),
        family_(request_.family),
        text_(text),
        zero_padded_(notation.zero_padded),
        inferring_(!request_.options.first_symbol && !request_.options.strict),
        doubts_numbering_(request_.options.any_length && !request_.options.keeps_names),
        settled_(!inferring_ || doubts_numbering_),
        first_(request_.options.first_symbol.value_or(family_.first_symbol())),
        watches_tens_(vocabulary_.blocks && family_.largest_symbol() == 9 && inferring_ &&
                      request_.options.spelling == Spelling::automatic) {}

  void take(std::string_view word, bool continued, Word& symbols) override {
    if (!vocabulary_.blocks)
      return symbols.push_back(shifted(number(word, continued), word.data()));
    if (watches_tens_) count_tens(word);
    if (word.size() == 1) return symbols.push_back(shifted(word[0] - '0', word.data()));
    const auto [least, most] = core::cloned<extremes>(word);
    if (most > '9') {
      typed_ = true;
      return take(take_while(word, is_digit), continued, symbols);
    }
    for (const std::uint8_t byte : {least, most}) {
      const Symbol value = byte - '0';
      if (value < least_ || value > most_)
        note_extreme(value, &word[word.find(static_cast<char>(byte))]);
    }
    const std::size_t start = symbols.size();
    symbols.resize(start + word.size());
    core::cloned<widen>(word.data(), word.size(), shift_ - '0', symbols.data() + start);
  }

  // The fast path takes only values between the least and the greatest so far, since a new extreme
  // needs its place recorded. It also leaves out the cycle's length, which Ambiguities looks for.
  std::size_t take_plain(std::string_view text, std::array<char, 2> separators,
                         Word& symbols) override {
    if (watches_tens_ && tens_only_ && least_ == 0) return 0;
    const auto most = static_cast<Symbol>(std::min<std::uint64_t>(most_, request_.size - 1));
    const std::size_t before = symbols.size();
    const std::size_t length =
        read_plain_numbers(text, {least_, most, shift_, separators}, symbols);
    digits_ += symbols.size() - before;
    if (length > 0) previous_ = text[length - 1];
    return length;
  }

  bool take_wrapped(std::string_view line, Word& symbols) override {
    if (!vocabulary_.blocks) return false;
    const auto [least, most] = core::cloned<extremes>(line);
    if (least < '0' || most > '9') return false;
    take(line, false, symbols);
    return true;
  }

  // If the family counts from 0, a single 0 proves that the input does too.
  bool settled() const override { return settled_ || (least_ == 0 && family_.first_symbol() == 0); }

  void settle(Word& symbols, bool whole) override {
    if (std::exchange(settled_, true)) return;
    if (!is_other_numbering() && (whole || !suggests_other_numbering(symbols))) return;
    first_ = 1 - first_;
    shift_ = family_.first_symbol() - first_;
    for (Symbol& symbol : symbols) symbol += shift_;
  }

  void finish() override {
    // With ten symbols, "12345678910" is more likely 1 to 10 than eleven digits.
    if (watches_tens_ && tens_only_ && tens_ > 0 && !request_.is_cycle_length(digits_) &&
        (request_.may_be_length(digits_ - tens_) || tens_ >= 4)) {
      refuse(least_place_,
             "every 0 follows a 1, so these are the symbols 1..10 run together, which is "
             "ambiguous; separate them, or give --spelling digits if each digit is a symbol");
    }
    if (inferring_ && doubts_numbering_ && is_other_numbering()) {
      refuse(first_ == 0 ? most_place_ : least_place_,
             fmt::format("the symbols could count from {0} (--first-symbol {0}), or this one could "
                         "be outside the alphabet (--first-symbol {1}); say which",
                         1 - first_, first_));
    }
    if (inferring_ && first_ == family_.first_symbol() && is_other_numbering()) {
      refuse(first_ == 0 ? most_place_ : least_place_,
             fmt::format("this shows that the symbols count from {}, but the start of the input "
                         "was read as from {}; give --first-symbol {}",
                         1 - first_, first_, 1 - first_));
    }
  }

  core::SymbolNames names() const override { return core::numbered_from(family_, first_); }

  void add_notes(std::vector<std::string>& notes) const override {
    if (vocabulary_.fractions) notes.emplace_back("whole numbers written as fractions");
    if (vocabulary_.hex) notes.emplace_back("symbols written in hex");
    if (typed_) notes.emplace_back("a type after the numbers");
    if (inferring_ && first_ != family_.first_symbol()) {
      notes.push_back(fmt::format("symbols counted from {}, read as from {} (--first-symbol)",
                                  first_, family_.first_symbol()));
    }
  }

 private:
  // Whether the extremes prove that the input counts from 1 where the family counts from 0, as in
  // "1122" for t = 2, or the other way round.
  bool is_other_numbering() const {
    const std::uint64_t largest = family_.largest_symbol();
    return family_.first_symbol() == 0 ? least_ > 0 && most_ == largest + 1
                                       : least_ == 0 && most_ + std::uint64_t{1} == largest;
  }

  // The same guess from the start of a long input, in which the greatest symbol may be still to
  // come. A missing 0 proves nothing if the weight bound keeps 0 out, or if the cycle starts with a
  // window of the largest symbol and works downwards.
  bool suggests_other_numbering(WordView start) const {
    const Symbol largest = family_.largest_symbol();
    if (family_.first_symbol() == 1) return least_ == 0 && most_ < largest;
    if (!family_.has_weight_form()) return false;
    const Strings& set = family_.strings();
    const auto window = start.first(std::min(start.size(), set.n));
    const bool downwards = largest > 1 && std::ranges::count(window, largest) == std::ssize(window);
    return set.min_weight + set.t - 1 <= set.full_weight() && least_ == 1 && most_ <= largest &&
           !downwards;
  }

  // Records a value that is a new least or greatest.
  void note_extreme(Symbol value, const char* at) {
    const Place place = text_.place(at);
    if (value < least_) {
      least_ = value;
      least_place_ = place;
    }
    if (value >= most_) {
      most_ = value;
      most_place_ = place;
    }
    if (settled_ && value + std::uint64_t{family_.first_symbol()} < first_) {
      refuse(place,
             fmt::format("{} is below the first symbol, {}{}; set it with --first-symbol", value,
                         first_, inferring_ ? ", which the start of the input suggested" : ""));
    }
  }

  Symbol shifted(Symbol value, const char* at) {
    if (value < least_ || value > most_) note_extreme(value, at);
    return value + shift_;
  }

  // The value of a word such as 2.50e+01, capped at kTooLarge. It works on the digits and not on a
  // double, so that 1.0000000000000000001 is refused.
  std::uint64_t whole_value(std::string_view word) {
    std::string_view rest = word;
    const std::string_view whole = take_while(rest, is_digit);
    const std::string_view part = reader::take(rest, ".") ? take_while(rest, is_digit) : "";
    std::int64_t places = 0;
    if (reader::take(rest, "e") || reader::take(rest, "E")) {
      const std::int64_t sign = take_bytes(rest, 1) == "-" ? -1 : 1;
      places = sign * static_cast<std::int64_t>(
                          std::min<std::uint64_t>(take_number(rest).value_or(UINT64_MAX), 1000));
    }
    typed_ = typed_ || !rest.empty();
    std::uint64_t value = 0;
    const std::int64_t point = std::ssize(whole) + places;
    for (std::int64_t i = 0; i < std::max(point, std::ssize(whole) + std::ssize(part)); ++i) {
      const char digit = i < std::ssize(whole)                      ? whole[i]
                         : i < std::ssize(whole) + std::ssize(part) ? part[i - whole.size()]
                                                                    : '0';
      if (i < point) value = std::min<std::uint64_t>(10 * value + (digit - '0'), kTooLarge);
      if (i < point || digit == '0') continue;
      refuse(text_.place(word.data()),
             fmt::format("{} is no whole number; name such symbols with --alphabet, or if dots "
                         "separate blocks give --spelling digits",
                         excerpt(word)));
    }
    return value;
  }

  Symbol number(std::string_view word, bool continued) {
    std::uint64_t value = 0;
    bool plain = word.size() <= 9;
    for (std::size_t i = 0; plain && i < word.size(); ++i) {
      plain = is_digit(word[i]);
      value = 10 * value + (word[i] - '0');
    }
    if (vocabulary_.hex && word.starts_with("0x")) {
      const std::string_view digits = vocabulary_.constant_at(word).digits;
      value = support::parse_number<std::uint64_t>(digits, 16).value_or(kTooLarge);
    } else if (!plain) {
      value = whole_value(word);
    }
    const bool told = request_.options.spelling != Spelling::automatic;
    if (continued && told)
      refuse(text_.place(word.data()), "this number has no end; separate the symbols");
    if ((value > UINT32_MAX && !told) || continued || (!zero_padded_ && has_leading_zero(word))) {
      refuse(text_.place(word.data()),
             fmt::format("{} is digits run together, which are ambiguous among numbers; separate "
                         "the symbols, or give --spelling digits or numbers",
                         excerpt(word)));
    }
    // A number beyond 32 bits is as foreign as the largest within them.
    return static_cast<Symbol>(std::min<std::uint64_t>(value, UINT32_MAX));
  }

  // Keeps track of whether every 0 so far follows a 1.
  void count_tens(std::string_view word) {
    digits_ += word.size();
    if (word.find('0') == word.npos) {
      previous_ = word.back();
      return;
    }
    for (std::size_t i = 0; tens_only_ && i < word.size(); previous_ = word[i++]) {
      tens_ += word[i] == '0' ? 1 : 0;
      tens_only_ = word[i] != '0' || previous_ == '1';
    }
  }

  const Vocabulary& vocabulary_;
  const Request& request_;
  const Family& family_;
  Text& text_;
  bool zero_padded_, inferring_, doubts_numbering_, settled_;
  /// The number that stands for the family's first symbol, and what to add for that, modulo 2^32.
  Symbol first_;
  Symbol shift_ = family_.first_symbol() - first_;
  Symbol least_ = UINT32_MAX;
  Symbol most_ = 0;
  Place least_place_, most_place_;
  bool typed_ = false;

  // These detect the symbols 1 to 10 run together; see finish().
  bool watches_tens_;
  bool tens_only_ = true;
  char previous_ = 0;
  std::uint64_t tens_ = 0;
  std::uint64_t digits_ = 0;
};

}  // namespace

std::unique_ptr<Translator> number_translator(Notation& notation, Text& text) {
  return std::make_unique<Numbers>(notation, text);
}

}  // namespace ucycle::reader
