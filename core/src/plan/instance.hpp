#pragma once

#include <truncres/algebra_operations.hpp>

#include "modular/driver.hpp"
#include "plan/outline.hpp"

namespace truncres::detail {

/// A call's arguments, checked, with their outline. The estimate, the limits and the computation
/// all take their bounds from here. The operands must outlive it.
struct Instance : Outline {
  /// Each throws InvalidInput as operations.hpp describes. A discriminant ignores Q.
  Instance(const Query& query, const Polynomial& p, const Polynomial& q,
           const Expansion& expansion);
  Instance(const Query& query, Parts p, Parts q, const AlgebraExpansion& expansion);
  Instance(const Query& query, Inputs operands, std::optional<std::size_t> length);

  Inputs inputs;
  std::optional<std::size_t> k;

  /// Whether it asks for one series whose coefficients are mere numbers.
  [[nodiscard]] bool is_plain() const {
    return !indices && inputs.coordinates() == 1 && inputs.parameters() == 0;
  }
};

}  // namespace truncres::detail
