// How windows and objects are written in messages.
#pragma once

#include <string>

#include "ucycle/family.hpp"

namespace ucycle::core {

/// "1,3,5".
std::string comma_list(WordView symbols);
/// "0102" if the family's symbols and these are single digits, else "0,1,0,12".
std::string spell(const Family& family, WordView window);
/// spell(), with the middle of a very long window left out, and " = {1,3,5}" after a member that
/// stands for a subset or multiset.
std::string spell_with_object(const Family& family, WordView window);

}  // namespace ucycle::core
