#include "curves/finite/field_roots.hpp"

#include "curves/finite/squaring.hpp"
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
    Vector power = Squaring(ring_, f).power_of_linear(ring_.zeros(1), order_);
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

  /// For a random c, about half of the roots r have a square r + c. In characteristic 2, half have
  /// a product c r whose trace is zero.
  Vector proper_factor(View simple) {
    Squaring squaring(ring_, simple);
    Vector c = ring_.uninitialised(1);
    while (true) {
      field_.randomise(c, random_);
      Vector test = ring_.zeros(simple.size() - 1);
      if (field_.prime() == 2) {
        for (std::size_t i = 0; i < field_.algebra().degree(); ++i) {
          squaring.square(test);
          ring_.add(test[1], test[1], c);
        }
      } else {
        test = squaring.power_of_linear(c, order_ / 2);
        ring_.subtract(test[0], test[0], ring_.scalar(1));
      }
      Vector factor = extended_gcd(ring_, simple, test).gcd;
      if (factor.size() > 1 && factor.size() < simple.size()) return factor;
    }
  }

  const FiniteField& field_;
  Random& random_;
  Ring& ring_ = field_.ring();
  const mpz_class order_ = field_.order();
  std::vector<FieldRoot> roots_;
};

}  // namespace

std::vector<FieldRoot> field_roots(const FiniteField& field, View f, Random& random) {
  return RootSearch(field, random).roots_of(f);
}

Vector monic(const Ring& field, View f) {
  Vector result = field.copy(f.trimmed());
  field.scale(result, result, field.reciprocal(result.back()));
  return result;
}

}  // namespace truncres::curves::finite
