// Flags as data, and how their values are read. parse.cpp finds the values among the arguments.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

namespace truncres::cli {

/// Flags that are misused, make no sense together, or name a file that cannot be read.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A flag's target that takes a size with an optional unit, such as 512MiB or 2G.
struct Bytes {
  std::size_t* target;
};

struct Flag {
  /// "--data-dir" or "-p,--characteristic"; a name without dashes is a positional argument.
  std::string name;
  /// If it is empty, --help does not show the flag.
  std::string help;
  /// The variable that the flag sets. Its value beforehand is the default, which --help shows
  /// unless it is zero or empty. Numbers may be formulas, and are never negative. A list is
  /// repeated or separated by commas. An optional string tells an empty value from an absent one.
  std::variant<bool*, unsigned*, std::size_t*, double*, Bytes, std::string*,
               std::optional<std::string>*, std::vector<std::string>*>
      target;
  /// What --help calls the value, such as "DIR", if the name of its type will not do.
  std::string value_name{};

  [[nodiscard]] bool is_positional() const { return !name.starts_with('-'); }
  [[nodiscard]] bool is_switch() const { return std::holds_alternative<bool*>(target); }
  [[nodiscard]] bool is_list() const {
    return std::holds_alternative<std::vector<std::string>*>(target);
  }

  /// Every name of the flag. --memory and --max-memory each stand for the other too.
  [[nodiscard]] std::vector<std::string> names() const;
  /// The environment variable of each long name: TRUNCRES_DATA_DIR for --data-dir.
  [[nodiscard]] std::vector<std::string> variables() const;
  /// The value and its default as --help shows them, such as "SIZE=256 MiB".
  [[nodiscard]] std::string synopsis() const;

  /// Sets the target from `text`, or adds to it if it is a list. Throws a UsageError that begins
  /// with `source`, the flag or variable that the text came from.
  void set(const std::string& text, const std::string& source) const;
};

}  // namespace truncres::cli
