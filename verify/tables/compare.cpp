#include "verify/tables/compare.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <unordered_map>

#include "verify/io/numbers.hpp"
#include "verify/io/text.hpp"

namespace ucycle::tables {
namespace {

constexpr std::size_t kMostPrinted = 200;

std::string change(const ResultRow& before, const ResultRow& after) {
  std::vector<std::string> changes;
  if (before.status != after.status &&
      (before.status == Status::pass || after.status == Status::fail)) {
    changes.push_back(
        fmt::format("status {} -> {}", status_name(before.status), status_name(after.status)));
  }
  if (before.crc && after.crc && before.length != after.length) {
    changes.push_back(fmt::format("length {} -> {}", before.length, after.length));
  }
  if (before.crc && after.crc && before.crc != after.crc) {
    changes.push_back(fmt::format("crc32 {:08x} -> {:08x}", *before.crc, *after.crc));
  }
  return fmt::format("{}", fmt::join(changes, ", "));
}

// Either row may be absent. A failure in the new table fails the gate even if it is an old one.
Comparison::Case judge(const ResultRow* before, const ResultRow* after) {
  if (after == nullptr) return {.outcome = Outcome::failed, .message = "the row has gone"};
  Comparison::Case found{.outcome = Outcome::failed,
                         .message = before != nullptr ? change(*before, *after) : ""};
  if (found.message.empty()) {
    if (after->status == Status::pass || after->status == Status::skipped) return {};
    found.message = fmt::format("status {}, {}", status_name(after->status),
                                before != nullptr ? "and it did not pass before" : "in a new row");
    if (after->status == Status::error) found.outcome = Outcome::incomplete;
  }
  if (!after->detail.empty()) found.message += ": " + after->detail;
  return found;
}

}  // namespace

Comparison compare_results(const std::vector<ResultRow>& before,
                           const std::vector<ResultRow>& after, std::string_view exec) {
  // A name can stand twice: --check auto,hash gives two rows for hash.
  std::unordered_multimap<std::string, std::size_t> index;
  for (std::size_t i = 0; i < after.size(); ++i) index.emplace(row_name(after[i]), i);
  std::vector<bool> matched(after.size());
  std::multimap<std::uint64_t, Comparison::Case> problems;
  std::vector<Comparison::Case> sound;
  std::uint64_t same = 0;
  const auto add = [&](const ResultRow* old_row, const ResultRow* new_row) {
    const ResultRow& row = old_row != nullptr ? *old_row : *new_row;
    Comparison::Case found = judge(old_row, new_row);
    found.name = row_name(row);
    if (found.outcome != Outcome::passed) {
      found.command = reproduction(row, exec);
      problems.emplace(cell_size(row), std::move(found));
    } else if (old_row != nullptr && old_row->status == Status::pass) {
      sound.push_back(std::move(found));
      ++same;
    }
  };
  std::vector<const ResultRow*> unmatched;
  for (const ResultRow& row : before) {
    auto [match, end] = index.equal_range(row_name(row));
    if (match == end) unmatched.push_back(&row);
    for (; match != end; ++match) {
      matched[match->second] = true;
      add(&row, &after[match->second]);
    }
  }
  // `auto` may choose another check on a machine with other memory, and all three are exact.
  for (const ResultRow* row : unmatched) {
    ResultRow renamed = *row;
    const ResultRow* heir = nullptr;
    for (const char* check : {"hash", "bitmap", "orbit"}) {
      renamed.check = check;
      const auto match = index.find(row_name(renamed));
      if (heir != nullptr || row->check == "conjecture" || match == index.end() ||
          matched[match->second])
        continue;
      matched[match->second] = true;
      heir = &after[match->second];
    }
    add(row, heir);
  }
  for (std::size_t i = 0; i < after.size(); ++i) {
    if (!matched[i]) add(nullptr, &after[i]);
  }

  Comparison comparison;
  for (auto& [size, found] : problems) comparison.cases.push_back(std::move(found));
  std::ranges::move(sound, std::back_inserter(comparison.cases));
  comparison.totals = fmt::format("{} rows pass unchanged, {} have problems, {} are new",
                                  io::with_commas(same), io::with_commas(problems.size()),
                                  io::with_commas(std::ranges::count(matched, false)));
  return comparison;
}

Outcome Comparison::outcome() const {
  const auto any = [&](Outcome outcome) {
    return std::ranges::count(cases, outcome, &Case::outcome) > 0;
  };
  if (any(Outcome::failed)) return Outcome::failed;
  return cases.empty() || any(Outcome::incomplete) ? Outcome::incomplete : Outcome::passed;
}

std::string Comparison::as_text() const {
  std::string text;
  std::size_t told = 0;
  for (const Case& one : cases) {
    if (one.message.empty() || ++told > kMostPrinted) continue;
    text += io::one_line(fmt::format("{}: {}", one.name, one.message)) + "\n";
    if (!one.command.empty()) text += fmt::format("    {}\n", io::one_line(one.command));
  }
  if (told > kMostPrinted)
    text += fmt::format("and {} more, which --junit lists\n", told - kMostPrinted);
  if (cases.empty())
    text += "the old table has no passing row to compare with, and an empty table never passes\n";
  return fmt::format("{}{}: {}\n", text, outcome_name(outcome()), totals);
}

std::string Comparison::as_junit() const {
  std::vector<Case> listed = cases;
  if (cases.empty())
    listed.push_back({"the tables", Outcome::incomplete, "there is nothing to compare"});
  std::string text = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
      "<testsuite name=\"ucycle compare\" tests=\"{}\" failures=\"{}\" errors=\"{}\">\n",
      listed.size(), std::ranges::count(listed, Outcome::failed, &Case::outcome),
      std::ranges::count(listed, Outcome::incomplete, &Case::outcome));
  for (const Case& one : listed) {
    text += fmt::format(R"(<testcase classname="ucycle" name="{}">)", io::markup_text(one.name));
    if (one.outcome != Outcome::passed) {
      text += fmt::format(R"(<{0} message="{1}">{2}</{0}>)",
                          one.outcome == Outcome::failed ? "failure" : "error",
                          io::markup_text(one.message), io::markup_text(one.command));
    } else if (!one.message.empty()) {
      text += fmt::format("<system-out>{}</system-out>", io::markup_text(one.message));
    }
    text += "</testcase>\n";
  }
  return text + "</testsuite>\n</testsuites>\n";
}

}  // namespace ucycle::tables
