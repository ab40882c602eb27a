#include "curves/factor/extension_arithmetic.hpp"

#include <numeric>
#include <truncres/algebra_operations.hpp>
#include <utility>

#include "curves/factor/by_flint.hpp"
#include "curves/factor/terms.hpp"
#include "poly/polynomials.hpp"

namespace truncres::curves::factoring {

AlgebraPolynomial made_monic(const AlgebraPolynomial& p, const Control& control) {
  const Coordinates first = first_coefficient(p);
  if (first == Coordinates{1}) return p;
  return extension_quotient(p, constant(p.algebra(), first), control).value();
}

AlgebraPolynomial extension_product(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                    const Control& control) {
  sparse::Quota quota({}, control);
  return detail::product(p, q, quota);
}

std::optional<AlgebraPolynomial> extension_quotient(const AlgebraPolynomial& p,
                                                    const AlgebraPolynomial& q,
                                                    const Control& control) {
  control.checkpoint();
  if (p.algebra().field().is_rational() && degrees_of(q).total > 0) {
    // FLINT keeps one denominator for all terms, and is several times as fast.
    std::optional<AlgebraPolynomial> quotient =
        flint_number_field_quotient(p, made_monic(q, control));
    const Coordinates first = first_coefficient(q);
    if (!quotient || first == Coordinates{1}) return quotient;
    return extension_quotient(*quotient, constant(p.algebra(), first), control);
  }
  sparse::Quota quota({}, control);
  return detail::exact_quotient(p, q, quota);
}

AlgebraPolynomial shifted_by_generator(const AlgebraPolynomial& p, std::size_t name, long step,
                                       const Control& control) {
  if (step == 0) return p;
  std::vector<std::size_t> names(name_count(p.algebra()));
  std::iota(names.begin(), names.end(), 0);
  std::vector<std::size_t> swapped = names;
  std::swap(swapped[0], swapped[name]);
  sparse::Quota quota({}, control);
  const AlgebraPolynomial moved =
      shift(renamed(p.algebra(), p, names, swapped), detail::Variable::y,
            {0, p.algebra().field().reduce(step)}, quota);
  return renamed(p.algebra(), moved, names, swapped);
}

// The resultant eliminates y, so the generator takes its place. The names that occur follow it, as
// x and as parameters.
AlgebraPolynomial norm_of(const AlgebraPolynomial& p, const Control& control) {
  const Algebra& algebra = p.algebra();
  std::vector<std::size_t> sources = degrees_of(p).occurring();
  sources.insert(sources.begin(), name_count(algebra));

  const Algebra flat = Algebra(algebra.field()).with_parameters(sources.size() - 2);
  Exponents moved(sources.size() + 1);
  TermCollector modulus(flat);
  for (const mpq_class& c : algebra.minimal_polynomial()) {
    modulus.add(moved, c);
    ++moved[0];
  }
  TermCollector operand(flat);
  for_each_term(p, [&](const Exponents& exponents, const mpq_class& c) {
    for (std::size_t i = 0; i < sources.size(); ++i) moved[i] = exponents[sources[i]];
    operand.add(moved, c);
  });
  AlgebraSeries found =
      resultant(std::move(modulus).finish(), std::move(operand).finish(), {}, control);

  TermCollector norm(Algebra(algebra.field()).with_parameters(algebra.parameters()));
  Exponents exponents(name_count(algebra) + 1);
  for (AlgebraTerm& term : found.terms) {
    exponents[sources[1]] = term.x_exponent;
    for (std::size_t i = 2; i < sources.size(); ++i) exponents[sources[i]] = term.monomial[i - 2];
    norm.add(exponents, std::move(term.coefficient));
  }
  return std::move(norm).finish();
}

}  // namespace truncres::curves::factoring
