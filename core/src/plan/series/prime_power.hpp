#pragma once

#include <optional>

#include "modular/image.hpp"
#include "modular/modulus/factors.hpp"
#include "plan/outline.hpp"

namespace truncres::detail {

/// R / R(0) modulo the factor and x^outline.terms, where R is the resultant or discriminant.
/// Nothing unless R(0) is a unit and so is a leading coefficient at the point, which for a
/// discriminant must be that of P. Throws ZeroDivisor, with a divisor of the factor's base.
///
/// Modulo a prime power, Euclid's algorithm soon meets a multiple of the prime. So it runs modulo
/// the base, and R'/R is found with enough further digits to integrate it. Time: as in a field.
[[nodiscard]] std::optional<Vector> normalised_series(const Inputs& inputs, const Outline& outline,
                                                      const ModulusFactor& factor,
                                                      Context& context);

}  // namespace truncres::detail
