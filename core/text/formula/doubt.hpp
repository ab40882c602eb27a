#pragma once

#include <cstddef>

#include "text/advice.hpp"

namespace truncres::text {

/// A place in a text that may not be read as it was meant.
struct Doubt {
  /// What else it could mean, and the remedy.
  Advice reason;
  std::size_t offset = 0;
  /// Whether the other meaning is so likely that the text is refused. If not, it gets a warning.
  bool likely = true;
};

}  // namespace truncres::text
