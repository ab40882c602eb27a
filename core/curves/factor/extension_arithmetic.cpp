#include "curves/factor/extension_arithmetic.hpp"

#include <array>
#include <deque>
#include <truncres/algebra_operations.hpp>

#include "curves/finite/finite_field.hpp"
#include "curves/flint/multivariate.hpp"

namespace truncres::curves::factoring {
namespace {

Coordinates inverse_of(const Algebra& algebra, const Coordinates& element) {
  if (!algebra.field().is_rational()) {
    const Control control;
    detail::Context context(control);
    const finite::FiniteField field(context, algebra);
    return field.coordinates(field.ring().reciprocal(field.element(element)));
  }
  const auto converted = [](std::span<const mpq_class> coefficients) {
    RationalPolynomial result;
    Rational c;
    for (slong i = std::ssize(coefficients); i-- > 0;) {
      fmpq_set_mpq(c, coefficients[i].get_mpq_t());
      fmpq_poly_set_coeff_fmpq(result, i, c);
    }
    return result;
  };
  RationalPolynomial one;
  RationalPolynomial inverse;
  RationalPolynomial other;
  fmpq_poly_xgcd(one, other, inverse, converted(algebra.minimal_polynomial()), converted(element));
  Coordinates result(fmpq_poly_length(inverse));
  Rational c;
  for (slong i = 0; i < std::ssize(result); ++i) {
    fmpq_poly_get_coeff_fmpq(c, inverse, i);
    fmpq_get_mpq(result[i].get_mpq_t(), c);
  }
  return result;
}

AlgebraPolynomial inverse_of_first(const AlgebraPolynomial& a) {
  return constant(a.algebra(), inverse_of(a.algebra(), first_coefficient(a)));
}

/// Polynomials in the names and the generator, modulo the latter's polynomial.
template <class Kind>
class Tower {
 public:
  using Value = Multivariate<Kind>;

  explicit Tower(const Algebra& algebra) : kind_(algebra) {
    const auto t = algebra.minimal_polynomial();
    Value tail(kind_, constant(algebra, {t.begin(), t.end() - 1}));
    Kind::set_name(modulus_, generator(), kind_);
    Kind::power(modulus_, modulus_, algebra.degree(), kind_);
    Kind::add(modulus_, modulus_, tail, kind_);
  }

  AlgebraPolynomial product(const AlgebraPolynomial& p, const AlgebraPolynomial& q) {
    Value a(kind_, p);
    scale(a, Value(kind_, q));
    return kind_.write(a);
  }

  // The first terms of a monic Q and of the modulus share no name, so the two are a Groebner basis.
  std::optional<AlgebraPolynomial> quotient(const AlgebraPolynomial& p,
                                            const AlgebraPolynomial& q) {
    const Value inverse(kind_, inverse_of_first(q));
    Value divisor(kind_, q);
    scale(divisor, inverse);
    Value unused(kind_);
    Value result(kind_);
    Value remainder(kind_);
    std::array<typename Kind::Value*, 2> quotients{unused, result};
    const std::array<typename Kind::Value*, 2> divisors{modulus_, divisor};
    Kind::divide_by_several(quotients.data(), remainder, Value(kind_, p), divisors.data(), 2,
                            kind_);
    if (!Kind::is_zero(remainder, kind_)) return {};
    scale(result, inverse);
    return kind_.write(result);
  }

  AlgebraPolynomial shifted(const AlgebraPolynomial& p, std::size_t name, long step) {
    std::deque<Value> storage;
    std::vector<typename Kind::Value*> images;
    for (slong i = 0; i <= generator(); ++i) {
      Kind::set_name(images.emplace_back(storage.emplace_back(kind_)), i, kind_);
    }
    Kind::add(images[name], images[name], Value(kind_, constant(p.algebra(), {0, step})), kind_);
    Value result(kind_);
    if (Kind::compose(result, Value(kind_, p), images.data(), kind_, kind_) == 0) {
      throw Error("FLINT gave up on a substitution");
    }
    reduce(result);
    return kind_.write(result);
  }

 private:
  [[nodiscard]] slong generator() const { return static_cast<slong>(name_count(kind_.algebra())); }

  void reduce(Value& a) { Kind::divide(Value(kind_), a, a, modulus_, kind_); }

  void scale(Value& a, const Value& b) {
    Kind::multiply(a, a, b, kind_);
    reduce(a);
  }

  Kind kind_;
  Value modulus_{kind_};
};

template <class Work>
auto in_tower(const Algebra& algebra, const Work& work) {
  return algebra.field().is_rational() ? work(Tower<OverRationals>(algebra))
                                       : work(Tower<OverResidues>(algebra));
}

}  // namespace

AlgebraPolynomial made_monic(const AlgebraPolynomial& p) {
  return first_coefficient(p) == Coordinates{1} ? p : extension_product(p, inverse_of_first(p));
}

AlgebraPolynomial extension_product(const AlgebraPolynomial& p, const AlgebraPolynomial& q) {
  return in_tower(p.algebra(), [&](auto&& tower) { return tower.product(p, q); });
}

std::optional<AlgebraPolynomial> extension_quotient(const AlgebraPolynomial& p,
                                                    const AlgebraPolynomial& q) {
  return in_tower(p.algebra(), [&](auto&& tower) { return tower.quotient(p, q); });
}

AlgebraPolynomial shifted_by_generator(const AlgebraPolynomial& p, std::size_t name, long step) {
  if (step == 0) return p;
  return in_tower(p.algebra(), [&](auto&& tower) { return tower.shifted(p, name, step); });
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
