// Takes P apart as local_resultant does. The sum at the roots of one factor has the other factors
// beside Q in its denominator, and all residues together add up to zero.
#include "method/subresultants/residue_sums.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "method/series/adic_gcd.hpp"
#include "method/series/series.hpp"
#include "poly/dense/bivariate_product.hpp"
#include "poly/dense/hensel.hpp"
#include "poly/dense/monic_modulus.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

/// How the sums for one pair enter those that were asked for.
struct Chart {
  bool negative = false;
  /// The variable is 1/y, which puts a high power of it into the numerator.
  bool inverted = false;

  [[nodiscard]] Chart exchanged() const { return {!negative, inverted}; }
  [[nodiscard]] Chart at_infinity() const { return {!negative, true}; }
};

class ResidueCollector {
 public:
  /// With a count of 0, it only looks for the poles.
  ResidueCollector(Ring& field, std::size_t count, std::size_t t, std::size_t terms)
      : field_(field), t_(t), terms_(terms), precision_(t + terms), sums_(count) {
    for (Vector& sum : sums_) sum = field.zeros(terms);
  }

  /// False if a pole has an order above t.
  bool collect(BivariateView p, BivariateView q) {
    shift_ = p.degree() + q.degree() - 1 - sums_.size();
    return add(p.truncated(precision_), q.truncated(precision_), {});
  }

  [[nodiscard]] Poles poles() const { return poles_; }
  [[nodiscard]] Rows sums() && { return std::move(sums_); }

 private:
  bool add(BivariateView p, BivariateView q, Chart chart) {
    if (p.degree() == 0) return true;
    if (!p.column(0).back().is_zero()) return add_finite(p, q, chart);
    if (!q.column(0).back().is_zero()) return add_finite(q, p, chart.exchanged());
    if (t_ == 0) return false;
    if (!p.column(0)[0].is_zero() || !q.column(0)[0].is_zero()) {
      return add(reversed(field_, p), reversed(field_, q), chart.at_infinity());
    }
    const Split split = in_stage(0.2, [&] { return split_finite_roots(field_, p, precision_); });
    return in_stage(0.5, [&] { return add(split.monic, times(split.cofactor, q), chart); }) &&
           add(reversed(field_, split.cofactor), reversed(field_, times(split.monic, q)),
               chart.at_infinity());
  }

  /// P's leading coefficient is a unit.
  bool add_finite(BivariateView p, BivariateView q, Chart chart) {
    const Gcd at_zero = extended_gcd(field_, p.column(0), q.column(0));
    if (at_zero.gcd.size() == 1) {
      if (!sums_.empty()) add_regular(p, q, at_zero.cofactors, numerator(chart), t_, chart);
      return true;
    }
    if (t_ == 0) return false;
    Vector part = part_on_roots(field_, p.column(0), at_zero.gcd);
    if (part.size() > at_zero.gcd.size()) {
      if (Vector other = part_on_roots(field_, q.column(0), at_zero.gcd);
          other.size() < part.size()) {
        std::swap(p, q);
        part = std::move(other);
        chart = chart.exchanged();
      }
    }
    const Split split = in_stage(0.3, [&] { return hensel_split(field_, p, part, precision_); });
    return in_stage(0.4, [&] { return add_singular(split, q, chart); }) &&
           (sums_.empty() || add(split.cofactor, times(split.monic, q), chart));
  }

