#include "verify/sweep/plan/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/family/axes.hpp"
#include "core/family/family_list.hpp"
#include "verify/support/text/numbers.hpp"
#include "verify/support/text/parse_number.hpp"

namespace ucycle::sweep {
namespace {

enum AxisIndex : std::size_t { kN, kK, kT, kW, kMinWeight };

constexpr std::uint32_t kDefaultMultisetSize = 8;
constexpr double kMaxCells = 1e7;
// A key has the family, the five axes, the construction and the check.
constexpr std::size_t kKeyFields = 8;
// The bytes that are kept outside the plan for each row: its entries in the RecordIndex and the
// StoredTable, and two Units while the rows are divided among shards.
constexpr std::uint64_t kKeptForRow = 24 + 32 + 2 * 32;

using KRange = core::GridDefaults::KRange;

// The family's cells are counted without being listed, so that an absurd grid is refused at once.
double combinations(const Grid& grid, const FamilyInfo& info) {
  const auto count = [&](AxisIndex i) { return static_cast<double>(grid.ranges[i].size()); };
  const auto sum = [&](AxisIndex i) {
    return std::accumulate(grid.ranges[i].begin(), grid.ranges[i].end(), 0.0);
  };
  const auto takes = [&](AxisIndex i) { return core::kAxes[i].taken_by(info); };
  const auto values = [&](AxisIndex i) { return takes(i) ? std::max(1.0, count(i)) : 1.0; };
  const core::GridDefaults& defaults = core::family_definition(info.kind).grid;
  double cells = values(kN) * values(kK) * values(kT) * values(kW) * values(kMinWeight);
  if (takes(kK) && count(kK) == 0) {
    if (defaults.k_range == KRange::up_to_n) cells *= sum(kN) / values(kN);
    if (defaults.k_range == KRange::up_to_constant) cells *= kDefaultMultisetSize;
  }
  if (takes(kW) && count(kW) == 0 && !grid.unbounded) {
    const double mean_length = sum(kN) / values(kN) + defaults.extra_symbols;
    const double mean_top_symbol = (sum(kT) - count(kT)) / values(kT);
    cells *= mean_length * mean_top_symbol + 1;
  }
  return std::round(cells);
}

// The first and last value of an axis for which no range was given.
std::pair<std::uint64_t, std::uint64_t> implied(const Grid& grid, const Cell& cell,
                                                std::size_t axis) {
  const std::uint64_t n = cell.values[kN];
  const core::GridDefaults& defaults = core::family_definition(cell.kind).grid;
  if (axis == kK && defaults.k_range == KRange::up_to_n) return {1, n};
  if (axis == kK && defaults.k_range == KRange::up_to_constant) return {1, kDefaultMultisetSize};
  if (axis != kW || grid.unbounded) return {Cell::kAbsent, Cell::kAbsent};
  const std::uint64_t top = std::max(cell.values[kT], 1U) - 1;
  return {0, (n + defaults.extra_symbols) * top};
}

auto identity(const Cell& cell) { return std::pair(cell.kind, cell.values); }

}  // namespace

Parameters Cell::parameters() const {
  Parameters parameters;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i] != kAbsent) parameters.*core::kAxes[i].member = values[i];
  }
  return parameters;
}

Plan::Plan(Grid grid, std::uint64_t budget, std::uint64_t most_rows)
    : grid_(completed(std::move(grid))), budget_(budget), most_rows_(most_rows) {
  double total = 0;
  for (const std::string& name : grid_.families) total += combinations(grid_, find_family(name));
  if (total > kMaxCells) {
    throw InputError(fmt::format(
        "the grid has {:.0f} cells, above the limit of 10^7; narrow a range, or give -w", total));
  }
  for (const std::string& name : grid_.constructions) {
    sources_.push_back(RowSource::built_in(find_construction(name)));
  }
  for (const std::string& command : generators(grid_)) {
    sources_.push_back(RowSource::generator());
    generators_.push_back({generator_name(generators_.size()), command});
  }
  for (const std::string& name : grid_.families) expand({.kind = find_family(name).kind}, 0);
}

std::uint64_t Plan::memory() const {
  return cells_.size() * sizeof(Cell) + rows_.size() * (sizeof(Row) + kKeptForRow);
}

