#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <truncres/solve.hpp>
#include <vector>

#include "curves/roots/roots.hpp"
#include "curves/solve/field_polynomial.hpp"

namespace truncres::curves {

/// The rationals or a number field, as a subfield of the complex numbers. The balls that it gives
/// shrink to points as `bits` grows, and are real if all that goes into them is.
class Embedding {
 public:
  /// Chooses the root for the generator as SolveOptions::embedding describes. Throws InvalidInput
  /// if two roots are equally near.
  Embedding(const Algebra& algebra, const std::optional<ComplexRational>& near,
            detail::Context& context);

  [[nodiscard]] bool is_real() const { return !roots_ || roots_->is_real(chosen_); }

  /// Of a number field.
  const ComplexBall& generator(slong bits, detail::Context& context);

  /// It has at least `bits` bits, or is exactly zero.
  ComplexBall coefficient(const FieldPolynomial& a, slong exponent, slong bits,
                          detail::Context& context);

  std::vector<ComplexBall> values(const FieldPolynomial& a, std::span<const ComplexBall> at,
                                  slong bits, detail::Context& context);

  /// Of a square-free polynomial. It and this embedding must outlive them.
  Roots roots(const FieldPolynomial& a, Wanted wanted, slong bits, detail::Context& context);

 private:
  std::optional<Roots> roots_;
  std::size_t chosen_ = 0;
};

}  // namespace truncres::curves
