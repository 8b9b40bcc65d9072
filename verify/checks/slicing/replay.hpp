// The checker for a stream that is not checked in one pass. It stores the stream, and checks it in
// slices when it has ended. Its loop over the slices also serves input that need not be stored.
#pragma once

#include "verify/checks/stream_checker.hpp"

namespace ucycle::checks {

/// If the stream can be neither held, spilled nor read again, a partial bitmap checker takes over,
/// and the verdict's note says why.
std::unique_ptr<ExactChecker> replay_checker(const Family& family, const CheckPlan& plan,
                                             const StreamResources& resources);

/// The verdict on a sequence that can be read many times, from all the slices of the plan. Of the
/// resources it uses the executor and the slice store.
Verdict check_slices(const Family& family, Check check, const SlicePlan& plan,
                     const Pieces& sequence, const StreamResources& resources);

}  // namespace ucycle::checks
