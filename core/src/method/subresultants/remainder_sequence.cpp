// The pair (A, B) has formal degrees m >= n, and is known modulo x^precision. For j <= n,
//
//     S_j(P, Q) = unit x^order (+-x^slope)^(n - j) S_j(A, B),
//
// where S_n(A, B) = lc(B)^(m - n - 1) B. Each step changes the pair by row operations on all these
// determinants at once, and the factor with it.
#include "method/subresultants/remainder_sequence.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "poly/dense/row_division.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

class SeriesChain {
 public:
  SeriesChain(Ring& field, IndexRange wanted, std::size_t k, std::size_t precision, ChainSink sink)
      : field_(field),
        wanted_(wanted),
        k_(static_cast<std::int64_t>(k)),
        precision_(precision),
        sink_(sink) {}

  /// Returns about how many terms the precision fell short by. What the sink hears is right anyway.
  std::size_t run(BivariateView p, BivariateView q) {
    a_ = to_rows(field_, p, precision_);
    b_ = to_rows(field_, q, precision_);
    if (m() < n()) {
      std::swap(a_, b_);
      alternates_ = (m() - n()) % 2 == 0;
    }
    slope_ = remove_content(a_);
    remove_content_of_b();
    while (least_order() < k_) {
      if (precision_ == 0) return std::max(shortfall_, k_ - least_order());
      // This row's share of the rows that are left.
      const Context::Stage stage(field_.context(),
                                 2 / static_cast<double>(n() - wanted_.lowest + 2));
      field_.context().checkpoint();
      if (n() <= wanted_.highest) report();
      if (n() == wanted_.lowest) break;
      b_.back().first(precision_).is_zero() ? drop_lead() : divide();
    }
    return shortfall_;
  }

 private:
  [[nodiscard]] std::size_t m() const { return a_.size() - 1; }
  [[nodiscard]] std::size_t n() const { return b_.size() - 1; }

  [[nodiscard]] std::size_t order_of(View series) const {
    series = series.first(precision_);
    const std::size_t order = constant_in_y(series).valuation();
    return order == series.size() ? precision_ : order;
  }

  /// Of the factor, over the indices that are still wanted.
  [[nodiscard]] std::int64_t least_order() const {
    const std::size_t j = slope_ < 0 ? wanted_.lowest : std::min(n(), wanted_.highest);
    return order_ + slope_ * static_cast<std::int64_t>(n() - j);
  }

  /// The pair's error is about to count, times a factor of this order.
  void require(std::int64_t order) {
    shortfall_ = std::max(shortfall_, k_ - order - static_cast<std::int64_t>(precision_));
  }

  std::int64_t remove_content(Rows& rows) {
    std::size_t content = precision_;
    for (const Vector& series : rows) content = std::min(content, order_of(series.first(content)));
    if (content == 0) return 0;
    for (Vector& series : rows) series = field_.copy(series.from(content));
    precision_ -= content;
    return static_cast<std::int64_t>(content);
  }

  void remove_content_of_b() {
    const std::int64_t content = remove_content(b_);
    slope_ += content;
    order_ += content * static_cast<std::int64_t>(m() - n());
  }

  /// As n falls by one, the factor takes a power of a leading coefficient x^order lead.
  void lower_degree(View lead, std::size_t order, std::size_t exponent) {
    unit_ = multiply_series(field_, unit_, power_series(field_, lead, exponent, precision_),
                            precision_);
    if (alternates_) field_.negate(unit_, unit_);
    order_ += slope_ + static_cast<std::int64_t>(order * exponent);
  }

  /// lc(B) may be other than zero beyond the precision, and to ignore that changes the pair.
  void drop_lead() {
    require(least_order());
    const std::size_t order = constant_in_y(a_.back()).valuation();
    if (order == a_.back().size()) {
      order_ = k_;  // Both leading coefficients are zero, and so is every later subresultant.
      slope_ = 0;
    } else {
      lower_degree(a_.back().from(order), order, 1);
    }
    b_.pop_back();
  }

  /// If lc(B) has the order v, and the quotient e rows, this divides x^(e v) A by B.
  void divide() {
    const std::size_t order = order_of(b_.back());
    const std::size_t rows = m() - n() + 1;
    precision_ -= order;
    Vector lead = std::exchange(b_.back(), field_.copy(b_.back().from(order)));
    Rows rest = order == 0 ? reduced({m(), [&](std::size_t j) { return std::move(a_[j]); }})
                           : pseudo_remainder(order);
    slope_ -= static_cast<std::int64_t>(order * rows);
    alternates_ ^= rows % 2 != 0;
    lower_degree(b_.back(), order, rows);
    b_.back() = std::move(lead);
    a_ = std::exchange(b_, std::move(rest));
    remove_content_of_b();
  }

  [[nodiscard]] Rows reduced(const Dividend& dividend) const {
    return divide_rows(field_, dividend, b_, precision_, [](std::size_t, View) {});
  }

  /// B's lead has been divided by x^order. So has the top row of each multiple of A, in effect.
  Rows pseudo_remainder(std::size_t order) {
    const auto raised = [&](View series, std::size_t exponent) {
      Vector result = field_.zeros(precision_);
      result.from(exponent).assign(series);
      return result;
    };
    Rows window(n());
    std::move(a_.end() - std::ssize(window), a_.end(), window.begin());
    for (std::size_t step = 1; step <= m() - n() + 1; ++step) {
      const Context::Stage silence(field_.context(), 0);
      window = reduced({n(), [&](std::size_t j) {
                          return j == 0 ? raised(a_[m() - n() + 1 - step], step * order)
                                        : raised(window[j - 1], j == n() ? 0 : order);
                        }});
    }
    return window;
  }

  void report() {
    require(order_);
    if (shortfall_ > 0 || order_ >= k_) return;
    const auto terms = static_cast<std::size_t>(k_ - order_);
    const std::size_t gap = m() - n() - 1;
    if (gap > 0 && b_.back().first(terms).is_zero()) return;
    const Vector factor =
        multiply_series(field_, unit_, power_series(field_, b_.back(), gap, terms), terms);
    std::vector<View> rows;
    rows.reserve(b_.size());
    for (const Vector& series : b_) rows.push_back(series.first(terms));
    const View scale = factor.trimmed();
    const Rows products = multiply_matrices(field_, rows, {&scale, 1}, 1, terms);
    for (std::size_t l = 0; l <= n(); ++l) {
      sink_(n(), l, std::max<std::int64_t>(order_, 0),
            products[l].from(std::max<std::int64_t>(-order_, 0)));
    }
  }

  Ring& field_;
  IndexRange wanted_;
  std::int64_t k_;
  std::size_t precision_;
  ChainSink sink_;
  Rows a_;
  Rows b_;
  Vector unit_ = field_.scalar(1);
  std::int64_t order_ = 0;
  std::int64_t slope_ = 0;
  bool alternates_ = false;
  std::int64_t shortfall_ = 0;
};

}  // namespace

void subresultants_by_euclid(Ring& field, BivariateView p, BivariateView q, IndexRange wanted,
                             std::size_t k, std::size_t spare, ChainSink sink) {
  while (true) {
    const std::size_t shortfall = field.context().in_stage(0.9, [&] {
      return SeriesChain(field, wanted, k, k + spare, sink).run(p.truncated(k), q.truncated(k));
    });
    if (shortfall == 0) return;
    // A run that used up all its precision overstates the shortfall.
    spare += std::max(spare, std::min(shortfall, k + spare));
  }
}

}  // namespace truncres::detail
