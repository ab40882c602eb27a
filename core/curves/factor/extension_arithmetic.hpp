// Arithmetic over the fields that FLINT does not cover: number fields, and extensions of a prime of
// several words.
#pragma once

#include <cstddef>
#include <optional>
#include <truncres/algebra.hpp>

namespace truncres::curves::factoring {

/// For a polynomial that is not zero.
[[nodiscard]] AlgebraPolynomial made_monic(const AlgebraPolynomial& p, const Control& control);

[[nodiscard]] AlgebraPolynomial extension_product(const AlgebraPolynomial& p,
                                                  const AlgebraPolynomial& q,
                                                  const Control& control);

/// Nothing unless Q, which is not zero, divides P. Time: the terms of Q times those of the
/// quotient.
[[nodiscard]] std::optional<AlgebraPolynomial> extension_quotient(const AlgebraPolynomial& p,
                                                                  const AlgebraPolynomial& q,
                                                                  const Control& control);

/// P with `step` times the generator added to one name.
[[nodiscard]] AlgebraPolynomial shifted_by_generator(const AlgebraPolynomial& p, std::size_t name,
                                                     long step, const Control& control);

/// The product of the conjugates of P, which is not constant, over the algebra without its
/// generator. Time: a resultant.
[[nodiscard]] AlgebraPolynomial norm_of(const AlgebraPolynomial& p, const Control& control);

}  // namespace truncres::curves::factoring
