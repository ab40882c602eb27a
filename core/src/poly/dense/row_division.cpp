#include "poly/dense/row_division.hpp"

#include <optional>
#include <span>
#include <utility>

#include "poly/dense/transform.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

/// Series that each enter many products, and so are transformed once, unless they are short.
/// Different slots may be set on different threads.
class SeriesProducts {
 public:
  using SlotPair = std::pair<std::size_t, std::size_t>;

  /// One factor of each product has at most `shorter` coefficients.
  SeriesProducts(Ring& ring, std::size_t slots, std::size_t terms, std::size_t shorter)
      : ring_(ring), terms_(terms) {
    if (terms < ring.transform_cutoff(&Cutoffs::transform_rows)) {
      plain_ = Bivariate(ring, slots, terms);
    } else {
      values_.emplace(transform_.emplace(ring, slots * shorter, terms + shorter - 1), slots);
    }
  }

  /// A rough cost of `set` or `sum`.
  [[nodiscard]] std::size_t nanoseconds() const {
    return transform_ ? transform_->nanoseconds() : terms_ * terms_ * ring_.width();
  }

  void set(std::size_t slot, View series) {
    if (!transform_) return plain_.column(slot).assign(series);
    transform_->forward((*values_)[slot], series.first(terms_), transform_->workspace());
  }

  /// Of the products of one or more pairs of slots.
  [[nodiscard]] Vector sum(std::span<const SlotPair> pairs) const {
    if (transform_) {
      std::vector<ValuePair> products;
      products.reserve(pairs.size());
      for (const auto& [a, b] : pairs) products.push_back({(*values_)[a], (*values_)[b]});
      Vector result = ring_.uninitialised(terms_);
      transform_->inverse(result, 0, products, transform_->workspace());
      return result;
    }
    // One allocation holds the sum and each product, which counts at these lengths.
    Vector result = ring_.zeros(2 * terms_);
    const Span product = result.from(terms_);
    result.truncate(terms_);
    for (const auto& [a, b] : pairs) {
      ring_.multiply_plainly(product, plain_.column(a).trimmed(), plain_.column(b).trimmed(), 0);
      ring_.add(result, result, product);
    }
    return result;
  }

 private:
  const Ring& ring_;
  std::size_t terms_;
  Bivariate plain_;
  std::optional<Transform> transform_;
  std::optional<TransformedList> values_;
};

}  // namespace

Rows to_rows(const Ring& ring, BivariateView a, std::size_t terms) {
  Rows result(a.rows());
  for_columns(ring, a.rows(), std::min(a.columns(), terms),
              [&](std::size_t j) { result[j] = row(ring, a, j, terms); });
  return result;
}

Bivariate from_rows(const Ring& ring, const Rows& a) {
  std::size_t columns = 0;
  for (const Vector& series : a) columns = std::max(columns, series.trimmed().size());
  Bivariate result(ring, columns, a.size(), {});
  for (std::size_t j = 0; j < a.size(); ++j) {
    ring.context().checkpoint();
    result.set_row(j, a[j]);
  }
  return result;
}

Rows divide_rows(Ring& ring, const Dividend& a, const Rows& divisor, std::size_t terms,
                 QuotientSink quotient) {
  Context& context = ring.context();
  const std::size_t n = divisor.size() - 1;
  const std::size_t quotient_size = a.degree + 1 - n;
  // The divisor's lower rows come first, then 1 / lead, then the latest quotient rows.
  const std::size_t window = std::min(n, quotient_size);
  const auto quotient_slot = [&](std::size_t j) { return n + 1 + j % window; };

  const View lead = divisor.back().first(terms).trimmed();
  const Vector inverse = invert_series(ring, lead, lead.size() == 1 ? 1 : terms);
  std::size_t longest = inverse.size();
  for (const Vector& series : divisor) longest = std::max(longest, series.first(terms).size());
  SeriesProducts factors(ring, n + 1 + window, terms, longest);
  context.for_ranges(inverse.size() == 1 ? n : n + 1, factors.nanoseconds(),
                     [&](std::size_t begin, std::size_t end) {
                       for (std::size_t j = begin; j < end; ++j) {
                         factors.set(j, j < n ? divisor[j] : inverse);
                       }
                     });

  // Row j of A, less what the quotient's known rows take from it.
  const auto reduced = [&](std::size_t j) {
    std::vector<SeriesProducts::SlotPair> pairs;
    pairs.reserve(window);
    for (std::size_t i = j + 1 - std::min(j + 1, n); i < std::min(j + 1, quotient_size); ++i) {
      pairs.emplace_back(quotient_slot(i), j - i);
    }
    const Vector source = a.row(j);
    Vector rest = pairs.empty() ? ring.zeros(terms) : factors.sum(pairs);
    subtract_onto(ring, rest, source.first(terms));
    return rest;
  };

  const Context::Stage stage(context, 1);
  for (std::size_t j = quotient_size; j-- > 0;) {
    Vector next = reduced(j + n);
    if (inverse.size() == 1) {
      ring.scale(next, next, inverse);
    } else {
      factors.set(quotient_slot(j), next);
      next = factors.sum({{{quotient_slot(j), n}}});
    }
    factors.set(quotient_slot(j), next);
    quotient(j, next);
    if (j % 16 == 0 || factors.nanoseconds() > 1024) {
      context.checkpoint();
      stage.advance(quotient_size - j, a.degree + 1);
    }
  }

  Rows remainder(n);
  context.for_ranges(n, factors.nanoseconds(), [&](std::size_t begin, std::size_t end) {
    for (std::size_t j = begin; j < end; ++j) remainder[j] = reduced(j);
  });
  return remainder;
}

}  // namespace truncres::detail
