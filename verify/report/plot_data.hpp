// What to plot, as JSON: a list of figures, each a map or a set of lines. scripts/plots.py draws
// it.
#pragma once

#include "verify/tables/timings.hpp"

namespace ucycle::report {

std::string plot_data(const std::vector<tables::ResultRow>& rows);
std::string plot_data(const tables::Timings& timings);

}  // namespace ucycle::report
