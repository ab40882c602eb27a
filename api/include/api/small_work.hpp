// Handing a request to a child costs about as much as answering a small one. So work that can
// neither abort nor overrun is done on the caller's thread.
#pragma once

#include <optional>
#include <truncres/control.hpp>

#include "api/errand.hpp"

namespace truncres::api {

/// At most one member is set. If none is, the request is no small work.
struct SmallWork {
  /// The result, or the problem.
  std::optional<Reply> reply{};
  /// It was read, but its Cost is over ErrandTerms::unasked_seconds or what the control allows.
  std::optional<Reading> reading{};
  bool ran_out_of_time = false;
};

/// Gives up on a long body, on long numbers, and before any call to a library that may abort.
/// Reading gets under a millisecond, and computing 2 ms plus four times its estimate.
[[nodiscard]] SmallWork try_small_work(const OperationInfo& operation, const Errand& errand,
                                       Control control);

}  // namespace truncres::api
