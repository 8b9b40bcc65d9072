#include "verify/tables/timings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/axes.hpp"
#include "verify/tables/csv.hpp"

namespace ucycle::tables {

std::string Timing::title() const {
  return fmt::format("{}: {} on {}", suite, name, cell_name(family, parameters));
}

bool is_timing_table(const CsvReader& reader) {
  return reader.find_column("ns_per_symbol").has_value();
}

Timings read_timings(CsvReader& reader) {
  const auto text = [&](std::string_view name) { return reader.text(reader.column(name)); };
  const auto positive = [&](std::string_view name) {
    const std::optional<double> value = reader.real(reader.column(name));
    if (!value || *value == 0) reader.refuse(reader.column(name), "not a number above 0");
    return *value;
  };
  Timings timings;
  std::map<std::string, std::size_t> places;
  while (reader.next()) {
    Timing row{text("suite"), text("name"), text("baseline"), text("family")};
    for (const core::Axis& axis : core::kAxes) {
      row.parameters.*axis.member = reader.whole(reader.column(axis.column));
    }
    row.symbols = reader.whole(reader.column("symbols")).value_or(0);
    const auto [place, fresh] = places.emplace(row.title(), timings.benchmarks.size());
    if (fresh) timings.benchmarks.push_back(row);
    Timing& timing = timings.benchmarks[place->second];
    timing.ns_per_symbol.push_back(positive("ns_per_symbol"));
    if (!timing.baseline.empty()) timing.ratios.push_back(positive("ratio"));
    timings.cpu = text("cpu");
    timings.compiler = text("compiler");
    timings.commit = text("commit");
  }
  return timings;
}

std::string timings_csv(const Timings& timings) {
  std::string text;
  append_csv(text,
             {"suite", "name", "baseline", "family", "n", "k", "t", "w", "min_weight", "symbols",
              "repetition", "ns_per_symbol", "ratio", "cpu", "compiler", "commit"});
  for (const Timing& timing : timings.benchmarks) {
    for (std::size_t i = 0; i < timing.ns_per_symbol.size(); ++i) {
      std::vector<std::string> fields{timing.suite, timing.name, timing.baseline, timing.family};
      append_axes(fields, timing.parameters);
      fields.insert(fields.end(),
                    {std::to_string(timing.symbols), std::to_string(i),
                     fmt::format("{:.5f}", timing.ns_per_symbol[i]),
                     i < timing.ratios.size() ? fmt::format("{:.4f}", timing.ratios[i]) : "",
                     timings.cpu, timings.compiler, timings.commit});
      append_csv(text, fields);
    }
  }
  return text;
}

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

}  // namespace ucycle::tables
