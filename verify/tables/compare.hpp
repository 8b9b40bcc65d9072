// The regression gate: what changed between two tables.
#pragma once

#include "verify/tables/summary.hpp"
#include "verify/tables/timings.hpp"

namespace ucycle::tables {

struct Comparison {
  struct Case {
    std::string name;
    Outcome outcome = Outcome::passed;
    /// Empty if there is nothing to say.
    std::string message;
    std::string command;
  };

  /// For sweeps, the problems come first, smallest cell first.
  std::vector<Case> cases;
  std::string totals;

  /// Never `passed` without a case.
  Outcome outcome() const;
  std::string as_text() const;
  std::string as_junit() const;
};

/// `exec` is the user's generator, if it is known, for the reproducing commands.
Comparison compare_results(const std::vector<ResultRow>& before,
                           const std::vector<ResultRow>& after, std::string_view exec);

/// Compares ratios to the baselines, so the two runs may be from different machines.
/// `threshold` is the change in time that matters, such as 0.1.
Comparison compare_timings(const Timings& before, const Timings& after, double threshold);

/// The one-sided Mann-Whitney test: the chance of `higher` lying this far above `lower` or further,
/// if both came from one distribution.
double rank_test(const std::vector<double>& lower, const std::vector<double>& higher);

}  // namespace ucycle::tables
