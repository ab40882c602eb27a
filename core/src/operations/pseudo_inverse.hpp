#pragma once

#include <optional>

#include "modular/driver.hpp"

namespace truncres::detail {

/// The pseudo-inverse over a number field. A prime can be unlucky here, so images are grouped by
/// the course that their computation took, and primes are added until one of two proofs succeeds:
///
/// - A group's cofactors, brought to a common denominator, are so small that U P + V Q = x^t holds
///   over the integers because it holds modulo the group's primes.
/// - The primes that found no cofactors have a product too large to divide the integer that every
///   unlucky prime divides.
[[nodiscard]] std::optional<CofactorParts> rational_cofactors(const Instance& instance,
                                                              Context& context);

}  // namespace truncres::detail
