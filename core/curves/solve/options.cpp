#include "curves/solve/options.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace truncres::curves {
namespace {

void check_interval(Interval& interval) {
  for (std::optional<mpq_class>* end : {&interval.low, &interval.high}) {
    if (*end) *end = Field(0).reduce(**end);
  }
  if (interval.low && interval.high && *interval.low > *interval.high) {
    throw InvalidInput("the box is empty: a lower bound is above its upper bound");
  }
}

SolveOptions checked_options(const std::string& operation, const Algebra& algebra,
                             SolveOptions options) {
  if (algebra.field().has_modulus()) {
    throw InvalidInput(operation + " needs a field, and Z/n is none: give a prime characteristic");
  }
  if (algebra.parameters() > 0) {
    throw InvalidInput(operation + " needs coefficients in a field, without parameters");
  }
  if (options.digits < 1 || options.digits > SolveOptions::most_digits) {
    throw InvalidInput("digits must be from 1 to " + std::to_string(SolveOptions::most_digits));
  }
  for (const AlgebraPolynomial& divisor : options.divisors) {
    if (divisor.algebra() != algebra) throw InvalidInput("a divisor lies over another field");
    if (divisor.degree_y() < 0) throw InvalidInput("a divisor is zero");
  }
  if (!algebra.field().is_rational()) {
    if (options.over.value_or(Over::field) != Over::field) {
      throw InvalidInput(
          "real and complex points need characteristic 0: ask for those in the field, or for "
          "orbits");
    }
    if (options.box) throw InvalidInput("a box needs characteristic 0");
    if (options.embedding) throw InvalidInput("an embedding needs characteristic 0");
    options.over = Over::field;
  }
  if (options.box) {
    if (options.over == Over::complex) {
      throw InvalidInput("a box holds real points only, so it does not go with complex");
    }
    check_interval(options.box->x);
    check_interval(options.box->y);
  }
  if (!options.over) options.over = options.box ? Over::real : Over::complex;
  return options;
}

}  // namespace

SolveOptions checked_for_solve(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                               SolveOptions options) {
  if (p.algebra() != q.algebra()) throw InvalidInput("P and Q lie over different fields");
  return checked_options("solve", p.algebra(), std::move(options));
}

SolveOptions checked_for_roots(const AlgebraPolynomial& p, SolveOptions options) {
  if (options.box) options.box->y = {};
  options = checked_options("roots", p.algebra(), std::move(options));
  if (p.degree_y() < 0) throw InvalidInput("the polynomial is zero, so every number is a root");
  const auto holds_y = [](const AlgebraPolynomial& a) { return a.degree_y() > 0; };
  if (holds_y(p) || std::ranges::any_of(options.divisors, holds_y)) {
    throw InvalidInput("roots needs a polynomial in one name: use solve for two curves");
  }
  if (options.projective) throw InvalidInput("roots has no points at infinity: omit projective");
  return options;
}

}  // namespace truncres::curves
