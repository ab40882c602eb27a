// Subcommands described as data, so that one translation unit alone compiles the flag parser.
#pragma once

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#include "api/limits.hpp"

namespace truncres::cli {

/// A flag's target that takes a size with an optional unit, such as 512MiB or 2G.
struct Bytes {
  std::size_t* target;
};

struct Flag {
  /// "--data-dir" or "-p,--characteristic"; a name without dashes is a positional argument.
  std::string name;
  std::string help;
  /// What it holds beforehand is the default, which --help shows unless it is zero or empty.
  /// Numbers are decimal and never negative. A list is repeated or separated by commas.
  std::variant<bool*, unsigned*, std::size_t*, double*, Bytes, std::string*,
               std::vector<std::string>*>
      target;
  /// What --help calls the value, such as "DIR", if the name of its type will not do.
  std::string value_name{};
};

/// Flags that parse but make no sense together, or name a file that cannot be read.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Command {
  std::string name;
  std::string summary;
  /// Shown at the end of --help.
  std::string examples{};
  std::vector<Flag> flags{};
  /// Whether each flag has an environment variable: TRUNCRES_DATA_DIR for --data-dir.
  bool reads_environment = false;
  /// Runs once the flags are set, and returns the exit status. It owns the flags' targets.
  /// An exception is reported on standard error, with status 1, or 2 for a UsageError.
  std::function<int()> run{};
};

/// A --max-... flag for each limit but memory and time, whose meaning differs between commands.
[[nodiscard]] std::vector<Flag> limit_flags(api::Limits& limits);

}  // namespace truncres::cli
