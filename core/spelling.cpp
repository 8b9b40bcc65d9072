#include "core/spelling.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace ucycle::core {
namespace {

std::string abridged(std::string text) {
  constexpr std::size_t kEnd = 200;
  if (text.size() > 3 * kEnd) text.replace(kEnd, text.size() - 2 * kEnd, "...");
  return text;
}

}  // namespace

std::string comma_list(WordView symbols) { return fmt::format("{}", fmt::join(symbols, ",")); }

std::string spell(const Family& family, WordView window) {
  const bool digits = family.largest_symbol() <= 9 &&
                      std::ranges::all_of(window, [](Symbol symbol) { return symbol <= 9; });
  return fmt::format("{}", fmt::join(window, digits ? "" : ","));
}

std::string spell_with_object(const Family& family, WordView window) {
  std::string text = abridged(spell(family, window));
  if (family.object_noun() == "string" || !family.contains(window)) return text;
  // A frequency window of two symbols can stand for 10^9 elements.
  if (*family.parameters().k > kMaxWindow) return text;
  return fmt::format("{} = {{{}}}", text, abridged(comma_list(family.object_of(window))));
}

}  // namespace ucycle::core
