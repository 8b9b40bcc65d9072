#include "core/family/family_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace ucycle {
namespace {

struct FamilyList {
  FamilyList() {
#define UCYCLE_ADD_FAMILY(FUNCTION) add(core::FUNCTION());
    UCYCLE_FAMILIES(UCYCLE_ADD_FAMILY)
#undef UCYCLE_ADD_FAMILY
  }

  void add(const core::FamilyDefinition& definition) {
    if (static_cast<std::size_t>(definition.info.kind) != definitions.size()) {
      throw std::logic_error("UCYCLE_FAMILIES must follow the order of FamilyKind");
    }
    if (definition.info.required_axes.find('k') != std::string_view::npos &&
        definition.grid.k_range == core::GridDefaults::KRange::absent) {
      throw std::logic_error("a family that needs k must set GridDefaults::k_range");
    }
    definitions.push_back(definition);
    infos.push_back(definition.info);
  }

  std::vector<core::FamilyDefinition> definitions;
  /// families() returns a span, so the public parts need an array of their own.
  std::vector<FamilyInfo> infos;
};

// The list is never destroyed, because a Family with static storage may still point into it.
const FamilyList& family_list() {
  static const FamilyList* const list = new FamilyList();
  return *list;
}

}  // namespace

const core::FamilyDefinition& core::family_definition(FamilyKind kind) {
  return family_list().definitions.at(static_cast<std::size_t>(kind));
}

std::span<const FamilyInfo> families() { return family_list().infos; }

const FamilyInfo& family_info(FamilyKind kind) {
  return family_list().infos.at(static_cast<std::size_t>(kind));
}

const FamilyInfo& find_family(std::string_view name) {
  std::vector<std::string_view> names;
  for (const FamilyInfo& info : families()) {
    if (info.name == name) return info;
    names.push_back(info.name);
  }
  throw InputError(fmt::format(
      "unknown family '{}'; choose from {} (de Bruijn sequences are bounded, with no -w)", name,
      fmt::join(names, ", ")));
}

}  // namespace ucycle
