// `ucycle verify` checks a user's sequence. verify/reader turns the input into symbols, and
// verify/sequence checks them and words the verdict.
#include "cli/commands/commands.hpp"
#include "cli/console.hpp"
#include "cli/options/family_options.hpp"
#include "cli/options/reader_options.hpp"
#include "cli/options/source_options.hpp"
#include "verify/checks/budget.hpp"
#include "verify/checks/registry.hpp"
#include "verify/checks/stream_checker.hpp"
#include "verify/sequence/result_format.hpp"
#include "verify/support/os/machine.hpp"

namespace ucycle::cli {
namespace {

ExitCode run_verify(const Arguments& arguments) {
  const Family family = family_from(arguments);
  const Construction* const against =
      arguments.has("--against") ? &construction_from(arguments, "--against", family) : nullptr;
  const checks::Expect expect =
      checks::find_expect(arguments.text("--expect").value_or("universal"));
  reader::Options options = reader_options(arguments);
  options.any_length = expect != checks::Expect::universal;
  const Check check = find_check(arguments.text("--check").value_or("auto"));
  const std::uint64_t bytes = memory(arguments);
  const std::uint64_t budget = checks::budget_for_checks(bytes);
  const std::size_t workers =
      support::stream_threads(threads(arguments), bytes, checks::StreamChecker::kBytesForThread);

  const InputFile file(arguments.operands.size() > 1 ? arguments.operands[1] : "-");
  const auto again =
      sequence::RereadableFile::of(family, options, file.descriptor.get(), file.name);
  const auto raw = again ? std::optional(again->raw()) : std::nullopt;
  reader::Reader reader(family, options, file.source());
  const auto say_inferred = [&] {
    if (!reader.inferred().empty()) say(reader.inferred());
  };
  ExitCode code = kPassed;
  try {
    do {
      sequence::SequenceResult result =
          sequence::verify_sequence(family, reader,
                                    {check, budget, against, again.get(),
                                     arguments.has("--identify"), workers, expect, nullptr, raw});
      if (result.status() == "fail") {
        code = kFailed;
        note_failure();
      }
      const bool unanswered = result.identity && !result.identity->error.empty();
      if ((result.status() == "undecided" || unanswered) && code == kPassed) code = kIncomplete;
      if (options.each_line) result.line = reader.line();
      if (!options.each_line) say_inferred();
      print(arguments.has("--json") ? sequence::as_json(family, result, reader.inferred())
                                    : sequence::as_text(family, result));
    } while (reader.next_cycle());
  } catch (const InputError&) {
    say_inferred();
    throw;
  }
  if (options.each_line) say_inferred();
  return code;
}

}  // namespace

Command verify_command() {
  return {
      .name = "verify",
      .summary = "check that a sequence is a universal cycle",
      .usage = "FAMILY [FILE | -] [OPTIONS]",
      .description =
          "Checks that each member of the set appears exactly once as a window (a run of\n"
          "consecutive symbols) of the cyclic sequence in FILE or on standard input. How the\n"
          "sequence is written is inferred, and reported on standard error. The options from\n"
          "--format on override that.\n\n"
          "A failure lists the windows that are missing, repeated or foreign (not in the set).\n"
          "All the checks are exact. hash stores the windows that it has seen, and bitmap a\n"
          "bit for each member. orbit needs almost no memory for a cycle that follows a known\n"
          "successor rule, and hands any other to bitmap. auto chooses by size and --memory.\n\n"
          "With --expect, the sequence may have any length. In a packing every window is a\n"
          "member, and none comes twice. In a covering every member comes. An orientable\n"
          "sequence is a packing in which no window is the reversal of a window, itself\n"
          "included. For these three the input is cyclic, unless --linear says that it is a\n"
          "string whose windows do not wrap.\n" +
          families_help(),
      .min_operands = 1,
      .max_operands = 2,
      .options = with_axes(
          "N", with_reader_options(
                   {{"--expect", "WHAT", "universal (default), packing, covering or orientable"},
                    {"--check", "CHECK", "auto (default), " + checks::list_checks("or")},
                    {"--against", "NAME", "also require it to equal this construction's cycle"},
                    {"--identify", "",
                     "say which known cycle it is, up to rotation, reversal or complement"},
                    {"--json", "", "print the verdict as JSON"}})),
      .examples = {"echo 0000100110101111 | ucycle verify bounded -n 4 -t 2",
                   "ucycle verify subsets -n 6 -k 3 cycle.txt --against v-rule --json",
                   "ucycle verify bounded -n 6 -t 2 new.txt --identify",
                   "ucycle verify bounded -n 6 -t 2 deck.txt --expect packing",
                   "ucycle verify bounded -n 3 -t 4 probe.fasta --alphabet ACGT"},
      .run = run_verify};
}

}  // namespace ucycle::cli
