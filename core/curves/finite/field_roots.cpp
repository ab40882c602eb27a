#include "curves/finite/field_roots.hpp"

#include "poly/dense/gcd.hpp"
#include "poly/dense/hensel.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::curves::finite {
namespace {

class RootSearch {
 public:
  RootSearch(const FiniteField& field, Random& random) : field_(field), random_(random) {}

  std::vector<FieldRoot> roots_of(View f) && {
    std::size_t zeros = 0;
    while (f[zeros].is_zero()) ++zeros;
    if (zeros > 0) roots_.push_back({ring_.zeros(1), zeros});
    const Vector rest = monic(ring_, f.from(zeros));
    if (rest.size() <= 2) {
      split(rest, rest);
    } else {
      const Vector simple = linear_factors(rest);
      const Context::Stage silence(ring_.context(), 0);
      split(simple, part_on_roots(ring_, rest, simple));
    }
    return std::move(roots_);
  }

 private:
  /// Their product, with each taken once.
  Vector linear_factors(View f) {
    const Context::Stage stage(ring_.context(), 0.9);
    Remainders remainders(ring_, f);
    Vector power = remainders.power(remainders.x().first(2), field_.order());
    ring_.subtract(power[1], power[1], ring_.scalar(1));
    return extended_gcd(ring_, f, power).gcd;
  }

  /// `simple` is a product of distinct linear factors, and `part` has each as often as f does.
  void split(View simple, View part) {
    if (simple.size() == 1) return;
    if (simple.size() == 2) {
      roots_.push_back({ring_.uninitialised(1), part.size() - 1});
      return ring_.negate(roots_.back().value, simple);
    }
    const Vector some = proper_factor(simple);
    const Vector others = quotient(ring_, simple, some);
    if (part.size() == simple.size()) {
      split(some, some);
      return split(others, others);
    }
    const Vector on_some = part_on_roots(ring_, part, some);
    split(some, on_some);
    split(others, quotient(ring_, part, on_some));
  }

  Vector proper_factor(View simple) {
    Remainders remainders(ring_, simple);
    Vector linear = ring_.uninitialised(2);
    Vector factor;
    while (factor.empty()) {
      field_.randomise(linear, random_);
      // Only a trace needs a random slope, and the slope 1 is quicker to multiply by.
      if (field_.prime() != 2) ring_.set_integer(linear[1], 1);
      factor = split_by_values(field_, remainders, linear);
    }
    return factor;
  }

  const FiniteField& field_;
  Random& random_;
  Ring& ring_ = field_.ring();
  std::vector<FieldRoot> roots_;
};

}  // namespace

std::vector<FieldRoot> field_roots(const FiniteField& field, View f, Random& random) {
  return RootSearch(field, random).roots_of(f);
}

Vector split_by_values(const FiniteField& field, Remainders& remainders, View a) {
  Ring& ring = field.ring();
  Vector test = ring.zeros(remainders.degree());
  if (field.prime() == 2) {
    for (std::size_t i = 0; i < field.algebra().degree(); ++i) {
      remainders.multiply(test, test);
      add_onto(ring, test, a);
    }
  } else {
    test = remainders.power(a, field.order() / 2);
    ring.subtract(test[0], test[0], ring.scalar(1));
  }
  Vector factor = extended_gcd(ring, remainders.modulus(), test).gcd;
  if (factor.size() == 1 || factor.size() > remainders.degree()) factor.truncate(0);
  return factor;
}

Vector monic(const Ring& field, View f) {
  Vector result = field.copy(f.trimmed());
  field.scale(result, result, field.reciprocal(result.back()));
  return result;
}

}  // namespace truncres::curves::finite
