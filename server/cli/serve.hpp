#pragma once

#include "cli/command.hpp"

namespace truncres::cli {

/// `truncres serve`: the HTTP service, until SIGTERM.
[[nodiscard]] Command serve_command();

}  // namespace truncres::cli
