// Family validates what its caller gives it, and leaves the rest to its WindowSet.
#include "ucycle/family.hpp"

#include <fmt/format.h>

#include "core/family/axes.hpp"
#include "core/family/family_list.hpp"
#include "core/family/members.hpp"
#include "core/family/spelling.hpp"

namespace ucycle {
namespace {

std::string describe_cell(const FamilyInfo& info, const Parameters& parameters) {
  std::string text(info.name);
  for (const core::Axis& axis : core::kAxes) {
    if (const auto& value = parameters.*axis.member) {
      text += fmt::format(" {} {}", axis.flag, *value);
    }
  }
  return text;
}

void validate_axes(const FamilyInfo& info, const Parameters& parameters) {
  for (const core::Axis& axis : core::kAxes) {
    const auto& value = parameters.*axis.member;
    if (!value && axis.required_by(info)) {
      throw InputError(fmt::format("{} needs {}", info.name, axis.flag));
    }
    if (value) axis.require_taken_by(info);
    if (value && *value > kMaxParameter) {
      throw InputError(fmt::format("{} {} is above the limit of 10^9", axis.flag, *value));
    }
  }
}

std::shared_ptr<const core::WindowSet> validated_set(FamilyKind kind,
                                                     const Parameters& parameters) {
  const core::FamilyDefinition& definition = core::family_definition(kind);
  validate_axes(definition.info, parameters);
  if (const auto why = Family::why_empty(kind, parameters); !why.empty()) {
    throw InputError(fmt::format("{}: {}", describe_cell(definition.info, parameters), why));
  }
  return definition.make_set(parameters);
}

}  // namespace

std::string_view Family::why_empty(FamilyKind kind, const Parameters& parameters) {
  if (parameters.n == 0) return "n must be at least 1";
  if (parameters.k == 0) return "k must be at least 1";
  if (parameters.t == 0) return "t must be at least 1";
  const auto family_reason = core::family_definition(kind).why_empty;
  return family_reason == nullptr ? std::string_view() : family_reason(parameters);
}

Family::Family(std::string_view name, const Parameters& parameters)
    : Family(find_family(name).kind, parameters) {}

Family::Family(FamilyKind kind, const Parameters& parameters)
    : Family(family_info(kind), parameters, validated_set(kind, parameters)) {}

Family::Family(const FamilyInfo& info, const Parameters& parameters,
               std::shared_ptr<const core::WindowSet> set)
    : info_(&info),
      parameters_(parameters),
      set_(std::move(set)),
      window_length_(set_->window_length()) {
  if (window_length_ == 0) {
    throw InputError(fmt::format("{}: a window must have at least one symbol", describe()));
  }
  if (window_length_ > kMaxWindow) {
    throw InputError(fmt::format("{}: a window of {} symbols is above the limit of 100,000",
                                 describe(), window_length_));
  }
  if (const core::WeightForm* const form = set_->weight_form()) {
    strings_ = &form->strings;
    unordered_ = form->unordered;
  }
  const core::SymbolRange symbols = set_->symbols();
  first_symbol_ = symbols.first;
  last_symbol_ = symbols.last;
  largest_symbol_ = symbols.largest;
  size_ = set_->count_members();
  if (size_ == 0) throw InputError(fmt::format("{}: the set is empty", describe()));
}

std::string Family::describe() const {
  std::string text = describe_cell(*info_, parameters_);
  if (!set_->source().empty()) text.append(" ").append(set_->source());
  return text;
}

void Family::throw_no_weight_form() const {
  throw InputError(fmt::format("{} is not a set of strings in a range of weights", describe()));
}

std::uint64_t Family::checked_size() const {
  if (size_) return *size_;
  throw InputError(fmt::format(
      "{}: the cycle has 2^63 symbols or more, which is above the limit; choose smaller "
      "parameters{}",
      describe(), has_weight_form() ? " (generate --limit and next work at any length)" : ""));
}

bool Family::contains(WordView window) const {
  return window.size() == window_length_ && set_->contains(window);
}

std::uint64_t Family::rank(WordView window) const {
  checked_size();
  core::require_member(*this, window);
  return set_->rank(window);
}

Word Family::unrank(std::uint64_t rank) const {
  if (rank >= checked_size()) {
    throw InputError(fmt::format("{} has no member of rank {}", describe(), rank));
  }
  return set_->unrank(rank);
}

Word Family::object_of(WordView window) const {
  core::require_member(*this, window);
  return set_->object_of(window);
}

Word Family::window_of(WordView object) const {
  if (std::optional<Word> window = set_->window_of(object)) return std::move(*window);
  const core::ObjectForm form = set_->object_form();
  const std::string_view noun = form.encoding == core::Encoding::identity ? "window" : form.noun;
  throw InputError(fmt::format("{} is no {} of {}, which needs {}", core::comma_list(object), noun,
                               describe(), set_->describe_objects()));
}

std::string_view Family::object_noun() const { return set_->object_form().noun; }

}  // namespace ucycle
