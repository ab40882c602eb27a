#pragma once

#include <span>
#include <string>
#include <vector>

#include "cli/command.hpp"

namespace truncres::cli {

/// Sets the flags of the command that `arguments` name, the program's own name left out, and runs
/// it. Returns its exit status, or 0 after --help or --version, or 2 for a misused flag.
[[nodiscard]] int parse_and_run(std::span<const Command> commands,
                                std::vector<std::string> arguments);

}  // namespace truncres::cli