// Gives the axes from `axis` on every combination of values, and adds each cell.
void Plan::expand(Cell cell, std::size_t axis) {
  if (axis == cell.values.size()) return add(cell);
  const auto go_on = [&](std::uint64_t value) {
    cell.values[axis] = static_cast<std::uint32_t>(value);
    expand(cell, axis + 1);
  };
  if (!core::kAxes[axis].taken_by(family_info(cell.kind))) return go_on(Cell::kAbsent);
  for (const std::uint32_t value : grid_.ranges[axis]) go_on(value);
  if (!grid_.ranges[axis].empty()) return;
  const auto [first, last] = implied(grid_, cell, axis);
  for (std::uint64_t value = first; value <= last; ++value) go_on(value);
}

void Plan::add(Cell cell) {
  if (grid_.is_conjecture() && cell.values[kT] == Cell::kAbsent)
    cell.values[kT] = cell.values[kW] + 1;
  cell.first_row = static_cast<std::uint32_t>(rows_.size());
  if (Family::why_empty(cell.kind, cell.parameters()).empty()) {
    const Family family = cell.family();
    for (std::size_t i = 0; i < sources_.size(); ++i) {
      if (!sources_[i].is_generator() && !sources_[i].construction().applies(family)) continue;
      cell.size = grid_.max_length ? family.size().value_or(Cell::kTooLong) : family.checked_size();
      cell.window = static_cast<std::uint32_t>(family.window_length());
      for (std::size_t j = 0; j < grid_.checks.size(); ++j) {
        rows_.push_back({static_cast<std::uint32_t>(cells_.size()), static_cast<std::uint8_t>(i),
                         static_cast<std::uint8_t>(j)});
      }
    }
  }
  if (rows_.size() == cell.first_row) {
    ++nonexistent_;
  } else {
    cells_.push_back(cell);
  }
  if (rows_.size() > most_rows_) {
    throw InputError(
        fmt::format("the grid has more rows than the limit of {}, counting one for each cell, "
                    "construction and check; narrow a range, -c or --check",
                    support::with_commas(most_rows_)));
  }
  if (memory() > budget_) {
    throw InputError(
        fmt::format("the grid does not fit in the memory budget: its first {} rows take {}; raise "
                    "--memory, or narrow the grid",
                    support::with_commas(rows_.size()), support::format_bytes(memory())));
  }
}

std::string_view Plan::construction_name(std::size_t row) const {
  return source(row).is_generator() ? generator(row).name : source(row).construction().name;
}

std::string Plan::key(std::size_t row) const {
  std::string text(family_info(cell(row).kind).name);
  for (const std::uint32_t value : cell(row).values) {
    text += ',';
    if (value != Cell::kAbsent) text += std::to_string(value);
  }
  return fmt::format("{},{},{}", text, construction_name(row), check(row));
}

std::optional<std::size_t> Plan::find(std::string_view key) const {
  const auto fields = support::split(key, ',');
  if (fields.size() != kKeyFields) return std::nullopt;
  Parameters parameters;
  for (std::size_t i = 0; i < core::kAxes.size(); ++i) {
    parameters.*core::kAxes[i].member =
        support::parse_number<std::uint32_t>(fields[i + 1]).value_or(Cell::kAbsent);
  }
  const auto first = find(fields[0], parameters, fields[6]);
  const auto check = std::ranges::find(grid_.checks, fields[7]);
  if (!first || check == grid_.checks.end()) return std::nullopt;
  return *first + (check - grid_.checks.begin());
}

std::optional<std::size_t> Plan::find(std::string_view family, const Parameters& parameters,
                                      std::string_view construction) const {
  const auto info = std::ranges::find(families(), family, &FamilyInfo::name);
  if (info == families().end()) return std::nullopt;
  Cell wanted{.kind = info->kind};
  for (std::size_t i = 0; i < wanted.values.size(); ++i) {
    wanted.values[i] = (parameters.*core::kAxes[i].member).value_or(Cell::kAbsent);
  }
  // The cells are sorted, since every range is sorted and the conjecture's t rises with w.
  const auto found = std::ranges::lower_bound(cells_, identity(wanted), {}, identity);
  if (found == cells_.end() || identity(*found) != identity(wanted)) return std::nullopt;
  for (std::size_t row = found->first_row; row < rows() && &cell(row) == &*found; ++row) {
    if (construction_name(row) == construction) return row;
  }
  return std::nullopt;
}

std::string why_no_rows(const Plan& plan) {
  return fmt::format(
      "nothing to run: none of the {} combinations exists with a chosen construction "
      "(k > n? V with w >= t? a standard representation that needs -c search?)",
      plan.nonexistent());
}

}  // namespace ucycle::sweep
