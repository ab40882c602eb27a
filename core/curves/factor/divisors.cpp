#include "curves/factor/divisors.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "curves/factor/by_flint.hpp"
#include "curves/factor/extension_arithmetic.hpp"
#include "curves/factor/extension_factors.hpp"
#include "curves/factor/extension_gcd.hpp"
#include "curves/factor/fractions.hpp"
#include "curves/factor/gcd_image.hpp"
#include "curves/finite/places.hpp"

namespace truncres::curves {
namespace factoring {
namespace {

bool is_zero(const AlgebraPolynomial& a) { return a.parts().empty(); }

/// For a polynomial that is not zero. FLINT takes a number field of degree 1 for the rationals.
AlgebraPolynomial monic_if_extended(AlgebraPolynomial a, const Control& control) {
  return a.algebra().has_generator() ? made_monic(a, control) : std::move(a);
}

/// Ties are settled by the terms, from the first on.
void sort_by_degree(std::vector<Factor>& factors) {
  using Key = std::pair<std::size_t, std::vector<std::pair<Exponents, mpq_class>>>;
  if (factors.size() < 2) return;
  std::map<std::size_t, std::size_t> count;
  for (const Factor& factor : factors) ++count[degrees_of(factor.polynomial).total];
  std::map<Key, Factor> sorted;
  for (Factor& factor : factors) {
    Key key{degrees_of(factor.polynomial).total, {}};
    if (count[key.first] > 1) {
      key.second.reserve(degrees_of(factor.polynomial).terms);
      for_each_term(factor.polynomial,
                    [&](const Exponents& e, const mpq_class& c) { key.second.emplace_back(e, c); });
      if (factor.polynomial.parts().size() > 1) std::ranges::sort(key.second, std::greater<>());
    }
    sorted.emplace(std::move(key), std::move(factor));
  }
  factors.clear();
  for (auto& [key, factor] : sorted) factors.push_back(std::move(factor));
}

/// For a polynomial in one name over a finite field, where our own products are the faster.
std::vector<Factor> factors_in_one_name(const AlgebraPolynomial& p, std::size_t name,
                                        const Control& control) {
  detail::Context context(control);
  const finite::FiniteField field(context, p.algebra().with_parameters(0));
  const finite::Operand in_x = field.rows(renamed(field.algebra(), p, {name}, {1}));
  finite::Random random;
  std::vector<Factor> factors;
  for (const auto& [f, exponent] : factors_over(field, in_x.rows[0], random)) {
    factors.push_back({renamed(p.algebra(), field.polynomial_in_x(f), {1}, {name}), exponent});
  }
  return factors;
}

Factors factors_of(const AlgebraPolynomial& p, Depth depth, const Control& control) {
  require_one_field(p, p);
  control.checkpoint();
  Factors result{first_coefficient(p)};
  const std::vector<std::size_t> names = degrees_of(p).occurring();
  if (names.empty()) return result;
  if (names.size() == 1 && depth == Depth::irreducible && !p.algebra().field().is_rational()) {
    result.list = factors_in_one_name(p, names[0], control);
  } else if (flint_covers(p.algebra())) {
    result.list = flint_factors(p, depth);
  } else {
    result.list = extension_factors(p, depth, without_progress(control));
  }
  control.checkpoint();
  for (Factor& factor : result.list) {
    factor.polynomial = monic_if_extended(std::move(factor.polynomial), control);
    mpz_class power = first_coefficient(factor.polynomial)[0].get_num();
    mpz_pow_ui(power.get_mpz_t(), power.get_mpz_t(), factor.exponent);
    result.unit[0] /= power;  // which is 1, except over the rationals
  }
  return result;
}

/// Over a field that FLINT covers, or if an operand is zero.
AlgebraPolynomial gcd_alone(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                            const Control& control) {
  if (is_zero(p) && is_zero(q)) return p;
  if (is_zero(p) || is_zero(q)) {
    const AlgebraPolynomial& other = is_zero(p) ? q : p;
    return p.algebra().has_generator() ? made_monic(other, control) : flint_normalised(other);
  }
  if (are_plainly_coprime(p, q, control)) return constant(p.algebra(), {1});
  return monic_if_extended(flint_gcd(p, q), control);
}

bool needs_search(const AlgebraPolynomial& p, const AlgebraPolynomial& q) {
  return !flint_covers(p.algebra()) && !is_zero(p) && !is_zero(q);
}

}  // namespace
}  // namespace factoring

Control without_progress(const Control& control) {
  Control result = control;
  result.progress = nullptr;
  return result;
}

void require_one_field(const AlgebraPolynomial& p, const AlgebraPolynomial& q) {
  if (p.algebra() != q.algebra()) throw InvalidInput("P and Q lie over different fields");
  if (p.algebra().field().has_modulus()) {
    throw InvalidInput("factors and gcds need a field, and Z/n is none: give a characteristic");
  }
}

Cofactors cofactors(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                    const Control& control) {
  require_one_field(p, q);
  if (factoring::needs_search(p, q)) return factoring::extension_cofactors(p, q, control);
  AlgebraPolynomial g = factoring::gcd_alone(p, q, control);
  if (factoring::is_zero(g) || g == factoring::constant(p.algebra(), {1})) return {g, p, q};
  AlgebraPolynomial of_p = exact_quotient(p, g, control).value();
  AlgebraPolynomial of_q = exact_quotient(q, g, control).value();
  return {std::move(g), std::move(of_p), std::move(of_q)};
}

bool are_plainly_coprime(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                         const Control& control) {
  require_one_field(p, q);
  if (factoring::is_zero(p) || factoring::is_zero(q)) return false;
  const factoring::Exponents of_p = factoring::degrees_of(p).in_name;
  const factoring::Exponents of_q = factoring::degrees_of(q).in_name;
  finite::Random random;
  bool are_coprime = true;
  factoring::FieldImages(p.algebra(), control).in_next([&](const finite::FiniteField& field) {
    for (std::size_t name = 0; name < of_p.size() && are_coprime; ++name) {
      if (of_p[name] == 0 || of_q[name] == 0) continue;
      are_coprime = factoring::gcd_degree_bound(field, p, q, name, random) == 0;
    }
  });
  return are_coprime;
}

std::optional<AlgebraPolynomial> exact_quotient(const AlgebraPolynomial& p,
                                                const AlgebraPolynomial& q,
                                                const Control& control) {
  require_one_field(p, q);
  if (factoring::is_zero(q)) throw InvalidInput("the divisor is zero");
  if (factoring::is_zero(p)) return p;
  control.checkpoint();
  return factoring::flint_covers(p.algebra()) ? factoring::flint_quotient(p, q)
                                              : factoring::extension_quotient(p, q, control);
}

Factors square_free_parts(const AlgebraPolynomial& p, const Control& control) {
  Factors result = factoring::factors_of(p, factoring::Depth::square_free, control);
  std::ranges::sort(result.list, {}, &Factor::exponent);
  return result;
}

Factors irreducible_factors(const AlgebraPolynomial& p, const Control& control) {
  Factors result =
      factoring::factors_of(p, factoring::Depth::irreducible, without_progress(control));
  factoring::sort_by_degree(result.list);
  return result;
}

}  // namespace truncres::curves

namespace truncres {

Factors factor(const AlgebraPolynomial& p, const Control& control) {
  Factors result = curves::factoring::factors_of(p, curves::factoring::Depth::irreducible, control);
  curves::factoring::sort_by_degree(result.list);
  if (control.progress) control.progress(1);
  return result;
}

AlgebraPolynomial gcd(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                      const Control& control) {
  curves::require_one_field(p, q);
  AlgebraPolynomial result = curves::factoring::needs_search(p, q)
                                 ? curves::cofactors(p, q, control).gcd
                                 : curves::factoring::gcd_alone(p, q, control);
  control.checkpoint();
  if (control.progress) control.progress(1);
  return result;
}

}  // namespace truncres
