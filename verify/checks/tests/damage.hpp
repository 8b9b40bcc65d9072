#pragma once

#include <random>

#include "ucycle/family.hpp"

namespace ucycle::tests {

/// Changes, swaps, drops or adds a symbol; half of the time in the wrap-around.
inline Word damaged(const Family& family, Word cycle, std::mt19937& random) {
  const std::size_t reach = std::min(family.window_length(), cycle.size());
  const auto place = [&] {
    if (random() % 2 == 0) return random() % cycle.size();
    return (cycle.size() - reach + random() % (2 * reach)) % cycle.size();
  };
  const auto symbol = [&]() -> Symbol {
    if (random() % 8 == 0) return cycle[place()] + (random() % 2 == 0 ? 256 : 65536);
    return random() % (family.largest_symbol() + 2);
  };
  const std::size_t at = place();
  switch (random() % 4) {
    case 0:
      cycle[at] = symbol();
      break;
    case 1:
      std::swap(cycle[at], cycle[random() % 2 == 0 ? place() : (at + 1) % cycle.size()]);
      break;
    case 2:
      cycle.erase(cycle.begin() + at);
      break;
    default:
      cycle.insert(cycle.begin() + at, symbol());
  }
  return cycle;
}

}  // namespace ucycle::tests
