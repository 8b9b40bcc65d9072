#include "verify/report/formats.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "verify/io/text.hpp"
#include "verify/tables/csv.hpp"

namespace ucycle::report {
namespace {

// A float holds one page.
constexpr std::size_t kLatexRows = 40;

std::string markdown_text(std::string_view raw) {
  std::string text;
  for (const char letter : io::one_line(raw)) {
    if (std::string_view("\\`*_[]|~$!#@:").find(letter) != std::string_view::npos) text += '\\';
    text += letter == '<'   ? "&lt;"
            : letter == '>' ? "&gt;"
            : letter == '&' ? "&amp;"
                            : std::string(1, letter);
  }
  return text;
}

// Other characters than ASCII would stop pdflatex, so they are named.
std::string latex_text(std::string_view raw) {
  static const std::map<char32_t, std::string_view> kNames{{'\\', "\\textbackslash{}"},
                                                           {'^', "\\textasciicircum{}"},
                                                           {'~', "\\textasciitilde{}"},
                                                           {'<', "\\textless{}"},
                                                           {'>', "\\textgreater{}"},
                                                           {'|', "\\textbar{}"},
                                                           {'[', "{[}"},
                                                           {'*', "{*}"}};
  const std::string line = io::one_line(raw);
  std::string text;
  for (std::string_view rest = line; !rest.empty();) {
    const char32_t character = io::take_character(rest);
    if (const auto name = kNames.find(character); name != kNames.end()) {
      text += name->second;
    } else if (character > 127) {
      text += fmt::format("(U+{:04X})", static_cast<std::uint32_t>(character));
    } else {
      const auto letter = static_cast<char>(character);
      if (std::string_view("#$%&_{}").find(letter) != std::string_view::npos) text += '\\';
      text += letter;
    }
  }
  return text;
}

std::string joined(std::vector<std::string> cells, std::string (*escape)(std::string_view),
                   const char* between) {
  for (std::string& cell : cells) cell = escape(cell);
  return fmt::format("{}", fmt::join(cells, between));
}

std::string aligned(const Table& table) {
  std::vector<std::vector<std::string>> lines{table.columns};
  lines.insert(lines.end(), table.rows.begin(), table.rows.end());
  std::vector<std::size_t> widths(table.columns.size());
  for (auto& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      line[i] = io::one_line(line[i]);
      widths[i] = std::max(widths[i], line[i].size());
    }
  }
  std::string text;
  for (auto& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      line[i].insert(table.alignment[i] == 'r' ? 0 : line[i].size(), widths[i] - line[i].size(),
                     ' ');
    }
    text += fmt::format("{}\n", fmt::join(line, "  "));
  }
  return text;
}

}  // namespace

Table compacted(Table table) {
  for (std::size_t i = table.columns.size(); i-- > 0 && !table.rows.empty();) {
    if (!std::ranges::all_of(table.rows, [i](const auto& row) { return row[i].empty(); })) continue;
    table.columns.erase(table.columns.begin() + i);
    table.alignment.erase(i, 1);
    for (auto& row : table.rows) row.erase(row.begin() + i);
  }
  return table;
}

std::string as_text(const Report& report) {
  std::string text = fmt::format("{}\n{}: {}\n\n", report.title, report.verdict, report.totals);
  for (const Problem& problem : report.problems) {
    text += fmt::format("{}\n    {}\n    {}\n", io::one_line(problem.title),
                        io::one_line(problem.detail), io::one_line(problem.command));
  }
  if (!report.problems.empty()) text += '\n';
  text += aligned(report.summary.rows.empty() ? report.details : report.summary);
  for (const auto& [label, value] : report.provenance) {
    text += fmt::format("\n{}: {}", io::one_line(label), io::one_line(value));
  }
  return text + "\n";
}

std::string as_csv(const Table& table) {
  std::string text;
  tables::append_csv(text, table.columns);
  for (const auto& row : table.rows) tables::append_csv(text, row);
  return text;
}

std::string as_markdown(const Report& report, const std::vector<Table>& tables) {
  std::string text =
      fmt::format("## {}\n\n**{}**: {}\n", report.title, report.verdict, report.totals);
  for (const Table& table : tables) {
    text += fmt::format("\n{}.\n\n| {} |\n|", table.caption,
                        joined(table.columns, markdown_text, " | "));
    for (const char side : table.alignment) text += side == 'r' ? "---:|" : "---|";
    for (const auto& row : table.rows)
      text += fmt::format("\n| {} |", joined(row, markdown_text, " | "));
    text += '\n';
  }
  return text;
}

std::string as_latex(const Report& report, const std::vector<Table>& tables) {
  std::string text =
      fmt::format("% Needs \\usepackage{{booktabs}}. {}: {}\n", report.verdict, report.totals);
  for (const Table& table : tables) {
    std::string columns = table.alignment;
    if (table.columns.back() == "detail") columns.replace(columns.size() - 1, 1, "p{4cm}");
    for (std::size_t first = 0; first < table.rows.size(); first += kLatexRows) {
      // LaTeX holds only so many floats at once.
      if (first > 0) text += "\\clearpage\n";
      text += fmt::format(
          "\\begin{{table}}[htbp]\n\\centering\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}\n"
          "\\caption{{{}. {}{}.}}\n\\begin{{tabular}}{{{}}}\n\\toprule\n{} \\\\\n\\midrule\n",
          latex_text(report.title), latex_text(table.caption), first > 0 ? " (continued)" : "",
          columns, joined(table.columns, latex_text, " & "));
      for (std::size_t i = first; i < std::min(first + kLatexRows, table.rows.size()); ++i) {
        text += joined(table.rows[i], latex_text, " & ") + " \\\\\n";
      }
      text += "\\bottomrule\n\\end{tabular}\n\\end{table}\n";
    }
  }
  return text;
}

}  // namespace ucycle::report
