#include "verify/sweep/store/samples.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "verify/support/text/encodings.hpp"
#include "verify/support/text/numbers.hpp"
#include "verify/support/text/parse_number.hpp"
#include "verify/tables/csv.hpp"

namespace ucycle::sweep {
namespace {

using tables::Timing;

// The field of samples has nine parts, in the order in which spell_samples() writes them.
constexpr char kBetween = '|';
constexpr std::size_t kParts = 9;

std::string as_part(const std::string& text) {
  std::string part = support::one_line(text);
  std::ranges::replace(part, kBetween, '/');
  return part;
}

// Parses numbers between spaces. The result is empty if any word is not a number.
std::vector<double> numbers_in(std::string_view text) {
  std::vector<double> numbers;
  for (const std::string_view word : support::split(text, ' ')) {
    const auto number = support::parse_number<double>(word);
    if (!number) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

Timing with_samples(Timing timing, std::string_view field) {
  const auto parts = support::split(field, kBetween);
  const std::vector<double> counts =
      parts.size() < kParts ? std::vector<double>() : numbers_in(parts[5]);
  if (counts.size() != 2) return timing;
  timing.conditions = {std::string(parts[0]),
                       std::string(parts[1]),
                       std::string(parts[2]),
                       std::string(parts[3]),
                       std::string(parts[4]),
                       static_cast<std::uint64_t>(counts[0]),
                       counts[1]};
  timing.ns_per_symbol = numbers_in(parts[6]);
  timing.cpu_ns_per_symbol = numbers_in(parts[7]);
  timing.peak_bytes = numbers_in(parts[8]);
  return timing;
}

struct Saved {
  std::size_t row;
  std::string run;
  Record record;
};

}  // namespace

std::string spell_samples(const Timing& timing) {
  const auto& [cpu, compiler, commit, vector, timed, threads, load] = timing.conditions;
  return fmt::format("{}|{}|{}|{}|{}|{} {:.2f}|{:.9g}|{:.9g}|{:.0f}", as_part(cpu),
                     as_part(compiler), as_part(commit), as_part(vector), as_part(timed), threads,
                     load, fmt::join(timing.ns_per_symbol, " "),
                     fmt::join(timing.cpu_ns_per_symbol, " "), fmt::join(timing.peak_bytes, " "));
}

Timing Samples::blank(std::size_t row) const {
  const Cell& cell = plan_.cell(row);
  return {.suite = plan_.grid().timing.with_check ? fmt::format("generate+{}", plan_.check(row))
                                                  : "generate",
          .name = std::string(plan_.construction_name(row)),
          .family = std::string(family_info(cell.kind).name),
          .parameters = cell.parameters(),
          .symbols = cell.size};
}

const Timing* Samples::find(std::size_t row) const {
  const auto found = timings_.find(row);
  const bool whole = found != timings_.end() &&
                     found->second.ns_per_symbol.size() == plan_.grid().timing.repetitions;
  return whole ? &found->second : nullptr;
}

JournalNotes Samples::read_records(const Folder& folder, RecordIndex& index) {
  timings_.clear();
  // The passing records of each cell, by the cell's first row.
  std::map<std::size_t, std::vector<Saved>> passes;
  JournalNotes notes = read_journals(
      folder, plan_, [&](std::size_t row, const Record& record, const Origin& origin) {
        if (record.status != Status::pass) return index.add(row, record);
        passes[plan_.cell(row).first_row].push_back({row, origin.run, record});
      });
  for (const auto& [first_row, records] : passes) {
    std::map<std::string, std::set<std::size_t>> rows;
    std::string chosen;
    for (const Saved& saved : records) {
      rows[saved.run].insert(saved.row);
      if (rows[saved.run].size() >= rows[chosen].size()) chosen = saved.run;
    }
    for (const Saved& saved : records) {
      if (saved.run == chosen)
        timings_[saved.row] = with_samples(blank(saved.row), saved.record.samples);
    }
    // Other runs' records of a construction are added too, so that a disagreement shows. Those of a
    // generator are not, since it may have had another seed.
    for (const Saved& saved : records) {
      if (find(saved.row) != nullptr &&
          (saved.run == chosen || !plan_.source(saved.row).is_generator()))
        index.add(saved.row, saved.record);
    }
  }
  return notes;
}

void Samples::read_table(const Folder& folder) {
  if (!exists(folder.timings())) return;
  tables::CsvReader reader = tables::open_table(folder.timings());
  for (Timing& timing : tables::read_timings(reader).benchmarks) {
    const auto first = plan_.find(timing.family, timing.parameters, timing.name);
    timing.baseline.clear();
    timing.ratios.clear();
    for (std::size_t i = 0; first && i < plan_.grid().checks.size(); ++i) {
      const Timing own = blank(*first + i);
      if (own.suite == timing.suite && own.symbols == timing.symbols) timings_[*first + i] = timing;
    }
  }
}

}  // namespace ucycle::sweep
