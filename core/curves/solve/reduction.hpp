// What the images of polynomials modulo a prime tell of them, over the rationals or a number field.
// A predicate that is "plainly" true is proven; false proves nothing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <truncres/algebra.hpp>

#include "runtime/context.hpp"

namespace truncres::curves {

/// A map onto a prime field, which sends the generator to a simple root of its polynomial. The
/// elements that have an image form a valuation ring, so a factor has an image if the whole has
/// one.
class Reduction {
 public:
  /// Takes the first prime above `after` that serves.
  Reduction(const Algebra& algebra, std::uint64_t after, detail::Context& context);

  [[nodiscard]] std::uint64_t prime() const { return field_.characteristic().get_ui(); }

  /// Nothing if the prime divides a denominator, or lowers the degree in x or in y.
  [[nodiscard]] std::optional<AlgebraPolynomial> operator()(const AlgebraPolynomial& p) const;

 private:
  Field field_{0};
  mpz_class generator_;
};

/// Images are taken modulo primes above this, which suit the fastest kernels.
inline constexpr std::uint64_t least_image_prime = std::uint64_t{1} << 29;

/// Whether a polynomial in x has no root in its field.
bool has_plainly_no_root(const AlgebraPolynomial& f, detail::Context& context);

/// Whether P and Q have no common point on any line x = a where f(a) = 0.
bool are_plainly_apart(const AlgebraPolynomial& f, const AlgebraPolynomial& p,
                       const AlgebraPolynomial& q, const Reduction& reduction,
                       detail::Context& context);

}  // namespace truncres::curves
