#pragma once

#include <memory>

#include "domains/instance.hpp"
#include "resultant/series.hpp"

namespace truncres::detail {

/// An instance's operands in one finite field: its own, or one that stands in for the rationals.
struct Image {
  std::unique_ptr<Ring> field;
  Operands operands;

  /// The resultant or the discriminant, as the instance asks.
  [[nodiscard]] Vector series(const Instance& instance) const;
};

}  // namespace truncres::detail
