#pragma once

#include <cstddef>

namespace truncres::text {

/// A place in a text. Both count from 1, and columns count code points.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;
};

}  // namespace truncres::text
