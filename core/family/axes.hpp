// The five parameters of a family, in the order of the command line and of the tables. They are
// called axes because a grid has a range of values along each.
#pragma once

#include <array>

#include "ucycle/family.hpp"

namespace ucycle::core {

struct Axis {
  /// Its letter in FamilyInfo, its flag on the command line and its column in a table.
  char letter;
  std::string_view flag;
  std::string_view column;
  std::optional<std::uint64_t> Parameters::*member;

  bool required_by(const FamilyInfo& info) const {
    return info.required_axes.find(letter) != std::string_view::npos;
  }
  bool taken_by(const FamilyInfo& info) const {
    return required_by(info) || info.optional_axes.find(letter) != std::string_view::npos;
  }
  /// Throws InputError unless the family takes this axis.
  void require_taken_by(const FamilyInfo& info) const {
    if (taken_by(info)) return;
    // The literature on de Bruijn sequences calls the alphabet's size k.
    const bool means_t = letter == 'k' && info.required_axes.find('t') != std::string_view::npos;
    throw InputError(std::string(info.name) + " has no parameter " + std::string(flag) +
                     (means_t ? "; the alphabet's size is -t" : "; leave it out"));
  }
};

inline constexpr std::array<Axis, 5> kAxes{{
    {'n', "-n", "n", &Parameters::n},
    {'k', "-k", "k", &Parameters::k},
    {'t', "-t", "t", &Parameters::t},
    {'w', "-w", "w", &Parameters::w},
    {'m', "--min-weight", "min_weight", &Parameters::min_weight},
}};

}  // namespace ucycle::core
