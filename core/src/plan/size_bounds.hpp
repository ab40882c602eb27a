// Proven bounds, in bits, on minors of the Sylvester matrix over a number field, once the inputs
// are cleared of denominators. Hadamard's inequality bounds a minor on a circle, and Cauchy's its
// coefficients. Sizes are those of NumberField.
#pragma once

#include "modular/driver.hpp"
#include "plan/outline.hpp"

namespace truncres::detail {

/// The first `terms` coefficients at the point, of the results that the outline asks for.
[[nodiscard]] double series_size(const ClearedInputs& cleared, const Outline& outline,
                                 std::size_t terms);

/// Any coefficient of a resultant or a discriminant in any number of variables, if each row of the
/// inputs lists the coefficients of that power of y, in any order.
[[nodiscard]] double listed_size(const ClearedInputs& cleared, const Outline& outline);

/// An integral multiple of any coefficient of any minor. No prime that is taken divides the
/// multiplier.
[[nodiscard]] double minor_size(const ClearedInputs& cleared);

/// Likewise the sum of the sizes of 1 and both operands' coefficients at the point, under one
/// multiplier.
[[nodiscard]] double operand_size(const ClearedInputs& cleared);

[[nodiscard]] FormulaDegrees degrees_of(const Outline& outline);

/// The formula for coefficients of the results that the outline asks for, with series_size as its
/// bound. The outline and `in` must outlive it.
[[nodiscard]] Formula minors_formula(const Outline& outline, std::size_t count,
                                     FunctionRef<Vector(const Image&)> in, double nanoseconds,
                                     bool splits);

/// Formula::largest_divisor, for any method.
[[nodiscard]] Word largest_divisor(const Outline& outline);

}  // namespace truncres::detail
