#include "verify/sequence/verify_sequence.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/platform/progress.hpp"
#include "verify/checks/slicing/replay.hpp"
#include "verify/checks/stream_checker.hpp"
#include "verify/selection/construction.hpp"
#include "verify/sequence/hints.hpp"
#include "verify/sequence/spill_file.hpp"
#include "verify/support/parallel/thread_executor.hpp"

namespace ucycle::sequence {
namespace {

// Takes blocks from the reader, and gives each to the checker and to all else that needs the input.
// `file` and `recording` may be null.
class InputTee {
 public:
  InputTee(reader::Reader& reader, checks::StreamChecker& checker, RereadableFile* file,
           Recording* recording, HintFinder& hints)
      : reader_(reader), checker_(checker), file_(file), recording_(recording), hints_(hints) {}

  // Returns the next block, which the checker has already seen. It is empty at the end of the
  // cycle, and once the checker wants no more.
  WordView pull() {
    const WordView symbols = next();
    open_ = !symbols.empty() && checker_.feed(Block(symbols));
    return symbols;
  }
  void pull_all() {
    checker_.drain([&] { return Block(next()); });
  }

 private:
  WordView next() {
    const WordView symbols = open_ ? reader_.next() : WordView();
    if (file_ != nullptr) file_->note(symbols);
    if (recording_ != nullptr) recording_->append(symbols);
    hints_.append(symbols);
    return symbols;
  }

  reader::Reader& reader_;
  checks::StreamChecker& checker_;
  RereadableFile* file_;
  Recording* recording_;
  HintFinder& hints_;
  bool open_ = true;
};

// Generates the construction beside the input, until they differ or both end.
std::optional<Difference> first_difference(const Family& family, const Construction& construction,
                                           InputTee& tee) {
  Difference at;
  WordView input;
  generate(family, construction, [&](Block block) {
    core::report_progress(block.size());
    return block.visit([&](auto expected) {
      while (!expected.empty()) {
        if (input.empty()) input = tee.pull();
        const std::size_t same = std::ranges::mismatch(expected, input).in1 - expected.begin();
        at.position += same;
        if (same == 0) {
          at.expected = expected[0];
          return false;
        }
        expected = expected.subspan(same);
        input = input.subspan(same);
      }
      return true;
    });
  });
  if (input.empty()) input = tee.pull();
  if (!input.empty()) at.found = input[0];
  return at.found || at.expected ? std::optional(at) : std::nullopt;
}

// The check shares its memory with the construction that the input is compared with.
checks::CheckPlan plan_for(const Family& family, const VerifyOptions& options) {
  std::uint64_t construction_memory = 0;
  family.checked_size();
  if (options.against != nullptr && options.against->memory != nullptr) {
    selection::require_fits(family, *options.against, [&] { return options.memory; });
    construction_memory = options.against->memory(family);
  }
  return checks::plan_verify(family, options.check, options.memory, options.threads,
                             construction_memory);
}

// Checks a raw input of exactly the cycle's length in pieces, without the reader. It returns
// nothing for any other input, and where the check is better run on a stream.
std::optional<Verdict> check_in_pieces(const Family& family, const reader::Options& reading,
                                       const RawInput& input, const checks::CheckPlan& plan,
                                       const checks::Executor& executor) {
  const std::size_t width = reader::raw_width(family, reading);
  const std::uint64_t length = input.bytes / width;
  if (!reading.raw || reading.form == reader::Form::linear || input.bytes % width != 0 ||
      length != family.size()) {
    return std::nullopt;
  }
  const std::optional<checks::SlicePlan> slices = checks::plan_raw_slices(family, plan, width);
  if (!slices) return std::nullopt;
  const RawPieces pieces(input, width, plan.threads);
  return checks::check_slices(family, plan.check, *slices, pieces, {.executor = &executor});
}

// Returns a result with the verdict and the difference set. `recording` may be null.
SequenceResult check_input(const Family& family, reader::Reader& reader,
                           const VerifyOptions& options, Recording* recording, HintFinder& hints) {
  SequenceResult result{.against = options.against};
  const checks::CheckPlan plan = plan_for(family, options);
  // A file that will not be read again needs no checksum.
  RereadableFile* const file = plan.fits_whole && plan.confirm_memory == 0 ? nullptr : options.file;
  SpillFile spill_file;
  support::Arena arena(support::safe_arena_size(plan.threads));
  const support::ThreadExecutor executor(arena, plan.threads);
  if (options.raw && options.against == nullptr && recording == nullptr) {
    if (auto verdict = check_in_pieces(family, reader.options(), *options.raw, plan, executor)) {
      // The hints for a failure need the start of the input.
      while (!verdict->passed() && !hints.full()) {
        const WordView symbols = reader.next();
        if (symbols.empty()) break;
        hints.append(symbols);
      }
      return {.verdict = std::move(*verdict)};
    }
  }
  checks::StreamChecker checker(family, plan, {&spill_file, file, &executor});
  InputTee tee(reader, checker, file, recording, hints);
  if (options.against != nullptr) {
    result.difference = first_difference(family, *options.against, tee);
  }
  tee.pull_all();
  if ((result.difference || recording != nullptr) && !reader.in_order()) {
    throw InputError(fmt::format(
        "some letters come so late that their order is unknown, and {} needs it; give them "
        "with --alphabet",
        result.difference  ? "--against"
        : options.identify ? "--identify"
                           : "a tree"));
  }
  result.verdict = checker.finish();
  reader.correct(result.verdict);
  if (auto& at = result.difference; at && reader.ends_wrong()) {
    if (at->found == reader::Reader::kTerminator) at->found.reset();
    // What follows the cycle of a linear input is no part of the comparison.
    if (!at->expected && at->position == result.verdict.length) at.reset();
  }
  return result;
}

// The hints are left out, because they all look for a universal cycle.
SequenceResult check_any_length(const Family& family, reader::Reader& reader,
                                const VerifyOptions& options) {
  if (options.against != nullptr || options.identify) {
    throw InputError(fmt::format("{} is for universal cycles, and does not go with --expect {}",
                                 options.identify ? "--identify" : "--against",
                                 checks::expect_name(options.expect)));
  }
  SpillFile spill;
  const bool linear = reader.options().form == reader::Form::linear;
  const auto [verdict, coverage] = checks::check_coverage(
      family, {options.expect, linear, options.check, options.memory, &spill},
      [&] { return Block(reader.next()); });
  return {.verdict = verdict, .names = reader.names(), .coverage = coverage};
}

}  // namespace

std::string_view SequenceResult::status() const {
  if (difference || verdict.status == Verdict::Status::fail) return "fail";
  return verdict.passed() ? "pass" : "undecided";
}

SequenceResult verify_sequence(const Family& family, reader::Reader& reader,
                               const VerifyOptions& options) {
  if (options.expect != checks::Expect::universal) return check_any_length(family, reader, options);
  Recording own_recording(family);
  Recording* recording = options.recording;
  if (recording == nullptr && options.identify) recording = &own_recording;
  HintFinder hints(options.memory);
  SequenceResult result = check_input(family, reader, options, recording, hints);
  // The checker has been destroyed by now, so the hints can use its memory.
  if (result.verdict.status == Verdict::Status::fail && !reader.ends_wrong()) {
    result.hints = hints.find(family, result.verdict);
  }
  if (result.status() != "pass") result.names = reader.names();
  if (options.identify) {
    result.identity =
        result.verdict.passed() ? identify(family, *recording, options.memory) : Identity();
  }
  return result;
}

}  // namespace ucycle::sequence
