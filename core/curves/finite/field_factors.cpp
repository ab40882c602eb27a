#include "curves/finite/field_factors.hpp"

#include <bit>
#include <cmath>
#include <optional>
#include <utility>

#include "curves/finite/composition.hpp"
#include "curves/finite/field_roots.hpp"
#include "poly/dense/gcd.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::curves::finite {
namespace {

/// An irreducible polynomial divides x^(q^a) - x^(q^b) exactly if its degree divides a - b. So with
/// a = l j and b < l, the product of these differences finds the degrees in (l (j - 1), l j].
class FactorSearch {
 public:
  FactorSearch(const FiniteField& field, View f, Random& random)
      : field_(field), random_(random), rest_(ring_.copy(f)), remainders_(ring_, f) {}

  std::vector<Vector> factors() && {
    Context& context = ring_.context();
    Vector giant = context.in_stage(0.3, [&] { return take_baby_steps(); });
    const Context::Stage stage(context, 1);
    std::optional<Composition> giant_step;
    const std::size_t intervals = remainders_.degree() / (2 * babies_.size()) + 1;
    // A gcd costs as much as an interval, so several share one.
    constexpr std::size_t most_pending = 4;
    std::vector<Interval> pending;
    Vector product;
    for (std::size_t low = 0; may_split(rest_, low + 1) || !pending.empty();) {
      if (low > 0 && !giant_step) giant_step.emplace(remainders_, giant, intervals);
      if (low > 0) giant = (*giant_step)(giant);
      pending.push_back({low, ring_.copy(giant), differences(giant)});
      if (pending.size() == 1) {
        product = ring_.copy(pending.back().product);
      } else {
        remainders_.multiply(product, pending.back().product);
      }
      low += babies_.size();
      stage.advance(std::min(2 * low, rest_.size()), rest_.size());
      if (pending.size() < most_pending && may_split(rest_, low + 1)) continue;
      const Context::Stage silence(context, 0);
      Vector found = take_gcd(rest_, product);
      for (const Interval& interval : pending) {
        if (found.size() > 1) split_interval(take_gcd(found, interval.product), interval);
      }
      pending.clear();
    }
    if (rest_.size() > 1) factors_.push_back(std::move(rest_));
    return std::move(factors_);
  }

 private:
  struct Interval {
    /// The degrees are above this.
    std::size_t low;
    Vector giant;
    Vector product;
  };

  /// For a polynomial without factors of a lower degree.
  static bool may_split(View f, std::size_t lowest) { return f.size() > 2 * lowest; }

  /// Keeps x^(q^i) for i < l, and returns the next.
  Vector take_baby_steps() {
    const auto count = static_cast<std::size_t>(std::ceil(std::sqrt(remainders_.degree() / 2)));
    babies_.push_back(remainders_.x());
    frobenius_ = remainders_.power(babies_[0], field_.order());
    Vector next = ring_.copy(frobenius_);
    if (count == 1) return next;
    Composition step(remainders_, frobenius_, count);
    while (babies_.size() < count) next = step(babies_.emplace_back(std::move(next)));
    return next;
  }

  Vector differences(View giant) {
    Vector product = ring_.uninitialised(giant.size());
    Vector difference = ring_.uninitialised(giant.size());
    ring_.subtract(product, giant, babies_[0]);
    for (std::size_t i = 1; i < babies_.size(); ++i) {
      ring_.subtract(difference, giant, babies_[i]);
      remainders_.multiply(product, difference);
    }
    return product;
  }

  /// Divides f by its gcd with a, and returns that.
  Vector take_gcd(Vector& f, View a) {
    Vector common = extended_gcd(ring_, f, divide(ring_, a, f).remainder).gcd;
    if (common.size() > 1) f = quotient(ring_, f, common);
    return common;
  }

  void split_interval(Vector f, const Interval& interval) {
    Vector difference = ring_.uninitialised(interval.giant.size());
    for (std::size_t i = babies_.size(), degree = interval.low + 1; f.size() > 1; ++degree) {
      if (!may_split(f, degree)) return factors_.push_back(std::move(f));
      ring_.subtract(difference, interval.giant, babies_[--i]);
      split_equal_degrees(take_gcd(f, difference), degree, frobenius_);
    }
  }

  /// The trace of a random element lies in GF(q) modulo each factor.
  void split_equal_degrees(Vector f, std::size_t degree, View frobenius) {
    if (f.size() == 1) return;
    if (f.size() == degree + 1) return factors_.push_back(std::move(f));
    const Vector reduced = divide(ring_, frobenius, f).remainder;
    Vector some;
    for (Remainders own(ring_, f); some.empty();) {
      Vector element = ring_.uninitialised(degree == 1 ? 2 : own.degree());
      field_.randomise(element, random_);
      if (degree > 1) element = trace(own, element, degree, reduced);
      some = split_by_values(field_, own, element);
    }
    split_equal_degrees(quotient(ring_, f, some), degree, reduced);
    split_equal_degrees(std::move(some), degree, reduced);
  }

  /// The sum of a^(q^i) for i < count, by doubling the number of terms.
  Vector trace(Remainders& own, View a, std::size_t count, View frobenius) {
    Vector sum = ring_.copy(a);
    Vector power = ring_.copy(frobenius, own.degree());
    Composition single(own, power, std::size_t{2} * std::popcount(count));
    for (std::size_t bit = std::bit_floor(count) / 2; bit > 0; bit /= 2) {
      Composition doubling(own, power, 2);
      add_onto(ring_, sum, doubling(sum));
      power = doubling(power);
      if ((count & bit) == 0) continue;
      sum = single(sum);
      add_onto(ring_, sum, a);
      power = single(power);
    }
    return sum;
  }

  const FiniteField& field_;
  Random& random_;
  Ring& ring_ = field_.ring();
  /// What is left of the polynomial. All else stays modulo the whole of it.
  Vector rest_;
  Remainders remainders_;
  Vector frobenius_;
  std::vector<Vector> babies_;
  std::vector<Vector> factors_;
};

}  // namespace

std::vector<Vector> field_factors(const FiniteField& field, View f, Random& random) {
  std::vector<Vector> factors;
  factors.push_back(monic(field.ring(), f));
  return factors[0].size() == 2 ? std::move(factors)
                                : FactorSearch(field, factors[0], random).factors();
}

}  // namespace truncres::curves::finite
