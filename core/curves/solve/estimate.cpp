#include <algorithm>
#include <chrono>
#include <cmath>
#include <numeric>
#include <truncres/solve.hpp>

#include "curves/factor/divisors.hpp"
#include "curves/finite/finite.hpp"
#include "curves/solve/frame.hpp"
#include "curves/solve/options.hpp"

namespace truncres {
namespace {

std::size_t saturated_size(double value) {
  return static_cast<std::size_t>(std::min(value, 0x1p62));
}

/// A polynomial whose roots are to be listed.
struct Eliminant {
  double degree;
  /// The degree of g, where it is x^v g(x^k). Only the roots of g have to be isolated.
  double deflated_degree;
  /// The length of the exact form of the solutions.
  double digits;
};

/// What it takes to find the solutions, and to write each as so many `numbers`.
Estimate listing_cost(const Eliminant& eliminant, double numbers, const SolveOptions& options) {
  const auto [degree, deflated, exact_digits] = eliminant;
  // Few roots are real, or in the field.
  const double listed = options.over == Over::complex ? degree : std::sqrt(degree);
  const auto digits = static_cast<double>(options.digits);
  const double words = digits / 19;
  double seconds = 2e-5 + 3e-6 * listed * numbers + 2e-9 * exact_digits;
  if (options.over != Over::field) {
    seconds += 1.5e-8 * deflated * deflated;
    if (words > 1) seconds += listed * deflated * numbers * (1e-7 + 4e-9 * std::pow(words, 1.5));
  }
  if (options.orbits) seconds += 3e-7 * degree * degree;
  const double written = 2 * numbers * listed * (digits + 8) + (options.orbits ? exact_digits : 0);
  return {.seconds = seconds,
          .bytes = saturated_size(0x1p18 + 2000 * degree + 2 * exact_digits + 6 * written),
          .digits = saturated_size(written),
          .method = "aberth",
          .terms = saturated_size(degree)};
}

}  // namespace

Estimate estimate_solve(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                        const SolveOptions& options, const Control& control) {
  const SolveOptions checked = curves::checked_for_solve(p, q, options);
  if (!p.algebra().field().is_rational()) return curves::estimate_solve_finite(p, q, checked);
  const Control silent = curves::without_progress(control);
  detail::Context context(silent);
  const curves::Frame frame = curves::plain_frame(p, q);
  const Estimate resultant =
      estimate_by_trial(Operation::resultant, in_frame(p, frame, context),
                        in_frame(q, frame, context), {}, std::chrono::nanoseconds(0), control);
  // The first subresultant has two rows of the resultant's size.
  constexpr double eliminations = 3;
  const Eliminant eliminant{static_cast<double>(resultant.terms),
                            static_cast<double>(std::min(resultant.terms, resultant.summands)),
                            eliminations * static_cast<double>(resultant.digits)};
  Estimate whole = listing_cost(eliminant, 2, checked);
  whole.seconds += eliminations * resultant.seconds;
  whole.bytes =
      saturated_size(static_cast<double>(whole.bytes) + 2 * static_cast<double>(resultant.bytes));
  whole.method = "subresultants";
  return whole;
}

Estimate estimate_roots(const AlgebraPolynomial& p, const SolveOptions& options,
                        const Control& control) {
  const SolveOptions checked = curves::checked_for_roots(p, options);
  if (!p.algebra().field().is_rational()) return curves::estimate_roots_finite(p, checked);
  control.checkpoint();
  const std::vector<AlgebraTerm> terms = p.terms();
  double digits = 0;
  std::size_t stride = 0;
  for (const AlgebraTerm& term : terms) {
    stride = std::gcd(stride, term.x_exponent - terms.front().x_exponent);
    digits += static_cast<double>(mpz_sizeinbase(term.coefficient.get_num_mpz_t(), 10) +
                                  mpz_sizeinbase(term.coefficient.get_den_mpz_t(), 10));
  }
  const auto degree = static_cast<double>(terms.back().x_exponent - terms.front().x_exponent + 1);
  return listing_cost({degree, degree / std::max(1.0, static_cast<double>(stride)), digits}, 1,
                      checked);
}

}  // namespace truncres
