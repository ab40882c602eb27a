#include "resultant/lift.hpp"

#include "arithmetic/univariate.hpp"
#include "resultant/differential_equation.hpp"

namespace truncres::detail {

Lift::Lift(Ring& field, std::size_t terms) : field_(field), terms_(terms) {
  const Word p = *field.modulus();
  if (field.width() > 1 || p >= terms) return;
  assert(terms >> 32 == 0);
  Word modulus = p;
  for (; modulus < terms; modulus *= p) ++digits_;
  lifted_ = make_word_ring(field.context(), modulus, ModulusKind::prime_power);
}

Bezout Lift::bezout(View f, View g, Bezout identity) const {
  if (!lifted_) return identity;
  Ring& ring = *lifted_;
  const auto one_minus = [&ring](View a) {
    Vector result = ring.copy(ring.scalar(1), std::max<std::size_t>(a.size(), 1));
    subtract_from(ring, result, a);
    return result;
  };
  Vector v = ring.copy(identity.v, f.size() - 1);
  for (std::size_t known = 1; known < digits_; known *= 2) {
    const Vector error = divide(ring, one_minus(multiply(ring, v, g)), f).remainder;
    add_onto(ring, v, divide(ring, multiply(ring, v, error), f).remainder);
  }
  return {quotient(ring, one_minus(multiply(ring, v, g)), f), std::move(v)};
}

Vector Lift::integrate(View logarithmic_derivative) const {
  const Word p = lifted_ ? *field_.modulus() : 0;
  Vector series = solve_differential_equation(ring(), p, logarithmic_derivative, terms_);
  if (lifted_) {
    for (Word& coefficient : std::span(series.words(), terms_)) coefficient %= p;
  }
  return series;
}

}  // namespace truncres::detail
