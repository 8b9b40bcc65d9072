#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/family_options.hpp"
#include "verify/io/numbers.hpp"

namespace ucycle::cli {
namespace {

Word symbols_from(const Arguments& arguments, std::string_view flag) {
  std::string text = *arguments.text(flag);
  std::erase_if(text, [](char letter) { return letter == '{' || letter == '}'; });
  Word symbols;
  for (std::string_view part : io::split(text, ',')) {
    if (part.starts_with(' ')) part.remove_prefix(1);
    const std::uint64_t value = io::parse_count(part, fmt::format("each item of {}", flag));
    if (value > UINT32_MAX) throw InputError(fmt::format("{}: {} is no symbol", flag, value));
    symbols.push_back(static_cast<Symbol>(value));
  }
  return symbols;
}

// Messages print a window of single digits without commas, so that is taken too.
Word window_from(const Arguments& arguments, const Family& family) {
  const std::string text = *arguments.text("--window");
  if (family.largest_symbol() > 9 || text.find_first_not_of("0123456789") != std::string::npos) {
    return symbols_from(arguments, "--window");
  }
  Word window;
  for (const char digit : text) window.push_back(digit - '0');
  return window;
}

ExitCode run(const Arguments& arguments) {
  const Family family = family_from(arguments);
  if (arguments.has("--window") == arguments.has("--object")) {
    throw InputError("give either --window or --object");
  }
  const Construction& construction =
      find_construction(arguments.text("--construction").value_or("u-rule"), family);
  const Word window = arguments.has("--window")
                          ? window_from(arguments, family)
                          : family.window_of(symbols_from(arguments, "--object"));
  print(fmt::format("{}\n", successor(family, construction, window)));
  return kPassed;
}

}  // namespace

Command next_command() {
  return {
      .name = "next",
      .summary = "print the symbol that follows a window",
      .usage = "FAMILY [OPTIONS] (--window LIST | --object LIST)",
      .description =
          "Prints the symbol that follows a window, in O(n) time at any length.\n"
          "Every construction of V answers by the rule h2.\n" +
          families_help() + constructions_help(),
      .min_operands = 1,
      .max_operands = 1,
      .options = with_axes("N", {{"-c,--construction", "NAME", "default: u-rule"},
                                 {"--window", "LIST", "the window's symbols, as 1,2,2"},
                                 {"--object", "LIST", "the subset, multiset or string, as 1,3,5"}}),
      .examples = {"ucycle next subsets -n 6 -k 3 --object 1,3,5",
                   "ucycle next bounded -n 3 -t 5 -w 4 -c v-rule --window 0,0,4"},
      .run = run};
}

}  // namespace ucycle::cli
