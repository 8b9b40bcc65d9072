// The table of constructions. The command, the sweeps, the benchmarks and the help all read it.
#include "ucycle/construction.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "core/constructions/base.hpp"
#include "core/constructions/catalogue.hpp"
#include "core/members.hpp"

namespace ucycle {
namespace {

using namespace core;

// clang-format off
constexpr std::array kConstructions = std::to_array<Construction>({
    {"u-concat", "U", "U: necklaces in colex order",
     u_obstacle, u_concat, u_successor, u_pieces, u_necklaces, nullptr, 150, 0},
    {"u-rule", "U", "U: by the successor rule h1",
     u_obstacle, u_rule, u_successor, nullptr, nullptr, nullptr, 8000, 700},
    {"u-joined", "U", "U: by an explicit cycle-joining tree of the PCR",
     u_obstacle, u_joined, u_successor, nullptr, nullptr, joined_memory, 150000, 8000},
    {"v-rule", "V", "V: by the successor rule h2; w < t",
     v_obstacle, v_rule, v_successor, nullptr, nullptr, nullptr, 8000, 700},
    {"v-joined", "V", "V: by an explicit cycle-joining tree of the MSR; w < t",
     v_obstacle, v_joined, v_successor, nullptr, nullptr, joined_memory, 150000, 8000},
    {"v-concat", "V", "V': necklaces of length n+1 and weight w in reverse colex order; w < t",
     v_obstacle, v_concat, v_successor, v_pieces, v_necklaces, nullptr, 150, 0},
    {"lex", "lex", "necklaces in lexicographic order; no upper bound",
     lex_obstacle, lex, lex_successor, nullptr, lex_necklaces, nullptr, 1000, 0},
    {"lex-complement", "lex-complement", "lex with each symbol x as t-1-x; no lower bound",
     lex_complement_obstacle, lex_complement, lex_complement_successor, nullptr,
     lex_complement_necklaces, nullptr, 1500, 0},
    {"cool-lex", "cool-lex", "binary necklaces of one weight in reverse cool-lex order",
     cool_lex_obstacle, cool_lex, cool_lex_successor, nullptr, cool_lex_necklaces, nullptr, 2500, 0},
});
// clang-format on

void require_applies(const Family& family, const Construction& construction) {
  if (const auto why = construction.obstacle(family); !why.empty()) {
    throw InputError(
        fmt::format("{} does not apply to {}: {}", construction.name, family.describe(), why));
  }
}

std::string why_none_applies(const Family& family) {
  if (!family.unordered()) {
    return "none is known for weights bounded on both sides, except fixed with w <= t or t = 2";
  }
  std::string why(representation_obstacle(family));
  if (const auto ruled_out = why_no_cycle_exists(family); !ruled_out.empty()) {
    why += "; besides, " + ruled_out;
  }
  return fmt::format("{}. The family {}s has cycles for every n and k", why, family.object_noun());
}

}  // namespace

std::span<const Construction> constructions() { return kConstructions; }

const Construction& find_construction(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Construction& construction : kConstructions) {
    if (construction.name == name) return construction;
    names.push_back(construction.name);
  }
  throw InputError(
      fmt::format("unknown construction '{}'; choose from {}", name, fmt::join(names, ", ")));
}

const Construction& find_construction(std::string_view name, const Family& family) {
  const Construction& construction = find_construction(name);
  if (!construction.applies(family)) {
    const Construction& other = default_construction(family);
    throw InputError(fmt::format("{} does not apply to {}: {}; try {}", name, family.describe(),
                                 construction.obstacle(family), other.name));
  }
  return construction;
}

const Construction& default_construction(const Family& family) {
  for (const Construction& construction : kConstructions) {
    if (construction.applies(family)) return construction;
  }
  throw InputError(fmt::format("no construction applies to {}: {}", family.describe(),
                               why_none_applies(family)));
}

void generate(const Family& family, const Construction& construction, const Sink& sink) {
  require_applies(family, construction);
  construction.generate(family, sink);
}

Word collect(const Family& family, const Construction& construction, std::uint64_t limit) {
  if (limit == UINT64_MAX) family.checked_size();
  Word sequence;
  generate(family, construction, [&](Block block) {
    block.slice(0, std::min<std::uint64_t>(block.size(), limit - sequence.size()))
        .visit([&](auto part) { sequence.insert(sequence.end(), part.begin(), part.end()); });
    return sequence.size() < limit;
  });
  return sequence;
}

Symbol successor(const Family& family, const Construction& construction, WordView window) {
  require_applies(family, construction);
  if (construction.successor == nullptr) {
    throw InputError(fmt::format("{} has no successor rule", construction.name));
  }
  require_member(family, window);
  return construction.successor(family, window);
}

}  // namespace ucycle
