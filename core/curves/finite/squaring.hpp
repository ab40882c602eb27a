#pragma once

#include <gmpxx.h>

#include <optional>

#include "curves/finite/finite_field.hpp"
#include "poly/dense/transform.hpp"

namespace truncres::curves::finite {

/// Squares modulo a monic f of degree n >= 2, which must outlive this. Remainders have exactly n
/// coefficients. The values of f and of its reciprocal are kept, so a square takes four transforms
/// of length 2n and two of half that.
class Squaring {
 public:
  Squaring(Ring& ring, View f);

  void square(Span a);

  /// (x + c)^exponent. It reports progress.
  [[nodiscard]] Vector power_of_linear(View c, const mpz_class& exponent);

 private:
  struct Transforms {
    Transforms(Ring& ring, View f, View reciprocal);

    detail::Transform whole;
    /// Modulo x^N - 1, for the least power of two N that holds a remainder.
    detail::Transform cyclic;
    detail::Scratch workspace;
    /// Of the reciprocal, of -f, and room for two more.
    detail::TransformedList values;
  };

  Ring& ring_;
  View f_;
  std::size_t n_;
  /// The quotient of x^(2n-1) by f.
  Vector reciprocal_;
  Vector high_;
  Vector quotient_;
  /// Absent if plain products are quicker.
  std::optional<Transforms> transforms_;
};

}  // namespace truncres::curves::finite
