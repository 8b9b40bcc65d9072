#include "core/constructions/rules.hpp"

#include <numeric>

#include "core/constructions/catalogue.hpp"

namespace ucycle::core {
namespace {

template <Sequence kSequence>
void generate_by_rule(const Family& family, const Sink& sink) {
  const Base base = base_of(family, kSequence);
  follow_rule(family, base, sink, Rule<kSequence>(base.set));
}

template <Sequence kSequence>
Symbol successor_by_rule(const Family& family, WordView window) {
  const Base base = base_of(family, kSequence);
  const Word string = unprinted(family, window);
  const auto weight = std::accumulate(string.begin(), string.end(), std::uint64_t{0});
  const Symbol next = Rule<kSequence>(base.set)(string.data(), weight);
  // Where the window 0^n is cut out, the cycle resumes with 0^(n-1) 1.
  if (base.printing.skip > 0 && weight - string[0] + next == 0) return 1;
  return next + family.first_symbol();
}

}  // namespace

void u_rule(const Family& family, const Sink& sink) { generate_by_rule<Sequence::u>(family, sink); }

void v_rule(const Family& family, const Sink& sink) { generate_by_rule<Sequence::v>(family, sink); }

Symbol u_successor(const Family& family, WordView window) {
  return successor_by_rule<Sequence::u>(family, window);
}

Symbol v_successor(const Family& family, WordView window) {
  return successor_by_rule<Sequence::v>(family, window);
}

}  // namespace ucycle::core
