#include "text/formula/fraction_calculator.hpp"

#include <algorithm>
#include <utility>

#include "poly/polynomials.hpp"
#include "text/coefficients.hpp"

namespace truncres::text {
namespace {

bool is_element(const AlgebraPolynomial& polynomial) {
  const auto parameters = static_cast<std::ptrdiff_t>(polynomial.algebra().parameters());
  return polynomial.degree_x() < 1 && polynomial.degree_y() < 1 &&
         std::ranges::all_of(polynomial.parts(), [&](const auto& part) {
           return std::count(part.first.end() - parameters, part.first.end(), 0) == parameters;
         });
}

}  // namespace

FractionCalculator::FractionCalculator(std::unique_ptr<Calculator> inner, const Scope& scope,
                                       Quota& quota)
    : TaggedCalculator(std::move(inner)), scope_(scope), quota_(quota) {}

void FractionCalculator::push_untagged(const AlgebraPolynomial& polynomial, const NameMatch* by) {
  Calculator& inner = *inner_;
  inner.push(std::uint64_t{0});
  for_each_coefficient(polynomial, Order::rising, quota_, [&](Coefficient terms) {
    for (AlgebraTerm term : terms) {
      if (by != nullptr) {
        const auto lower = [&](auto& exponent) {
          term.coefficient *= exponent == 0 ? 0 : exponent--;
        };
        by->role == Role::variable     ? lower(term.x_exponent)
        : by->role == Role::eliminated ? lower(term.y_exponent)
                                       : lower(term.monomial[scope_.place_of(*by)]);
      }
      quota_.work(4 + term.monomial.size());
      inner.push(term.coefficient);
      for (const auto& [axis, exponent] :
           {std::pair(Axis::x, term.x_exponent), std::pair(Axis::y, term.y_exponent)}) {
        inner.push_power(axis, static_cast<std::uint32_t>(exponent));
        inner.multiply();
      }
      for (std::size_t place = 0; place < term.monomial.size(); ++place) {
        if (term.monomial[place] == 0) continue;
        inner.push_name(place, term.monomial[place]);
        inner.multiply();
      }
      inner.add();
    }
  });
}

void FractionCalculator::widen(const Denominator& wanted, const Denominator& present) {
  quota_.work(wanted.size());
  for (const auto& [divisor, exponent] : wanted) {
    const auto found = present.find(divisor);
    const std::uint32_t missing = exponent - (found == present.end() ? 0 : found->second);
    if (missing == 0) continue;
    push_untagged(divisors_[divisor]);
    inner_->raise(missing);
    inner_->multiply();
  }
}

void FractionCalculator::add() {
  const Denominator upper = pop_tag();
  Denominator common = tag();
  for (const auto& [divisor, exponent] : upper)
    common[divisor] = std::max(common[divisor], exponent);
  widen(common, upper);
  if (common != tag()) {
    inner_->swap();
    widen(common, tag());
    tag() = std::move(common);
  }
  inner_->add();
}

void FractionCalculator::multiply() {
  for (const auto& [divisor, exponent] : pop_tag()) {
    quota_.work();
    tag()[divisor] = quota_.checked_degree(std::uint64_t{tag()[divisor]} + exponent);
  }
  inner_->multiply();
}

void FractionCalculator::raise(std::uint32_t exponent) {
  if (exponent == 0) tag().clear();
  for (auto& [divisor, power] : tag())
    power = quota_.checked_degree(std::uint64_t{power} * exponent);
  inner_->raise(exponent);
}

void FractionCalculator::invert() {
  const Denominator old = std::exchange(tag(), {});
  if (inner_->top_is_constant() || !scope_.may_divide()) {
    inner_->invert();
  } else {
    divide_by_numerator();
  }
  widen(old);
}

void FractionCalculator::divide_by_numerator() {
  CountedOperand divisor = inner_->pop_polynomial();
  const auto& parts = divisor.polynomial.parts();
  if (parts.size() > 1 || parts.begin()->second.term_count() > 1) {
    add_divisor(std::move(divisor.polynomial), 1);
    return inner_->push(std::uint64_t{1});
  }
  // The names of a single term count one by one, so that 1/x + 1/x^2 is over x^2.
  const Algebra& algebra = scope_.algebra;
  AlgebraTerm term = divisor.polynomial.terms().front();
  quota_.give_back(divisor.bytes);
  const auto take = [&](auto& exponent, const AlgebraTerm& name) {
    if (exponent != 0) add_divisor(AlgebraPolynomial(algebra, {name}), std::exchange(exponent, 0));
  };
  const Monomial one(algebra.names());
  take(term.x_exponent, {1, one, 1, 0});
  take(term.y_exponent, {1, one, 0, 1});
  for (std::size_t place = algebra.has_generator() ? 1 : 0; place < one.size(); ++place) {
    Monomial parameter = one;
    parameter[place] = 1;
    take(term.monomial[place], {1, parameter});
  }
  push_untagged(AlgebraPolynomial(algebra, {term}));
  inner_->invert();
}

void FractionCalculator::add_divisor(AlgebraPolynomial divisor, std::size_t exponent) {
  quota_.work(divisors_.size());
  const std::size_t place = std::ranges::find(divisors_, divisor) - divisors_.begin();
  if (place == divisors_.size()) divisors_.push_back(std::move(divisor));
  tag()[place] = quota_.checked_degree(exponent);
}

/// With D the product of the d^e, and r that of the d alone: (N/D)' = (N' r - N sum(e d' r/d))/(D
/// r).
void FractionCalculator::differentiate(const NameMatch& name) {
  const CountedOperand numerator = inner_->pop_polynomial();
  Denominator radical = tag();
  for (auto& [divisor, exponent] : radical) exponent = 1;
  push_untagged(numerator.polynomial, &name);
  widen(radical);
  for (auto& [divisor, exponent] : tag()) {
    inner_->push(std::uint64_t{exponent});
    inner_->negate();
    push_untagged(divisors_[divisor], &name);
    inner_->multiply();
    push_untagged(numerator.polynomial);
    inner_->multiply();
    widen(radical, {{divisor, 1}});
    inner_->add();
    exponent = quota_.checked_degree(std::uint64_t{exponent} + 1);
  }
  quota_.give_back(numerator.bytes);
}

mpq_class FractionCalculator::pop_constant() {
  pop_tag();
  return inner_->pop_constant();
}

CountedOperand FractionCalculator::pop_polynomial() {
  const Denominator factored = pop_tag();
  CountedOperand numerator = inner_->pop_polynomial();
  if (factored.empty()) return numerator;
  inner_->push(std::uint64_t{1});
  widen(factored);
  AlgebraPolynomial denominator = inner_->pop_polynomial().polynomial;
  const auto divide = [&](AlgebraPolynomial& polynomial, const AlgebraPolynomial& divisor) {
    polynomial = detail::exact_quotient(polynomial, divisor, quota_).value();
  };
  if (const AlgebraPolynomial common = scope_.gcd(numerator.polynomial, denominator);
      !is_element(common)) {
    divide(numerator.polynomial, common);
    divide(denominator, common);
  }
  AlgebraPolynomial normalised = scope_.gcd(denominator, AlgebraPolynomial(scope_.algebra));
  if (normalised != denominator) {
    divide(denominator, normalised);
    divide(numerator.polynomial, denominator);
  }
  if (!is_element(normalised)) denominator_ = std::move(normalised);
  numerator.bytes = detail::stored_bytes(numerator.polynomial);
  return numerator;
}

}  // namespace truncres::text
