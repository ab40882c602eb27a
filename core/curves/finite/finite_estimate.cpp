// The constants are fitted to dense curves, on one core of a current server.
#include <chrono>
#include <cmath>

#include "curves/factor/factor_estimate.hpp"
#include "curves/factor/terms.hpp"
#include "curves/finite/finite.hpp"

namespace truncres::curves {
namespace {

/// Adds the search for the roots, or the factors, of a polynomial of this degree.
Estimate with_finite_roots(Estimate estimate, const Algebra& algebra, double degree,
                           const SolveOptions& options) {
  const double bits = factoring::bits_in(algebra.field().characteristic());
  const auto n = static_cast<double>(algebra.degree());
  const double channels = std::ceil((2 * bits + 20) / 49) * (2 * n - 1);
  const double words = std::ceil(bits / 64);
  const double levels = std::log2(2 + degree);
  const double square = degree * channels * (0.7 * levels + (words > 1 ? 10 + 4 * words : 0));
  const double squares = std::max(0.0, n * bits - levels);
  estimate.seconds += 1e-5 + 1e-9 * square * (squares + 6 * levels);
  const double numbers = n * degree * (options.orbits ? 5 : 2) + 1;
  estimate.bytes = factoring::clamped(static_cast<double>(estimate.bytes) + 65536 +
                                      300 * degree * channels + numbers * (200 + bits));
  if (options.orbits) {
    // The steps and the powers that are kept.
    const double kept = (std::size_t{16} << 20) + 30 * std::pow(degree, 1.5) * channels;
    estimate.bytes = factoring::clamped(static_cast<double>(estimate.bytes) +
                                        std::min(kept, 8 * degree * degree * channels));
    estimate.seconds += factoring_seconds(
        algebra, factoring::Shape{.degree = degree, .terms = degree, .bits = bits});
  }
  return {.seconds = estimate.seconds,
          .bytes = estimate.bytes,
          .digits = factoring::clamped(numbers * (1 + 0.302 * bits)),
          .method = "cantor-zassenhaus",
          .terms = factoring::clamped(degree),
          .summands = factoring::clamped(numbers)};
}

}  // namespace

Estimate estimate_solve_finite(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                               const SolveOptions& options) {
  const Estimate eliminating =
      estimate_by_trial(Operation::resultant, p, q, {}, std::chrono::milliseconds(1), {});
  // A curve has no more points at infinity than its total degree.
  const std::size_t at_infinity = options.projective ? factoring::degrees_of(p).total : 0;
  return with_finite_roots(
      eliminating, p.algebra(),
      static_cast<double>(eliminating.terms) + static_cast<double>(at_infinity), options);
}

Estimate estimate_roots_finite(const AlgebraPolynomial& p, const SolveOptions& options) {
  return with_finite_roots({}, p.algebra(), factoring::shape_of(p).degree + 1, options);
}

}  // namespace truncres::curves
