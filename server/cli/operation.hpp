#pragma once

#include "api/request.hpp"
#include "cli/command.hpp"

namespace truncres::cli {

/// `truncres resultant` or a sibling: computes here, with no server, and prints the reply.
[[nodiscard]] Command operation_command(const api::OperationInfo& operation);

}  // namespace truncres::cli
