#include "method/series/adic_gcd.hpp"

#include <array>
#include <optional>
#include <vector>

#include "poly/dense/bivariate_product.hpp"
#include "poly/dense/gcd.hpp"
#include "poly/dense/monic_modulus.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

/// Four entries, row by row. After n steps it takes a pair to x^n times the new pair, modulo F.
/// Entries that nothing will read are left zero, which makes their products free.
using Matrix = std::vector<Bivariate>;

std::array<BivariateView, 4> views(const Matrix& matrix) {
  return {matrix[0], matrix[1], matrix[2], matrix[3]};
}

class AdicEuclid {
 public:
  AdicEuclid(Ring& field, BivariateView f, const AdicGcdRequest& request)
      : field_(field), f_(f), request_(request), gcd_(field.copy(f.column(0))) {}

  AdicGcd run(BivariateView q) {
    const Matrix matrix = steps(request_.precision, {}, q);
    AdicGcd result{
        .valuation = valuation_, .coefficient = {}, .t = steps_done_ - 1, .cofactor = {}};
    if (!found()) return result;
    result.coefficient = std::move(coefficient_);
    result.cofactor = {field_, steps_done_, f_.degree(), matrix[1].shifted(1)};
    return result;
  }

 private:
  [[nodiscard]] bool found() const { return gcd_.size() == 1; }
  [[nodiscard]] bool exhausted() const {
    return !found() &&
           (valuation_ >= request_.valuation_limit || steps_done_ == request_.precision);
  }

  /// Up to `count` steps on the pair (a, b), which is read modulo x^count.
  Matrix steps(std::size_t count, BivariateView a, BivariateView b) {
    b = b.truncated(count);
    if (b.empty()) return idle_steps(count);
    if (count == 1) return step(b.column(0));

    const std::size_t start = steps_done_;
    const std::size_t half = count / 2;
    Matrix first = steps(half, a, b);
    if (found() || exhausted()) return first;
    const Matrix pair = product(views(first), std::array{a, b}, count);
    Matrix second = steps(count - half, pair[0].shifted(half), pair[1].shifted(half));
    if (exhausted()) return second;
    return product(views(second), views(first), steps_done_ - start + 1);
  }

  /// While b is zero at x = 0 the gcd stays, and only b is divided by x.
  Matrix idle_steps(std::size_t count) {
    Matrix matrix(4);
    const Vector one = field_.scalar(1);
    if (steps_done_ > 0) matrix[0] = times_power_of_x(one, count);
    matrix[3] = times_power_of_x(one, 0);
    advance(count);
    return matrix;
  }

  /// With h = gcd(g, b) = u g + v b at x = 0, the matrix is [x u, x v; -b/h, g/h].
  Matrix step(View b) {
    Gcd next = extended_gcd(field_, gcd_, b);
    const Vector g_over_h = quotient(field_, gcd_, next.gcd);
    field_.scale(coefficient_, coefficient_, next.resultant);
    if ((g_over_h.size() - 1) * (next.gcd.size() - 1) % 2 != 0) {
      field_.negate(coefficient_, coefficient_);
    }
    gcd_ = std::move(next.gcd);

    Matrix matrix(4);
    const bool reads_a = steps_done_ > 0;  // the first pair is (0, Q)
    advance(1);
    if (found() && !request_.wants_cofactor) return matrix;
    if (reads_a) matrix[0] = times_power_of_x(next.cofactors.u, 1);
    matrix[1] = times_power_of_x(next.cofactors.v, 1);
    if (found()) return matrix;
    if (reads_a) {
      matrix[2] = times_power_of_x(quotient(field_, b, gcd_), 0);
      field_.negate(matrix[2].elements(), matrix[2].elements());
    }
    matrix[3] = times_power_of_x(g_over_h, 0);
    return matrix;
  }

  void advance(std::size_t count) {
    steps_done_ += count;
    valuation_ += count * (gcd_.size() - 1);
    stage_.advance(steps_done_, request_.precision);
  }

  [[nodiscard]] Bivariate times_power_of_x(View a, std::size_t exponent) const {
    return {field_, exponent + 1, a.size(), constant_in_x(a), exponent};
  }

  /// Modulo F and x^precision.
  Matrix product(std::span<const BivariateView> left, std::span<const BivariateView> right,
                 std::size_t precision) {
    const Context::Stage silence(field_.context(), 0);
    Matrix result = multiply_matrices(field_, left, right, 2, precision);
    for (Bivariate& entry : result) {
      if (entry.narrowed().rows() <= f_.degree()) continue;
      if (precision > modulus_precision_) {
        modulus_precision_ = std::min(4 * precision, request_.precision + 1);
        modulus_.emplace(field_, f_, 2 * f_.degree() - 1, modulus_precision_);
      }
      entry = modulus_->remainder(entry, precision);
    }
    return result;
  }

  Ring& field_;
  BivariateView f_;
  AdicGcdRequest request_;
  Context::Stage stage_{field_.context(), 1};
  std::optional<MonicModulus> modulus_;  // grows with the search, which often ends early
  std::size_t modulus_precision_ = 0;
  Vector gcd_;
  Vector coefficient_ = field_.scalar(1);
  std::size_t valuation_ = 0;
  std::size_t steps_done_ = 0;
};

}  // namespace

AdicGcd adic_gcd(Ring& field, BivariateView f, BivariateView q, const AdicGcdRequest& request) {
  return AdicEuclid(field, f, request).run(q);
}

}  // namespace truncres::detail
