// results.csv: one row for each cell, construction and check.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ucycle/family.hpp"

namespace ucycle::tables {

class CsvReader;

enum class Status : std::uint8_t { pass, fail, skipped, error };
std::string_view status_name(Status status);
std::optional<Status> find_status(std::string_view name);

struct ResultRow {
  std::string family;
  Parameters parameters;
  std::string construction;
  std::string check;
  Status status = Status::error;
  std::uint64_t length = 0;
  std::optional<std::uint32_t> crc;
  double seconds = 0;
  std::string detail;
};

/// Appends five fields, empty where an axis is absent.
void append_axes(std::vector<std::string>& fields, const Parameters& parameters);
std::vector<std::string> result_columns();
std::vector<std::string> result_fields(const ResultRow& row);
std::string results_header();
void append_result(std::string& text, const ResultRow& row);
/// Throws InputError for a row that cannot be read exactly.
std::vector<ResultRow> read_results(CsvReader& reader);

/// "subsets -n 6 -k 3", whether or not that names a set.
std::string cell_name(std::string_view family, const Parameters& parameters);
/// The cell, the construction and the check.
std::string row_name(const ResultRow& row);
/// The size of the row's set, for putting small cells first; its length if the set is unknown.
std::uint64_t cell_size(const ResultRow& row);
/// A command, quoted for a shell, that computes the row again. `exec` is the user's generator.
std::string reproduction(const ResultRow& row, std::string_view exec = {});

}  // namespace ucycle::tables
