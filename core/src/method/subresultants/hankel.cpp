#include "method/subresultants/hankel.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <random>
#include <utility>
#include <vector>

#include "method/series/local_resultant.hpp"
#include "method/subresultants/residue_sums.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

// Enough for a random change to be generic, even over F_2.
constexpr std::size_t random_columns = 16;

/// Gaussian elimination on the rows of sums, modulo x^terms. Each pivot has the least order that is
/// left, so the result is exact for some matrix that agrees with the given one that far.
class HankelElimination {
 public:
  HankelElimination(Ring& field, const Rows& sums, std::size_t terms)
      : field_(field), j_(sums.size() / 2), terms_(terms), matrix_(j_), powers_(j_ + 1) {
    std::iota(powers_.begin(), powers_.end(), 0);
    for (std::size_t a = 0; a < j_; ++a) {
      for (std::size_t b = 0; b <= j_; ++b) matrix_[a].push_back(field.copy(sums[a + b], terms));
    }
  }

  /// The highest power of x that divides the determinant, and the product of the pivots' units.
  /// Not known() if the determinant is zero.
  Factored run() {
    Factored product{0, field_.scalar(1)};
    for (std::size_t step = 0; step < j_; ++step) {
      const std::size_t order = move_pivot(step);
      if (order == terms_) return {};
      product = {product.valuation + order,
                 multiply_series(field_, product.unit, matrix_[step][step].from(order), terms_)};
      eliminate(step, order);
    }
    if (negative_) field_.negate(product.unit, product.unit);
    return product;
  }

  /// After run(): the determinant's coefficients, with `factor` in place of what that returned.
  /// They solve the triangular system.
  [[nodiscard]] Rows coefficients(Vector factor) const {
    const std::size_t terms = factor.size();
    Rows result(j_ + 1);
    result[powers_[j_]] = std::move(factor);
    for (std::size_t a = j_; a-- > 0;) {
      field_.context().checkpoint();
      Vector& sum = result[powers_[a]] = field_.zeros(terms);
      for (std::size_t b = a + 1; b <= j_; ++b) {
        subtract_from(field_, sum,
                      multiply_series(field_, matrix_[a][b], result[powers_[b]], terms));
      }
    }
    return result;
  }

 private:
  /// Returns its order.
  std::size_t move_pivot(std::size_t step) {
    std::size_t order = terms_;
    std::pair place{step, step};
    for (std::size_t a = step; a < j_; ++a) {
      for (std::size_t b = step; b <= j_; ++b) {
        const std::size_t lower = constant_in_y(matrix_[a][b].first(order)).valuation();
        if (lower < order) place = {a, b};
        order = lower;
      }
    }
    std::swap(matrix_[step], matrix_[place.first]);
    for (Rows& entries : matrix_) std::swap(entries[step], entries[place.second]);
    std::swap(powers_[step], powers_[place.second]);
    negative_ ^= (place.first != step) != (place.second != step);
    return order;
  }

  /// Divides the pivot's row by the pivot, and takes multiples of it from the later rows.
  void eliminate(std::size_t step, std::size_t order) {
    Rows& pivots = matrix_[step];
    const Vector inverse = invert_series(field_, pivots[step].from(order), terms_);
    std::vector<View> across;
    for (std::size_t b = step + 1; b <= j_; ++b) {
      pivots[b] = multiply_series(field_, pivots[b].from(order), inverse, terms_);
      across.push_back(pivots[b]);
    }
    std::vector<View> down;
    for (std::size_t a = step + 1; a < j_; ++a) down.push_back(matrix_[a][step]);
    if (down.empty()) return;
    const Rows products = multiply_matrices(field_, down, across, 1, terms_);
    field_.context().checkpoint();
    for (std::size_t i = 0; i < products.size(); ++i) {
      subtract_from(field_, matrix_[step + 1 + i / across.size()][step + 1 + i % across.size()],
                    products[i]);
    }
  }

  Ring& field_;
  std::size_t j_;
  std::size_t terms_;
  std::vector<Rows> matrix_;
  std::vector<std::size_t> powers_;  // of y, for each column
  bool negative_ = false;
};

/// x divides neither operand. False if the poles have an order above the limit.
bool primitive_subresultant(Ring& field, BivariateView p, BivariateView q, std::size_t j,
                            std::size_t k, std::size_t limit, ChainSink sink) {
  Context& context = field.context();
  const auto sums_for = [&](std::size_t t, std::size_t terms) {
    return residue_sums(field, p, q, 2 * j, t, terms);
  };
  Poles poles;
  std::size_t terms = k;
  std::optional<Rows> sums;
  {
    const Context::Stage stage(context, 0.4);
    sums = sums_for(0, k);
    if (!sums) {
      const std::optional<Poles> found = find_poles(field, p, q, limit);
      if (!found) return false;
      poles = *found;
      if (poles.valuation >= k + j * poles.t) return true;
      // R times any minor of the sums has no pole, so sums that are right modulo x^k are enough.
      terms = std::min(k + poles.t, k + j * poles.t - poles.valuation);
      sums = sums_for(poles.t, terms);
    }
  }

  HankelElimination hankel(field, sums.value(), terms);
  const Factored pivots = hankel.run();
  if (!pivots.known()) return true;
  const std::size_t order = poles.valuation + pivots.valuation - j * poles.t;
  if (order >= k) return true;
  const Factored resultant =
      local_resultant(field, p, q, Goal::series(poles.valuation + k - order));
  assert(resultant.valuation == poles.valuation);
  Vector factor = multiply_series(field, resultant.unit, pivots.unit, k - order);
  if ((j * (p.degree() - j) + j * (j - 1) / 2) % 2 != 0) field.negate(factor, factor);
  const Rows coefficients = hankel.coefficients(std::move(factor));
  for (std::size_t l = 0; l <= j; ++l) sink(j, l, order, coefficients[l]);
  return true;
}

Bivariate with_random_tail(const Ring& field, BivariateView a, std::size_t k,
                           std::minstd_rand& random) {
  Bivariate result(field, k + random_columns, a.rows(), a);
  const Span tail = result.elements().from(k * a.rows());
  for (std::size_t i = 0; i < tail.size(); ++i) field.set_integer(tail[i], random());
  return result;
}

}  // namespace

bool subresultant_by_hankel(Ring& field, BivariateView p, BivariateView q, std::size_t j,
                            std::size_t k, ChainSink sink) {
  p = p.truncated(k);
  q = q.truncated(k);
  const std::size_t content = p.valuation() * (q.degree() - j) + q.valuation() * (p.degree() - j);
  if (p.empty() || q.empty() || content >= k) return true;
  k -= content;
  p = p.shifted(p.valuation()).truncated(k);
  q = q.shifted(q.valuation()).truncated(k);
  const auto raise = [&](std::size_t, std::size_t l, std::size_t order, View series) {
    sink(j, l, content + order, series);
  };
  if (primitive_subresultant(field, p, q, j, k, k - 1, raise)) return true;

  std::minstd_rand random;
  const Bivariate near_p = with_random_tail(field, p, k, random);
  const Bivariate near_q = with_random_tail(field, q, k, random);
  return primitive_subresultant(field, near_p, near_q, j, k, 4 * (k + random_columns), raise);
}

}  // namespace truncres::detail
