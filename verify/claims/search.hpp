// Exhaustive search for a universal cycle.
#pragma once

#include <map>

#include "ucycle/family.hpp"

namespace ucycle::claims {

/// `objects` maps every allowed window to its object, numbered from 0 without gaps.
/// Returns a cycle that shows each object once, or nothing if there is none.
std::optional<Word> search_cycle(const std::map<Word, std::size_t>& objects);

}  // namespace ucycle::claims
