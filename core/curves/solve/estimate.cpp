#include <algorithm>
#include <chrono>
#include <cmath>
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

/// What it takes to find and write the roots of a polynomial of the given degree, whose exact form
/// has `exact_digits` digits. Each is written as that many `numbers`.
Estimate listing_cost(double degree, double exact_digits, double numbers,
                      const SolveOptions& options) {
  // Few roots are real, or in the field.
  const double listed = options.over == Over::complex ? degree : std::sqrt(degree);
  const auto digits = static_cast<double>(options.digits);
  const double words = digits / 19;
  double seconds = 2e-5 + 3e-6 * listed * numbers + 2e-9 * exact_digits;
  if (options.over != Over::field) {
    seconds += 2e-8 * degree * degree;
    if (words > 1) seconds += listed * degree * numbers * (1e-7 + 4e-9 * std::pow(words, 1.5));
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
  Estimate whole = listing_cost(static_cast<double>(resultant.terms),
                                eliminations * static_cast<double>(resultant.digits), 2, checked);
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
  for (const AlgebraTerm& term : terms) {
    digits += static_cast<double>(mpz_sizeinbase(term.coefficient.get_num_mpz_t(), 10) +
                                  mpz_sizeinbase(term.coefficient.get_den_mpz_t(), 10));
  }
  const std::size_t without_zero = terms.back().x_exponent - terms.front().x_exponent;
  return listing_cost(static_cast<double>(without_zero + 1), digits, 1, checked);
}

}  // namespace truncres