  /// At the roots of the monic factor F. If W is the rest of the denominator, then V W = x^t E
  /// modulo F for a unit E, and so 1/W = V / (x^t E).
  bool add_singular(const Split& split, BivariateView q, Chart chart) {
    const BivariateView f = split.monic;
    const Context::Stage silence(field_.context(), 0);
    const auto reduced = [&](BivariateView a) { return remainder(field_, a, f, precision_); };
    Bivariate w = reduced(q);
    if (!sums_.empty()) w = reduced(times(w, reduced(split.cofactor)));
    const AdicGcd found = adic_gcd(field_, f, w, {t_ + 1, SIZE_MAX, !sums_.empty()});
    if (found.coefficient.empty()) return false;
    poles_ = {std::max(poles_.t, found.t), poles_.valuation + found.valuation};
    if (sums_.empty()) return true;

    const Bivariate unit = reduced(times(found.cofactor, w));
    add_regular(f, unit.shifted(found.t), {field_.zeros(0), field_.scalar(1)},
                reduced(times(found.cofactor, reduced(numerator(chart)))), t_ - found.t, chart);
    return true;
  }

  /// Adds x^order times the sums for N / (F G). `at_zero` is the solution of u F + v G = 1.
  void add_regular(BivariateView f, BivariateView g, const Bezout& at_zero, BivariateView numerator,
                   std::size_t order, Chart chart) {
    if (order >= terms_) return;
    const std::size_t terms = terms_ - order;
    const std::size_t count = sums_.size();
    const std::size_t n = std::max<std::size_t>(g.degree(), 1);

    // The first terms of V/F depend on the top rows alone.
    const std::size_t top = std::min(f.degree(), count);
    Bivariate v_top(field_, terms, top);
    SylvesterInverse inverse(field_, f.column(0), g.column(0), n, at_zero);
    in_stage(0.9, [&] {
      SylvesterSystem(field_, f, g, n, terms)
          .preimage(inverse, numerator, terms, [&](std::size_t i, View, View v) {
            v_top.column(i).assign(v.from(v.size() - top));
          });
    });
    Rows f_top(top + 1);
    for (std::size_t j = 0; j <= top; ++j) f_top[j] = row(field_, f, f.degree() - top + j, terms);
    const auto shifted_row = [&](std::size_t j) {
      return j < count ? field_.zeros(0) : row(field_, v_top, j - count, terms);
    };
    (void)divide_rows(field_, {top + count - 1, shifted_row}, f_top, terms,
                      [&](std::size_t j, View series) {
                        const Span sum = sums_[chart.inverted ? j : count - 1 - j].from(order);
                        (chart.negative ? subtract_from : add_onto)(field_, sum, series);
                      });
  }

  [[nodiscard]] Bivariate numerator(Chart chart) const {
    const std::size_t exponent = chart.inverted ? shift_ : 0;
    Bivariate power(field_, 1, exponent + 1, {});
    field_.set_integer(power.column(0)[exponent], 1);
    return power;
  }

  /// With the sum of the formal degrees.
  [[nodiscard]] Bivariate times(BivariateView a, BivariateView b) const {
    const Bivariate product = multiply(field_, a, b, precision_);
    return {field_, product.columns(), a.rows() + b.degree(), product};
  }

  template <class Work>
  auto in_stage(double share, const Work& work) const -> decltype(work()) {
    return field_.context().in_stage(share, work);
  }

  Ring& field_;
  std::size_t t_;
  std::size_t terms_;
  std::size_t precision_;
  std::size_t shift_ = 0;  // the least power of 1/y in a numerator at infinity
  Rows sums_;
  Poles poles_;
};

}  // namespace

std::optional<Poles> find_poles(Ring& field, BivariateView p, BivariateView q, std::size_t limit) {
  const Context::Stage silence(field.context(), 0);  // How far the search will go is unknown.
  for (std::size_t precision = first_precision;; precision *= 2) {
    const std::size_t t = std::min(precision - 1, limit);
    if (ResidueCollector search(field, 0, t, 1); search.collect(p, q)) return search.poles();
    if (t == limit) return {};
  }
}

std::optional<Rows> residue_sums(Ring& field, BivariateView p, BivariateView q, std::size_t count,
                                 std::size_t t, std::size_t terms) {
  ResidueCollector collector(field, count, t, terms);
  if (!collector.collect(p, q)) return {};
  return std::move(collector).sums();
}

}  // namespace truncres::detail
