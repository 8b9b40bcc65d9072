// verify_sequence() takes a user's sequence from a Reader to its verdict, in one pass if memory
// allows. On the way it can compare the sequence with a construction, identify it, and find hints
// on why it failed. It is what `ucycle verify` and Python's verify() do; result_format.hpp prints
// the result.
#pragma once

#include "ucycle/verify.hpp"
#include "verify/checks/coverage/coverage.hpp"
#include "verify/sequence/identify.hpp"
#include "verify/sequence/rereadable_file.hpp"

namespace ucycle::sequence {

/// The first position at which the input differs from a construction. A side that has ended there
/// has no symbol.
struct Difference {
  std::uint64_t position = 0;
  std::optional<Symbol> found, expected;
};

struct SequenceResult {
  Verdict verdict;
  /// The construction that the input was compared with, or null.
  const Construction* against = nullptr;
  std::optional<Difference> difference;
  std::vector<std::string> hints;
  /// The input's own symbols, in which its faults are shown.
  core::SymbolNames names;
  /// With --each-line, the line on which the cycle starts. The caller sets it.
  std::optional<std::uint64_t> line;
  /// Present if VerifyOptions::identify was set.
  std::optional<Identity> identity;
  /// It is present unless a universal cycle was expected.
  std::optional<checks::Coverage> coverage;

  /// Returns "pass", "fail" or "undecided". A difference makes even a universal cycle fail.
  std::string_view status() const;
};

struct VerifyOptions {
  Check check = Check::automatic;
  std::uint64_t memory = 0;
  /// The construction to compare the input with, or null.
  const Construction* against = nullptr;
  /// The input's file, or null. Without one, input that needs several passes is spooled.
  RereadableFile* file = nullptr;
  bool identify = false;
  std::size_t threads = 1;
  /// For any other value than `universal`, the reader must have Options::any_length.
  checks::Expect expect = checks::Expect::universal;
  /// Where to keep the symbols of a universal cycle for the caller, or null.
  Recording* recording = nullptr;
  /// The same bytes as the reader's, if they can be read at any place. They serve only a reader of
  /// raw symbols.
  std::optional<RawInput> raw;
};

/// Reads and checks the reader's current cycle. Throws InputError if it cannot be read.
SequenceResult verify_sequence(const Family& family, reader::Reader& reader,
                               const VerifyOptions& options);

}  // namespace ucycle::sequence
