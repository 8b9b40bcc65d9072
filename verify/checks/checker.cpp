#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "ucycle/verify.hpp"
#include "verify/checks/bitmap.hpp"
#include "verify/checks/budget.hpp"
#include "verify/checks/hash.hpp"
#include "verify/checks/orbit_census.hpp"

namespace ucycle {
namespace {

constexpr std::array<std::string_view, 4> kNames{"auto", "hash", "bitmap", "orbit"};

std::unique_ptr<checks::Census> make_census(const Family& family, Check check,
                                            std::uint64_t memory) {
  check = checks::resolve(family, check, memory);
  if (check == Check::hash) return checks::hash_census(family, checks::reading_limit(family));
  if (check == Check::bitmap) return checks::bitmap_census(family, memory);
  return checks::orbit_census(family, memory);
}

}  // namespace

std::string_view check_name(Check check) { return kNames.at(static_cast<std::size_t>(check)); }

Check find_check(std::string_view name) {
  const auto* const found = std::ranges::find(kNames, name);
  if (found != kNames.end()) return static_cast<Check>(found - kNames.begin());
  throw InputError(
      fmt::format("unknown check '{}'; choose from {}", name, fmt::join(kNames, ", ")));
}

struct Checker::State {
  State(const Family& family, Check check, std::uint64_t memory)
      : census(make_census(family, check, memory)),
        windows(family.window_length(), [this](auto batch) { census->scan(batch); }),
        limit(checks::reading_limit(family)) {}

  std::unique_ptr<checks::Census> census;
  checks::Windows<Symbol> windows;
  std::uint64_t limit;
  bool truncated = false;
};

Checker::Checker(const Family& family, Check check, std::uint64_t memory)
    : state_(std::make_unique<State>(family, check, memory)) {}
Checker::Checker(Checker&&) noexcept = default;
Checker& Checker::operator=(Checker&&) noexcept = default;
Checker::~Checker() = default;

bool Checker::feed(Block block) {
  const std::uint64_t room = state_->limit - state_->windows.fed();
  state_->truncated = state_->truncated || block.size() > room;
  state_->windows.feed(block.slice(0, std::min<std::uint64_t>(block.size(), room)));
  return !state_->truncated;
}

Verdict Checker::finish() {
  const std::uint64_t length = state_->windows.fed();
  state_->windows.wrap_around();
  Verdict verdict = state_->census->finish(length);
  verdict.truncated = state_->truncated;
  return verdict;
}

Verdict verify(const Family& family, WordView cycle, Check check) {
  Checker checker(family, check);
  checker.feed(Block(cycle));
  return checker.finish();
}

}  // namespace ucycle
