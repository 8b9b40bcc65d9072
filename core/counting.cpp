#include "core/counting.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>

namespace ucycle::core {
namespace {

// Terms of the alternating sums pass 2^63 long before their total does.
using Big = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                          boost::multiprecision::et_off>;

Big binomial(std::uint64_t top, std::uint64_t bottom) {
  bottom = std::min(bottom, top - bottom);
  Big result = 1;
  for (std::uint64_t i = 1; i <= bottom; ++i) result = result * (top - bottom + i) / i;
  return result;
}

// Strings of weight at most `weight`, with `limited` symbols below t and `free` symbols of any
// size: inclusion and exclusion over the symbols that reach t.
Big at_most(std::uint64_t limited, std::uint64_t free, std::uint64_t t, std::int64_t weight) {
  Big total = 0;
  for (std::uint64_t over = 0; over <= limited && weight >= 0; ++over) {
    const Big term = binomial(limited, over) * binomial(weight + limited + free, limited + free);
    total += over % 2 == 0 ? term : -term;
    weight -= static_cast<std::int64_t>(t);
  }
  return total;
}

Big starting_below(const Strings& set, std::uint64_t limit) {
  const auto up_to = [&](std::int64_t weight) {
    return at_most(set.n - 1, 1, set.t, weight) -
           at_most(set.n - 1, 1, set.t, weight - static_cast<std::int64_t>(limit));
  };
  return up_to(static_cast<std::int64_t>(std::min(set.max_weight, set.full_weight()))) -
         up_to(static_cast<std::int64_t>(set.min_weight) - 1);
}

}  // namespace

Strings complement(const Strings& set) {
  const std::uint64_t full = set.full_weight();
  return {set.n, set.t, full - std::min(set.max_weight, full), full - set.min_weight};
}

Strings tightened(const Strings& set) {
  const std::uint64_t weight = std::min(set.max_weight, set.full_weight());
  return {set.n, std::min(set.t, weight + 1), set.min_weight, weight};
}

bool is_heavy(const Strings& set) {
  return set.min_weight + std::min(set.max_weight, set.full_weight()) > set.full_weight();
}

std::optional<std::uint64_t> count(const Strings& set) {
  if (set.min_weight > std::min(set.max_weight, set.full_weight())) return 0;
  const Strings light = tightened(is_heavy(set) ? complement(set) : set);
  // Counts by weight rise to the middle, so such a set has at least C(68,34) > 2^63 members. Every
  // other set has few symbols or little weight, which keeps the sums short.
  if (light.n >= 68 && light.max_weight >= 34) return std::nullopt;
  const Big size = starting_below(light, light.t);
  if (size > INT64_MAX) return std::nullopt;
  return static_cast<std::uint64_t>(size);
}

std::uint64_t count_starting_below(const Strings& set, std::uint64_t limit) {
  if (limit == 0) return 0;
  if (!is_heavy(set)) return static_cast<std::uint64_t>(starting_below(set, limit));
  const Strings light = complement(set);
  return static_cast<std::uint64_t>(starting_below(light, set.t) -
                                    starting_below(light, set.t - limit));
}

bool divides_binomial(std::uint64_t divisor, std::uint64_t top, std::uint64_t bottom) {
  for (std::uint64_t prime = 2; divisor > 1; ++prime) {
    if (prime * prime > divisor) prime = divisor;
    std::uint64_t needed = 0;
    for (; divisor % prime == 0; divisor /= prime) ++needed;
    // Legendre's formula for the power of a prime in each of the three factorials.
    std::uint64_t present = 0;
    for (std::uint64_t power = prime; power <= top; power *= prime) {
      present += top / power - bottom / power - (top - bottom) / power;
    }
    if (present < needed) return false;
  }
  return true;
}

}  // namespace ucycle::core
