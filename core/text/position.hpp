#pragma once

#include <cstddef>
#include <string>

namespace truncres::text {

/// A place in a text. Both count from 1, and columns count code points.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;
};

/// "line 2, column 7"
[[nodiscard]] std::string describe(Position position);

}  // namespace truncres::text
