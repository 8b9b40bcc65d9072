// A family is a set of windows. It knows its size, its members and their ranks, and nothing about
// how a cycle is made. Windows are always given in printed symbols.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace ucycle {

using Symbol = std::uint32_t;
using Word = std::vector<Symbol>;
using WordView = std::span<const Symbol>;

inline constexpr std::uint64_t kMaxWindow = 100'000;
inline constexpr std::uint64_t kMaxParameter = 1'000'000'000;

/// The caller's parameters or data cannot be used. The message says what to change.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

enum class FamilyKind : std::uint8_t {
  bounded,
  fixed,
  subsets,
  subsets_shorthand,
  subsets_standard,
  multisets,
  multisets_frequency,
  multisets_standard,
};

struct FamilyInfo {
  FamilyKind kind;
  std::string_view name;
  /// The parameters, a letter each, with m for min_weight.
  std::string_view required_axes;
  std::string_view optional_axes;
  std::string_view summary;
};

std::span<const FamilyInfo> families();
const FamilyInfo& family_info(FamilyKind kind);
/// Throws InputError, listing the names.
const FamilyInfo& find_family(std::string_view name);

struct Parameters {
  std::optional<std::uint64_t> n, k, t, w, min_weight;
  bool operator==(const Parameters&) const = default;
};

/// The strings of length n over 0..t-1 whose sum lies in min_weight..max_weight.
struct Strings {
  std::size_t n = 0;
  std::uint64_t t = 0;
  std::uint64_t min_weight = 0;
  std::uint64_t max_weight = 0;

  /// The weight of the string whose every symbol is t-1.
  std::uint64_t full_weight() const { return n * (t - 1); }
};

/// Immutable, so threads may share one.
class Family {
 public:
  /// Throws InputError for a missing or surplus parameter, a limit exceeded or an empty set.
  Family(FamilyKind kind, const Parameters& parameters);
  Family(std::string_view name, const Parameters& parameters);

  /// Why these values name no set (k > n, say), or empty if they name one.
  /// The family's required parameters must be present.
  static std::string_view why_empty(FamilyKind kind, const Parameters& parameters);

  FamilyKind kind() const { return kind_; }
  std::string_view name() const { return family_info(kind_).name; }
  const Parameters& parameters() const { return parameters_; }
  /// As on the command line: "subsets -n 6 -k 3".
  std::string describe() const;

  /// The windows, less first_symbol(). For a standard representation: their sorted differences.
  /// Its max_weight is the bound as given, which may exceed full_weight().
  const Strings& strings() const { return strings_; }
  /// True for the standard representations, in which every order of a window is the same member.
  bool unordered() const;
  std::size_t window_length() const { return strings_.n; }
  /// The alphabet is first_symbol()..last_symbol(); members use it up to largest_symbol().
  Symbol first_symbol() const;
  Symbol last_symbol() const;
  Symbol largest_symbol() const;
  /// True if the raw form takes four bytes a symbol.
  bool wide() const { return largest_symbol() > 255; }

  /// The number of members, or nothing if that is 2^63 or more.
  std::optional<std::uint64_t> size() const { return size_; }
  /// The number of members. Throws InputError if that is 2^63 or more.
  std::uint64_t checked_size() const;

  bool contains(WordView window) const;
  /// A member's place in lexicographic order. Needs no tables, and takes microseconds a symbol.
  std::uint64_t rank(WordView window) const;
  Word unrank(std::uint64_t rank) const;

  /// The subset or multiset, in increasing order, or else the string, that a member stands for.
  Word object_of(WordView window) const;
  /// The inverse of object_of. Elements may come in any order. Throws InputError for a non-member.
  Word window_of(WordView object) const;
  /// "subset", "multiset" or "string".
  std::string_view object_noun() const;

 private:
  FamilyKind kind_;
  Parameters parameters_;
  Strings strings_;
  std::optional<std::uint64_t> size_;
};

}  // namespace ucycle
