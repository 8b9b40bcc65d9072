// HintFinder guesses why a sequence failed: it repeats a shorter cycle, counts from 1, or is
// universal for other parameters. Every hint is verified before it is offered. verify_sequence()
// uses it.
#pragma once

#include <string>
#include <vector>

#include "ucycle/verify.hpp"
#include "verify/sequence/packed_word.hpp"

namespace ucycle::sequence {

/// Keeps the start of an input, and looks for hints in it. A hint never costs the user the verdict:
/// what is kept is small beside the budget, and a hint that needs too much memory is left out.
class HintFinder {
 public:
  /// `memory` is the checks' budget. append() uses a 32nd as much, or 256 KiB, which comes out of
  /// what the process sets aside for buffers.
  explicit HintFinder(std::uint64_t memory);

  void append(WordView symbols) { start_.append(symbols); }
  /// Whether append() has stopped keeping symbols.
  bool full() const { return start_.full(); }
  /// `verdict` is the verdict on all the symbols that were appended. This runs checks of its own
  /// within the budget, so the main check must have freed its memory first.
  std::vector<std::string> find(const Family& family, const Verdict& verdict) const;

 private:
  std::uint64_t memory_;
  PackedWord start_;
};

}  // namespace ucycle::sequence
