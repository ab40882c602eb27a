#pragma once

#include <memory>

#include "fields/problem.hpp"
#include "resultant/series.hpp"

namespace truncres::detail {

/// A problem's operands in one finite field: its own, or one that stands in for the rationals.
struct Image {
  std::unique_ptr<Ring> field;
  Operands operands;

  /// The resultant or the discriminant, as the problem asks.
  [[nodiscard]] Vector series(const Problem& problem) const;
};

}  // namespace truncres::detail
