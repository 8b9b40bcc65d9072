#include "verify/sequence/member_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "core/family/axes.hpp"
#include "core/family/sets/listed.hpp"
#include "core/platform/progress.hpp"
#include "verify/reader/common/fields.hpp"
#include "verify/reader/text/cleaner.hpp"
#include "verify/support/text/numbers.hpp"

namespace ucycle::sequence {
namespace {

using Fields = std::vector<std::string_view>;

constexpr std::string_view kOpeners = "([{";
constexpr std::string_view kClosers = ")]}";
constexpr std::string_view kAroundMember = " \t\n,;()[]{}";
constexpr std::string_view kAroundField = " \t\n\"'";

// The text of one member, and the line on which it starts.
struct ListEntry {
  std::string_view text;
  std::uint64_t line;
};

// Gives every line the end \n, and empties Markdown's fences and Excel's "sep=" line. The reader's
// Cleaner then removes comments, so that a list and a cycle agree on what a comment is.
std::string cleaned(std::string_view text, const std::string& alphabet) {
  std::string lines;
  while (!text.empty()) {
    const std::string_view line = reader::take_bytes(text, text.find_first_of("\r\n"));
    if (!line.starts_with("```") && !line.starts_with("sep=")) lines += line;
    lines += '\n';
    if (!reader::take(text, "\r\n")) reader::take_bytes(text, 1);
  }
  std::string plain;
  // A list may use + and - without --alphabet, so "-- " must not start a comment.
  reader::Cleaner(alphabet + '-', 1).clean(lines, true, plain);
  return plain;
}

// If the text is one list in brackets, as JSON and Python write it, returns its items. A list whose
// items are all single characters is one member, and gives nothing.
std::vector<ListEntry> items_of_list(std::string_view text) {
  std::vector<ListEntry> items;
  std::uint64_t line = 1;
  int depth = 0;
  bool closed = false, in_item = false, any_long = false;
  char quote = 0;
  for (const char& byte : text) {
    line += byte == '\n' ? 1 : 0;
    if (reader::is_one_of(byte, " \t\n")) continue;
    if (closed || (depth == 0 && !reader::is_one_of(byte, kOpeners))) return {};
    if (byte == '"' || byte == '\'') quote = quote == byte ? '\0' : byte;
    if (reader::is_one_of(byte, kClosers)) closed = --depth == 0;
    if (depth == 1 && quote == 0 && (byte == ',' || byte == ';')) {
      in_item = false;
    } else if (depth > 0) {
      if (!in_item) items.push_back({{&byte, 1}, line});
      any_long = any_long || in_item;
      items.back().text = {items.back().text.data(), &byte + 1};
      // NumPy prints no comma between the rows of an array.
      in_item = depth > 1 || !reader::is_one_of(byte, kClosers);
    }
    if (reader::is_one_of(byte, kOpeners)) ++depth;
  }
  return closed && any_long ? items : std::vector<ListEntry>();
}

std::vector<ListEntry> entries_of(std::string_view text) {
  std::vector<ListEntry> entries = items_of_list(text);
  if (!entries.empty()) return entries;
  for (std::uint64_t line = 1; !text.empty(); ++line) {
    const std::string_view entry = reader::trimmed(reader::take_line(text));
    if (!reader::trimmed(entry, kAroundMember).empty()) entries.push_back({entry, line});
  }
  return entries;
}

// Blanks separate the fields only where nothing else does, so that a name may hold one.
Fields fields_of(std::string_view text) {
  text = reader::trimmed(text, kAroundMember);
  const bool by_blanks = text.find_first_of(",;\t") == text.npos;
  Fields fields;
  while (!text.empty()) {
    const std::size_t end = text.find_first_of(by_blanks ? " \n" : ",;\t");
    const std::string_view field = reader::trimmed(reader::take_bytes(text, end), kAroundField);
    if (!field.empty()) fields.push_back(field);
    reader::take_bytes(text, 1);
  }
  return fields;
}

// Whether the first entry has a letter in each of its fields, and the others have only numbers.
bool has_header(const std::vector<ListEntry>& entries) {
  const auto has_letter = [](std::string_view field) {
    return std::ranges::any_of(field, reader::is_ascii_letter) && !reader::real_in(field);
  };
  return entries.size() > 1 && std::ranges::all_of(fields_of(entries[0].text), has_letter) &&
         std::none_of(entries.begin() + 1, entries.end(), [&](const ListEntry& entry) {
           return std::ranges::any_of(fields_of(entry.text), has_letter);
         });
}

Fields characters_of(std::string_view text) {
  Fields characters;
  while (!text.empty()) characters.push_back(reader::take_char(text));
  return characters;
}

// Whether a name can be taken for a symbol without --alphabet. Digits after a zero are rather a
// whole member, on a line that has several.
bool is_plain_name(std::string_view name) {
  if (reader::real_in(name)) return true;
  if (std::ranges::all_of(name, reader::is_digit)) return false;
  return std::ranges::all_of(characters_of(name), [](std::string_view character) {
    return reader::starts_with_letter(character) ||
           reader::is_one_of(character[0], "0123456789+-_ ");
  });
}

}  // namespace

void require_takes_members(const FamilyInfo& info, const Parameters& parameters) {
  if (info.kind != FamilyKind::listed)
    throw InputError(fmt::format("--members goes with the family listed, not {}", info.name));
  for (const core::Axis& axis : core::kAxes) {
    if (parameters.*axis.member) axis.require_taken_by(info);
  }
}

MemberList::MemberList(std::string path, const std::optional<std::string>& alphabet,
                       std::uint64_t memory)
    : path_(std::move(path)), memory_(memory) {
  if (!alphabet) return;
  const std::string text = support::to_utf8(*alphabet);
  std::string unspaced = text;
  std::ranges::replace(unspaced, ' ', ',');
  for (Fields entries : {fields_of(unspaced), fields_of(text)}) {
    if (text.find_first_of(", ") == text.npos) entries = characters_of(text);
    alphabets_.emplace_back(entries.begin(), entries.end());
  }
}

std::string MemberList::place(std::uint64_t line) const {
  return fmt::format("{} {}", path_.empty() ? "item" : "line", line);
}

void MemberList::refuse(std::uint64_t line, std::string_view why) const {
  throw InputError(fmt::format("{}, {}: {}", path_.empty() ? "members" : path_, place(line), why));
}

void MemberList::require_room(std::uint64_t more_bytes) {
  bytes_ += more_bytes;
  if (bytes_ <= memory_ && lines_.size() < UINT32_MAX / 2) return;
  throw BudgetError(fmt::format("the list of members needs at least {} of memory; raise --memory",
                                support::format_bytes(bytes_)));
}

std::string MemberList::read(const reader::Source& source) {
  std::string text;
  std::vector<char> buffer(1 << 16);
  while (const std::size_t count = source(buffer)) {
    require_room(4 * count);
    text.append(buffer.data(), count);
  }
  text = cleaned(support::to_utf8(text),
                 alphabets_.empty() ? "" : fmt::format("{}", fmt::join(alphabets_[0], "")));
  const std::vector<ListEntry> entries = entries_of(text);
  // pandas and R leave the heading of their index column empty.
  const bool indexed = !entries.empty() &&
                       (entries[0].text.starts_with(',') || entries[0].text.starts_with("\"\","));
  const bool header = indexed || (alphabets_.empty() && has_header(entries));
  for (const ListEntry& entry : std::span(entries).subspan(header ? 1 : 0)) {
    add_text(entry.text.substr(indexed ? entry.text.find(',') + 1 : 0), entry.line);
  }
  if (!header) return {};
  return fmt::format("inferred: {} of the members is a header{}", place(entries[0].line),
                     indexed ? ", and the first column is an index" : "");
}

void MemberList::add_text(std::string_view text, std::uint64_t line) {
  Fields fields = fields_of(text);
  if (fields.size() == 1 && reader::count_characters(fields[0]) > 1 &&
      (alphabets_.empty() || std::ranges::count(alphabets_.back(), fields[0]) == 0)) {
    fields = characters_of(fields[0]);
    run_together_line_ = line;
  }
  add(fields, line);
}

void MemberList::add(const Fields& symbols, std::uint64_t line) {
  // The vectors may be growing, and the set sorts a copy of the symbols and adds a hash table.
  require_room(3 * sizeof(Symbol) * symbols.size() + 96);
  core::report_progress(16 * symbols.size());
  if (symbols.empty()) refuse(line, "a member must have at least one symbol");
  if (lines_.empty()) length_ = symbols.size();
  if (symbols.size() != length_) {
    refuse(line, fmt::format("this member has {} symbols, but that of {} has {}{}", symbols.size(),
                             place(lines_[0]), length_,
                             lines_.size() == 1 && !path_.empty()
                                 ? "; if that is a title, put # before it"
                                 : ""));
  }
  for (const std::string_view name : symbols) {
    auto known = names_.find(name);
    if (known == names_.end()) {
      require_room(2 * name.size() + 160);
      known = names_.emplace(name, Name{static_cast<Symbol>(names_.size()), line}).first;
    }
    symbols_.push_back(known->second.index);
  }
  lines_.push_back(line);
}

// Numbers may go with single letters, as in hexadecimal. A word among them is rather a missing
// value or a heading, and the last to appear is the likeliest to be the fault.
void MemberList::require_plain_names() const {
  bool any_number = false;
  const KnownName* last_word = nullptr;
  for (const KnownName& known : names_) {
    const auto& [name, found] = known;
    if (!is_plain_name(name)) {
      refuse(found.first_line,
             fmt::format("{} is no number, letter or word; write one member a line, and name any "
                         "other symbols with --alphabet",
                         reader::excerpt(name)));
    }
    if (reader::real_in(name)) {
      any_number = true;
    } else if (name.size() > 1 &&
               (last_word == nullptr || found.first_line > last_word->second.first_line)) {
      last_word = &known;
    }
  }
  if (!any_number || last_word == nullptr) return;
  refuse(last_word->second.first_line,
         fmt::format("{} stands among numbers; if it is a symbol, name them all with --alphabet",
                     reader::excerpt(last_word->first)));
}

// The symbols are entries of --alphabet if they all are. Otherwise they are numbers if they all
// are, and --alphabet then names those. Otherwise they are names, with numbers before words.
Word MemberList::number_names(std::vector<std::string>& names) const {
  Word numbers(names_.size());
  // It fills `numbers`, and returns the first name that has no number, or null if all have one.
  const auto number_by = [&](const auto& number_of) -> const KnownName* {
    for (const auto& known : names_) {
      const std::optional<Symbol> number = number_of(known.first);
      if (!number) return &known;
      numbers[known.second.index] = *number;
    }
    return nullptr;
  };
  const auto number_by_names = [&] {
    std::map<std::string_view, std::optional<Symbol>> places;
    for (Symbol i = 0; i < names.size(); ++i) places.emplace(names[i], i);
    return number_by([&](const std::string& name) { return places[name]; });
  };
  const auto whole_number = [](const std::string& name) -> std::optional<Symbol> {
    const double value = reader::real_in(name).value_or(-1);
    if (value < 0 || value > kMaxParameter || value != std::floor(value)) return std::nullopt;
    return static_cast<Symbol>(value);
  };
  const KnownName* unknown = nullptr;
  for (const auto& alphabet : alphabets_) {
    names = alphabet;
    unknown = number_by_names();
    if (unknown == nullptr) return numbers;
  }
  names.clear();
  if (number_by(whole_number) == nullptr) return numbers;
  if (unknown != nullptr) {
    refuse(unknown->second.first_line,
           fmt::format("{} is not in --alphabet", reader::excerpt(unknown->first)));
  }
  require_plain_names();
  for (const auto& [name, known] : names_) names.push_back(name);
  std::ranges::stable_sort(
      names, {}, [](const std::string& name) { return reader::real_in(name).value_or(INFINITY); });
  number_by_names();
  return numbers;
}

Family MemberList::finish() {
  if (lines_.empty())
    throw InputError(path_.empty() ? "members is empty" : path_ + " has no members");
  for (const auto& [name, known] : names_) {
    if (run_together_line_ == 0 || reader::count_characters(name) == 1) continue;
    refuse(run_together_line_,
           fmt::format("the symbols are run together, but {} has the symbol {}; separate them",
                       place(known.first_line), reader::excerpt(name)));
  }
  core::Listing listing{.window_length = length_,
                        .symbols = std::move(symbols_),
                        .source = path_.empty() ? "" : "--members " + support::one_line(path_)};
  const Word numbers = number_names(listing.names);
  for (Symbol& symbol : listing.symbols) symbol = numbers[symbol];
  try {
    return core::family_of(std::move(listing));
  } catch (const core::RepeatedMember& repeat) {
    refuse(lines_[repeat.second],
           fmt::format("this member repeats that of {}", place(lines_[repeat.first])));
  }
}

}  // namespace ucycle::sequence
