// timings.csv: one row for each sample of each benchmark.
#pragma once

#include "verify/tables/results.hpp"

namespace ucycle::tables {

struct Timing {
  std::string suite;
  std::string name;
  /// The name, in the same suite and cell, of what it is measured against; empty for none.
  std::string baseline;
  std::string family;
  Parameters parameters;
  std::uint64_t symbols = 0;
  /// A sample each.
  std::vector<double> ns_per_symbol;
  /// The baseline's time over this one's, in the same run: above 1 is faster.
  std::vector<double> ratios;

  std::string title() const;
};

struct Timings {
  std::vector<Timing> benchmarks;
  std::string cpu, compiler, commit;
};

bool is_timing_table(const CsvReader& reader);
Timings read_timings(CsvReader& reader);
std::string timings_csv(const Timings& timings);

/// Of at least one value.
double median(std::vector<double> values);

}  // namespace ucycle::tables
