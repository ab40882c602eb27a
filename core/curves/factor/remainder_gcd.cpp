#include "curves/factor/remainder_gcd.hpp"

#include <algorithm>
#include <utility>

#include "curves/factor/extension_arithmetic.hpp"
#include "curves/factor/extension_gcd.hpp"

namespace truncres::curves::factoring {
namespace {

/// Polynomials in one name, whose coefficients are polynomials in the others.
class InOneName {
 public:
  InOneName(std::size_t name, const Control& control) : name_(name), control_(control) {}

  [[nodiscard]] AlgebraPolynomial gcd(AlgebraPolynomial a, AlgebraPolynomial b) const {
    const AlgebraPolynomial common =
        extension_cofactors(take_content(a), take_content(b), control_).gcd;
    for (; !b.parts().empty(); std::swap(a, b)) {
      while (!a.parts().empty() && degree(a) >= degree(b)) cancel_top(a, b);
      if (!a.parts().empty()) take_content(a);
    }
    return made_monic(extension_product(common, a, control_), control_);
  }

 private:
  [[nodiscard]] std::size_t degree(const AlgebraPolynomial& a) const {
    return degrees_of(a).in_name[name_];
  }

  /// The coefficient of one power of the name, times another.
  [[nodiscard]] AlgebraPolynomial coefficient(const AlgebraPolynomial& a, std::size_t power,
                                              std::size_t new_power = 0) const {
    TermCollector terms(a.algebra());
    for_each_term(a, [&](Exponents exponents, const mpq_class& c) {
      if (std::exchange(exponents[name_], new_power) == power) terms.add(exponents, c);
    });
    return std::move(terms).finish();
  }

  AlgebraPolynomial take_content(AlgebraPolynomial& a) const {
    AlgebraPolynomial content = coefficient(a, degree(a));
    for (std::size_t power = degree(a); power-- > 0 && degrees_of(content).total > 0;) {
      const AlgebraPolynomial c = coefficient(a, power);
      if (!c.parts().empty()) content = extension_cofactors(content, c, control_).gcd;
    }
    a = extension_quotient(a, content, control_).value();
    return content;
  }

  void cancel_top(AlgebraPolynomial& a, const AlgebraPolynomial& b) const {
    const Cofactors tops = extension_cofactors(coefficient(a, degree(a), degree(a) - degree(b)),
                                               coefficient(b, degree(b)), control_);
    a = extension_product(a, tops.q, control_);
    for (AlgebraTerm& term : extension_product(b, tops.p, control_).terms()) {
      term.coefficient = -term.coefficient;
      a.add_term(term);
    }
  }

  std::size_t name_;
  const Control& control_;
};

}  // namespace

AlgebraPolynomial gcd_by_remainders(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                    const Exponents& bounds, const Control& control) {
  const Exponents of_p = degrees_of(p).in_name;
  const Exponents of_q = degrees_of(q).in_name;
  const auto steps = [&](std::size_t name) {
    return std::pair(bounds[name] == 0, of_p[name] + of_q[name] - 2 * bounds[name]);
  };
  std::size_t best = 0;
  for (std::size_t name = 1; name < bounds.size(); ++name) {
    if (steps(name) < steps(best)) best = name;
  }
  return InOneName(best, control).gcd(p, q);
}

}  // namespace truncres::curves::factoring
