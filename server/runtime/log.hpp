// The log: one JSON object a line on standard error. Writing never waits for the reader.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <variant>

namespace truncres::server {

enum class Level { debug, info, warning, error, off };

/// A value of any bytes stays one JSON string.
struct LogField {
  std::string_view name;
  std::variant<std::string_view, std::int64_t, double> value;
};

/// log(Level::info, "job ended", {{"id", id}, {"attempts", 2}});  Safe from any thread.
void log(Level level, std::string_view message, std::initializer_list<LogField> fields = {});

/// Drops lines below `threshold` from now on; the default is info. It also starts the log's thread,
/// so that a failure to start it shows at once and not at the first line.
void start_log(Level threshold);

/// How many lines were lost because standard error took them too slowly.
[[nodiscard]] std::size_t dropped_log_lines();

/// Waits, for a second at most, until the lines so far are written.
void flush_log();

}  // namespace truncres::server
