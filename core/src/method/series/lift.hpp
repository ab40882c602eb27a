#pragma once

#include <cstddef>
#include <memory>

#include "poly/dense/gcd.hpp"
#include "ring/ring.hpp"

namespace truncres::detail {

/// The ring in which to find R'/R so that it determines `terms` terms of R.
///
/// That is the field itself if its characteristic p is at least `terms`. Otherwise solving for R
/// divides by multiples of p, and the ring is the field's lift modulo p^N >= terms.
class Lift {
 public:
  Lift(Ring& field, std::size_t terms) : field_(field), terms_(terms), padic_(field.lift(terms)) {}

  /// With a lift of the caller's, whose `reduce` decides how much of R is kept.
  Lift(Ring& field, std::size_t terms, std::unique_ptr<PadicLift> padic)
      : field_(field), terms_(terms), padic_(std::move(padic)) {}

  [[nodiscard]] std::size_t terms() const { return terms_; }

  [[nodiscard]] Ring& ring() const { return padic_ ? padic_->ring() : field_; }
  /// N; 1 for the field itself.
  [[nodiscard]] std::size_t digits() const { return padic_ ? padic_->digits() : 1; }

  /// Turns u f + v g = 1 over the field into such an identity over the ring. f's leading
  /// coefficient is a unit. Time: log N products.
  [[nodiscard]] Bezout bezout(View f, View g, Bezout identity) const;

  /// The series R over the field with R(0) = 1, from the first terms - 1 coefficients of R'/R
  /// over the ring. Time: terms log^2(terms).
  [[nodiscard]] Vector integrate(View logarithmic_derivative) const;

 private:
  Ring& field_;
  std::size_t terms_;
  std::unique_ptr<PadicLift> padic_;
};

}  // namespace truncres::detail
