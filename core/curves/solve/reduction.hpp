// What the images of polynomials modulo a prime tell of them, over the rationals or a number field.
// A predicate that is "plainly" true is proven; false proves nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "curves/solve/field_polynomial.hpp"
#include "runtime/context.hpp"

namespace truncres::curves {

/// A map onto a prime field, which sends the generator to a simple root of its polynomial. It
/// extends to a valuation ring, so by Gauss's lemma it respects the factors of what keeps its
/// degree.
class Reduction {
 public:
  /// Images are usually taken modulo a prime above this, which suits the fastest kernels.
  static constexpr std::uint64_t usual_start = std::uint64_t{1} << 29;

  /// Takes the first prime above `after` that serves.
  Reduction(const Algebra& algebra, detail::Context& context, std::uint64_t after = usual_start);

  [[nodiscard]] std::uint64_t prime() const { return field_.characteristic().get_ui(); }

  /// Nothing if the prime divides a denominator, or lowers the degree in the second name; or, if
  /// there is one row, in the first.
  [[nodiscard]] std::optional<Polynomial> operator()(std::span<const FieldPolynomial> rows) const;
  [[nodiscard]] std::optional<Polynomial> operator()(const FieldPolynomial& f) const {
    return (*this)({&f, 1});
  }

 private:
  Field field_{0};
  std::uint64_t generator_ = 0;
};

/// Whether a polynomial has no root in its field.
bool has_plainly_no_root(const FieldPolynomial& f, detail::Context& context);

bool is_plainly_square_free(const FieldPolynomial& f, detail::Context& context);

/// Whether P and Q have no common point at which the first name is a root of f.
bool are_plainly_apart(const FieldPolynomial& f, const FieldRows& p, const FieldRows& q,
                       const Reduction& reduction, detail::Context& context);

}  // namespace truncres::curves
