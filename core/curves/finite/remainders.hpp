#pragma once

#include <gmpxx.h>

#include <optional>

#include "curves/finite/finite_field.hpp"
#include "poly/dense/transform.hpp"

namespace truncres::curves::finite {

/// Arithmetic modulo a monic f of degree n >= 2. Operands have at most n coefficients, and results
/// exactly n. The values of f and of its reciprocal are kept, so a square takes four transforms of
/// length 2n and two of half that, and a product one more.
class Remainders {
 public:
  Remainders(Ring& ring, View f);

  [[nodiscard]] Ring& ring() const { return ring_; }
  [[nodiscard]] View modulus() const { return f_; }
  [[nodiscard]] std::size_t degree() const { return n_; }
  [[nodiscard]] Vector x() const;

  /// a = a b, where `a` has n coefficients and may be b. Linear in n if b is linear.
  void multiply(Span a, View b);

  /// It reports progress.
  [[nodiscard]] Vector power(View base, const mpz_class& exponent);

 private:
  struct Transforms {
    Transforms(Ring& ring, View f, View reciprocal);

    detail::Transform whole;
    /// Modulo x^N - 1, for the least power of two N that holds a remainder.
    detail::Transform cyclic;
    detail::Scratch workspace;
    /// Of the reciprocal, of -f, and room for three more.
    detail::TransformedList values;
  };

  void multiply_by_linear(Span a, View b);

  Ring& ring_;
  Vector f_;
  std::size_t n_ = f_.size() - 1;
  /// The quotient of x^(2n-1) by f.
  Vector reciprocal_;
  Vector one_ = ring_.scalar(1);
  Vector product_ = ring_.uninitialised(2 * n_ - 1);
  Vector quotient_ = ring_.uninitialised(n_ - 1);
  /// Absent if plain products are quicker.
  std::optional<Transforms> transforms_;
};

}  // namespace truncres::curves::finite
