// Guesses at why a sequence failed. Every one that is offered has been verified.
#pragma once

#include <string>
#include <vector>

#include "ucycle/family.hpp"

namespace ucycle::input {

/// `start` is the input, or as much of it as was kept.
std::vector<std::string> likely_slips(const Family& family, WordView start, bool whole);

}  // namespace ucycle::input
