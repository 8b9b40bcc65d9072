#include "verify/tables/summary.hpp"

#include <fmt/format.h>

#include "verify/io/numbers.hpp"
#include "verify/io/text.hpp"

namespace ucycle::tables {

void Summary::add(const ResultRow& row) {
  ++counts_.at(static_cast<std::size_t>(row.status));
  symbols_ += row.length;
  seconds_ += row.seconds;
  if (cells_ == 0 || last_cell_.second != row.parameters || last_cell_.first != row.family) {
    ++cells_;
    last_cell_ = {row.family, row.parameters};
  }
  if (row.status != Status::fail && row.status != Status::error) return;
  problems_.emplace(std::pair(row.status, cell_size(row)), row);
  if (problems_.size() > most_listed_) problems_.erase(std::prev(problems_.end()));
}

void Summary::expect_rows(std::uint64_t expected) {
  counts_.at(static_cast<std::size_t>(Status::error)) += expected - std::min(expected, rows());
}

Outcome Summary::outcome() const {
  if (count(Status::fail) > 0) return Outcome::failed;
  return count(Status::error) == 0 && count(Status::pass) > 0 ? Outcome::passed
                                                              : Outcome::incomplete;
}

std::vector<ResultRow> Summary::problems() const {
  std::vector<ResultRow> rows;
  rows.reserve(problems_.size());
  for (const auto& [order, row] : problems_) rows.push_back(row);
  return rows;
}

std::string_view outcome_name(Outcome outcome) {
  if (outcome == Outcome::passed) return "PASS";
  return outcome == Outcome::failed ? "FAIL" : "INCOMPLETE";
}

std::string Summary::totals() const {
  using io::with_commas;
  std::string statuses = fmt::format("{} passed, {} failed", with_commas(count(Status::pass)),
                                     with_commas(count(Status::fail)));
  if (count(Status::error) > 0) {
    statuses += fmt::format(", {} in error or unfinished", with_commas(count(Status::error)));
  }
  if (count(Status::skipped) > 0) {
    statuses += fmt::format(", {} skipped", with_commas(count(Status::skipped)));
  }
  return fmt::format("{} cells, {} rows ({}), {} symbols", with_commas(cells_), with_commas(rows()),
                     statuses, with_commas(symbols_));
}

std::vector<std::string> Summary::problem_lines() const {
  std::vector<std::string> lines;
  for (const ResultRow& row : problems()) {
    lines.push_back(io::one_line(
        fmt::format("{}: {}: {}", status_name(row.status), row_name(row), row.detail)));
  }
  if (const auto more = count(Status::fail) + count(Status::error) - lines.size(); more > 0) {
    lines.push_back(fmt::format(problems_.size() < most_listed_
                                    ? fmt::runtime("{} rows of the grid are not in the table")
                                    : fmt::runtime("and {} more"),
                                io::with_commas(more)));
  }
  return lines;
}

}  // namespace ucycle::tables
