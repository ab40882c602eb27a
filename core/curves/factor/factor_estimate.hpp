#pragma once

#include <algorithm>
#include <cstddef>
#include <truncres/algebra.hpp>

namespace truncres::curves::factoring {

/// What the cost of factoring a polynomial depends on.
struct Shape {
  /// How many occur.
  double names = 1;
  /// The two highest degrees in a name, once the powers that divide it are gone.
  double degree = 0;
  double second_degree = 0;
  double terms = 0;
  /// Of the longest number, or of the characteristic.
  double bits = 0;

  /// The coefficients that are worked on.
  [[nodiscard]] double slots() const {
    return std::max((degree + 1) * (second_degree + 1), terms * std::max(1.0, names - 1));
  }
};

[[nodiscard]] Shape shape_of(const AlgebraPolynomial& a);
[[nodiscard]] double factoring_seconds(const Algebra& algebra, Shape shape);

[[nodiscard]] double bits_in(const mpz_class& a);
/// A size that saturates instead of overflowing.
[[nodiscard]] std::size_t clamped(double size);

}  // namespace truncres::curves::factoring
