// The binary strings of length n+1 and weight w that are the largest of their rotations, in reverse
// cool-lex order (Ruskey, Sawada and Williams).
//
// That order is a preorder. The children of 1^s 0^z rest move the last leading 1 to the right by
// z, z-1, ..., 1 places, and those that qualify are the shortest moves. So a node costs one failed
// O(n) test at most, and each child two: O(1) amortized a symbol.
#include <numeric>

#include "core/constructions/catalogue.hpp"
#include "core/constructions/output.hpp"
#include "core/plain/necklace.hpp"

namespace ucycle::core {
namespace {

template <class T>
std::size_t period_if_largest(const T* a, std::size_t m) {
  return necklace_period(a, m, NoMeter(), std::greater<T>());
}

void write_cool_lex(const Family& family, const Sink& sink, Printing printing) {
  const std::size_t m = family.window_length() + 1;
  const std::size_t w = family.strings().max_weight;
  Output<std::uint8_t> output(sink, printing);
  std::vector<std::uint8_t> node(m + Output<std::uint8_t>::kSlack);
  std::uint8_t* const a = node.data();
  std::fill_n(a, w, 1);
  // The move made at each depth. At depth d a node has w - d leading ones.
  std::vector<std::size_t> moves;
  const auto toggle = [&](std::size_t ones, std::size_t move) {
    std::swap(a[ones - 1], a[ones - 1 + move]);
  };

  while (output.open()) {
    output.append(a, period_if_largest(a, m));
    std::size_t ones = w - moves.size();
    const std::size_t zeros = moves.empty() ? m - w : moves.back();
    std::size_t move = 0;
    // A long scan writes nothing, so it lets the sink stop it.
    for (bool valid = ones > 0; valid && move < zeros; move += valid ? 1 : 0) {
      if (move % 256 == 255 && !output.beat()) return;
      toggle(ones, move + 1);
      valid = period_if_largest(a, m) != 0;
      toggle(ones, move + 1);
    }
    for (; move == 0 && !moves.empty(); moves.pop_back()) {
      toggle(++ones, moves.back());
      move = moves.back() - 1;
    }
    if (move == 0) break;
    toggle(ones, move);
    moves.push_back(move);
  }
  output.flush();
}

}  // namespace

std::string_view cool_lex_obstacle(const Family& family) {
  const bool applies = family.kind() == FamilyKind::subsets_shorthand ||
                       (family.kind() == FamilyKind::fixed && family.strings().t == 2);
  return applies ? "" : "it is for subsets-shorthand, and for fixed with t = 2";
}

void cool_lex(const Family& family, const Sink& sink) { write_cool_lex(family, sink, {}); }

void cool_lex_necklaces(const Family& family, const Sink& sink) {
  write_cool_lex(family, sink, {.one_by_one = true});
}

// The cycle follows the missing symbol z, except where swapping z and a_1 crosses an edge of the
// tree in which a necklace's parent turns its first 01 into 10.
Symbol cool_lex_successor(const Family& family, WordView window) {
  const Symbol z =
      family.strings().max_weight - std::accumulate(window.begin(), window.end(), Symbol{0});
  if (z == window[0]) return z;
  auto start = window.end();
  while (start - 1 != window.begin() && start[-1] == 0) --start;
  while (start - 1 != window.begin() && start[-1] == 1) --start;
  Word child(start, window.end());
  child.push_back(0);
  child.push_back(1);
  child.insert(child.end(), window.begin() + 1, start);
  return period_if_largest(child.data(), child.size()) != 0 ? window[0] : z;
}

}  // namespace ucycle::core
