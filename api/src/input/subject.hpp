#pragma once

#include "api/operation.hpp"
#include "input/members.hpp"
#include "quota.hpp"

namespace truncres::api {

/// The operation that a request to `operation` is about: itself, or the one that inspect looks at.
/// Refuses each member that this does not take.
[[nodiscard]] const OperationInfo& read_subject(const OperationInfo& operation,
                                                const Members& members, Quota& quota);

}  // namespace truncres::api
