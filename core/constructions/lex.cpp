// The necklaces of weight at least min_weight in lexicographic order, and the complement of that.
//
// The walk visits prenecklaces: raise the last symbol that is not t-1, then repeat the prefix up to
// it. Where repeating would lose too much weight, the symbol is raised just enough and t-1 follows,
// which is a necklace. So no string is made and thrown away for its weight.
#include <bit>
#include <numeric>

#include "core/constructions/base.hpp"
#include "core/constructions/catalogue.hpp"
#include "core/counting.hpp"
#include "core/plain/necklace.hpp"

namespace ucycle::core {
namespace {

// With no bound, nearly every step changes only the last few symbols. While it does, those live in
// one word and the rest of the node is a constant.
template <std::size_t kFront>
void sprint(std::uint8_t* a, std::size_t n, std::uint8_t top, Output<std::uint8_t>& output) {
  // Under half of the node, so that what is repeated lies outside it and only the period n divides.
  const std::size_t tail_length = std::min<std::size_t>(7, (n - 1) / 2);
  std::uint8_t* const tail_start = a + n - tail_length;
  const auto load = [](const std::uint8_t* from) {
    std::uint64_t word;
    std::memcpy(&word, from, sizeof(word));
    return word;
  };
  std::array<std::uint8_t, kFront> front;
  std::memcpy(front.data(), a, kFront);
  const std::uint64_t used = (std::uint64_t{1} << 8 * tail_length) - 1;
  const std::uint64_t tops = 0x0101010101010101U * top & used;
  const std::uint64_t last = std::uint64_t{1} << 8 * (tail_length - 1);
  const std::uint64_t repeated = load(a);
  std::uint64_t tail = load(tail_start) & used;

  while (tail != tops && output.open()) {
    constexpr std::size_t kSteps = 8;
    std::uint8_t* out = output.reserve(kSteps * n * top);
    for (std::size_t step = 0; step < kSteps && tail != tops; ++step) {
      if ((tail ^ tops) < last) {
        const int shift = (std::bit_width(tail ^ tops) - 1) & ~7;
        const std::uint64_t kept = tail & ((std::uint64_t{256} << shift) - 1);
        tail = (kept + (std::uint64_t{1} << shift) + (repeated << (shift + 8))) & used;
      }
      // The last symbol runs up to t-1, and each value gives an aperiodic necklace.
      while ((tail ^ tops) >= last) {
        tail += last;
        std::memcpy(out, front.data(), kFront);
        std::memcpy(out + n - tail_length, &tail, sizeof(tail));
        out += n;
      }
    }
    output.advance(out);
  }
  std::memcpy(tail_start, &tail, tail_length);
}

template <class T>
void walk_lex(const Strings& set, Output<T>& output) {
  const std::size_t n = set.n;
  const auto top = static_cast<T>(set.t - 1);
  std::vector<T> node(n + Output<T>::kSlack);
  T* const a = node.data();
  // How much more the node may fall short of all t-1.
  std::uint64_t spare = set.full_weight() - set.min_weight;
  // Fills the node from `period` on, with zeros the first time, and returns its period.
  const auto repeat = [&](std::size_t period) {
    for (std::size_t i = period; i < n; ++i) {
      a[i] = a[i - period];
      if (static_cast<std::uint64_t>(top - a[i]) > spare) {
        a[i] = static_cast<T>(top - spare);
        spare = 0;
        std::fill(a + i + 1, a + n, top);
        return a[0] == top ? 1 : n;
      }
      spare -= top - a[i];
    }
    return std::max<std::size_t>(period, 1);
  };

  for (std::size_t period = repeat(0); output.open(); period = repeat(period)) {
    if (period == n || n % period == 0) output.append(a, period);
    if constexpr (sizeof(T) == 1 && std::endian::native == std::endian::little) {
      if (set.min_weight == 0 && n >= 3 && n <= 64 && !output.one_by_one()) {
        (n <= 16 ? sprint<16> : n <= 32 ? sprint<32> : sprint<64>)(a, n, top, output);
        spare = set.full_weight();
      }
    }
    period = n;
    while (period > 0 && a[period - 1] == top) --period;
    if (period == 0) return;
    ++a[period - 1];
    ++spare;
  }
}

void write_lex(const Family& family, const Sink& sink, Printing printing) {
  const Strings set =
      printing.mirrored ? complement(tightened(family.strings())) : family.strings();
  printing.offset = printing.mirrored ? family.largest_symbol() : family.first_symbol();
  with_output(family, sink, printing, [&](auto& output) { walk_lex(set, output); });
}

// With a_j the first symbol after a_1 that is not t-1, let x be the least symbol that makes
// a_j..a_n x (t-1)^(j-2) a necklace of enough weight. Then a_1 moves one step round x..t-1.
Symbol step_lex(const Strings& set, const Word& window) {
  const std::size_t n = set.n;
  const auto top = static_cast<Symbol>(set.t - 1);
  Word node(std::find_if(window.begin() + 1, window.end(), [&](Symbol s) { return s != top; }),
            window.end());
  const std::size_t place = node.size();
  std::size_t period = 1;
  for (std::size_t i = 1; i < place; ++i) {
    if (node[i] < node[i - period]) return window[0];
    if (node[i] > node[i - period]) period = i + 1;
  }
  const auto rest = std::accumulate(window.begin() + 1, window.end(), std::uint64_t{0});
  auto x = static_cast<Symbol>(set.min_weight - std::min(set.min_weight, rest));
  if (place > 0) x = std::max(x, node[place - period]);
  node.resize(n, top);
  node[place] = x;
  if (necklace_period(node.data(), n) == 0) ++x;
  if (x >= top || window[0] < x) return window[0];
  return window[0] == top ? x : window[0] + 1;
}

}  // namespace

std::string_view lex_obstacle(const Family& family) {
  if (const auto why = representation_obstacle(family); !why.empty()) return why;
  const Strings& set = family.strings();
  return set.max_weight >= set.full_weight() ? "" : "it allows no upper bound on the weight";
}

std::string_view lex_complement_obstacle(const Family& family) {
  if (const auto why = representation_obstacle(family); !why.empty()) return why;
  return family.strings().min_weight == 0 ? "" : "it allows no lower bound on the weight";
}

void lex(const Family& family, const Sink& sink) { write_lex(family, sink, {}); }

void lex_necklaces(const Family& family, const Sink& sink) {
  write_lex(family, sink, {.one_by_one = true});
}

void lex_complement(const Family& family, const Sink& sink) {
  write_lex(family, sink, {.mirrored = true});
}

void lex_complement_necklaces(const Family& family, const Sink& sink) {
  write_lex(family, sink, {.mirrored = true, .one_by_one = true});
}

Symbol lex_successor(const Family& family, WordView window) {
  return step_lex(family.strings(), unprinted(family, window)) + family.first_symbol();
}

Symbol lex_complement_successor(const Family& family, WordView window) {
  const Symbol largest = family.largest_symbol();
  Word mirrored(window.begin(), window.end());
  for (Symbol& symbol : mirrored) symbol = largest - symbol;
  return largest - step_lex(complement(tightened(family.strings())), mirrored);
}

}  // namespace ucycle::core
