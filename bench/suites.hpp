// What is measured.
#pragma once

#include <functional>

#include "ucycle/family.hpp"

namespace ucycle::bench {

struct Work {
  std::string suite;
  std::string name;
  /// The name of a work with the same suite and family, or empty.
  std::string baseline;
  Family family;
  /// Does the work once and returns its symbols. Throws if a check does not pass.
  std::function<std::uint64_t()> run;
};

std::vector<Work> all_work();

}  // namespace ucycle::bench
