#include "method/local/local_multiplicity.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "method/local/germ.hpp"
#include "method/local/smooth_branch.hpp"
#include "method/series/local_resultant.hpp"
#include "poly/dense/hensel.hpp"
#include "poly/dense/row_division.hpp"

namespace truncres::detail {
namespace {

std::optional<LocalMultiplicity> by_polygons(Ring& field, std::span<const View> p_rows,
                                             std::span<const View> q_rows, std::size_t precision) {
  const LocalPolygon p(field, p_rows);
  const LocalPolygon q(field, q_rows);
  const std::optional<std::size_t> value = p.meet(field, q);
  if (!value) return {};
  return LocalMultiplicity{*value, precision, Polygons{p.vertices(), q.vertices()}};
}

/// Nothing unless the germs hold the polygons from one axis to the other.
std::optional<LocalMultiplicity> by_polygons(Ring& field, const Germ& p, const Germ& q,
                                             std::size_t precision) {
  if (p.order() == infinite_multiplicity || q.order() == infinite_multiplicity) return {};
  const Rows a = to_rows(field, p.first_rows(p.order() + 1), precision);
  const Rows b = to_rows(field, q.first_rows(q.order() + 1), precision);
  if (a[0].is_zero() || b[0].is_zero()) return {};
  return by_polygons(field, std::vector<View>(a.begin(), a.end()),
                     std::vector<View>(b.begin(), b.end()), precision);
}

/// A power of y that is zero modulo F and x^precision. Past y^s, each factor y brings at least the
/// least valuation of F's roots, which is a slope of P's polygon.
std::size_t rows_that_matter(const Germ& p, std::size_t precision) {
  const std::size_t s = p.order();
  const Bivariate low = p.first_rows(s);
  std::size_t extra = 1;
  for (std::size_t i = 1; i < low.columns(); ++i) {
    const std::size_t j = constant_in_y(low.column(i)).valuation();
    if (j < s) extra = std::max(extra, (precision * (s - j) + i - 1) / i);
  }
  return s + extra;
}

/// The least total degree of a term, or `most` if that is less.
std::size_t lowest_degree(BivariateView a, std::size_t most) {
  for (std::size_t i = 0; i < std::min(a.columns(), most); ++i) {
    const std::size_t j = constant_in_y(a.column(i)).valuation();
    if (j < a.rows()) most = std::min(most, i + j);
  }
  return most;
}

/// a(x, x y) / x^order modulo x^columns, where no term has a lower total degree than `order`.
Bivariate blown_up(const Ring& field, BivariateView a, std::size_t order, std::size_t columns) {
  Bivariate result(field, columns, a.rows(), {});
  for_columns(field, a.rows(), columns, [&](std::size_t j) {
    const Vector series = row(field, a, j, columns + order);
    result.set_row(j, series.from(order - std::min(order, j)), j - std::min(order, j));
  });
  return result;
}

/// The monic factor on the s roots that tend to 0, where P(0, y) has the order s.
Bivariate weierstrass_factor(Ring& field, BivariateView p, std::size_t s, std::size_t precision) {
  if (s == 1 && p.degree() > 1) {
    Rows factor(2);
    factor[0] = smooth_branch(field, p, precision);
    field.negate(factor[0], factor[0]);
    factor[1] = field.scalar(1);
    return from_rows(field, factor);
  }
  Vector power = field.zeros(s + 1);
  field.set_integer(power[s], 1);
  return hensel_split(field, p, power, precision).monic;
}

/// The first term of Res(F, Q), unless its valuation passes the limit.
Factored on_weierstrass_factor(Ring& field, const Germ& p, const Germ& q, std::size_t rows,
                               std::size_t precision, std::size_t limit) {
  const std::size_t s = p.order();
  const Bivariate f = weierstrass_factor(field, p.first_rows(rows).narrowed(), s, precision);
  const Bivariate rest = q.first_rows_modulo(rows, f);
  const auto valuation_of = [&](BivariateView a, BivariateView b, std::size_t known) {
    if (known > limit) return Factored{known, {}};
    const std::size_t k = limit + 1 - known;
    Factored term = local_resultant(field, a, b, {k, std::min(precision, k), true});
    term.valuation += known;
    return term;
  };
  if (s == 1 || precision <= s || lowest_degree(f, s) < s) return valuation_of(f, rest, 0);

  // No tangent of F is vertical. Blowing up the point leaves only the shared ones to work on.
  const std::size_t order = lowest_degree(rest, precision);
  if (order == precision) return {s * order, {}};
  precision -= std::max(s, order);
  return valuation_of(blown_up(field, f, s, precision), blown_up(field, rest, order, precision),
                      s * order);
}

}  // namespace

bool operator==(const Polygons& a, const Polygons& b) {
  const auto place = [](const RowSupport& vertex) { return std::pair{vertex.index, vertex.low}; };
  return std::ranges::equal(a.p, b.p, {}, place, place) &&
         std::ranges::equal(a.q, b.q, {}, place, place);
}

LocalMultiplicity local_multiplicity(Ring& field, const Operands& operands, View y,
                                     const MultiplicitySearch& search) {
  const View x = operands.at;
  const bool at_origin = x.is_zero() && y.is_zero();
  if (at_origin) {
    auto found = by_polygons(field, operands.p.rows, operands.q.rows, search.precision);
    if (found) return std::move(*found);
  }
  const std::size_t all_rows = std::max(operands.p.rows.size(), operands.q.rows.size());
  const std::size_t all_columns = std::max(operands.p.columns(), operands.q.columns());
  bool tries_factor = search.tries_factor;

  for (std::size_t precision = search.precision;; precision *= 2) {
    const Context::Stage stage(
        field.context(),
        std::min(0.5, static_cast<double>(precision) / static_cast<double>(search.limit + 1)));
    stage.advance(1, 2);
    const Context::Stage silence(field.context(), 0);
    const Germ first(field, operands.p, x, y, precision);
    if (first.order() == 0) return {0, precision};
    const Germ second(field, operands.q, x, y, precision);
    if (second.order() == 0) return {0, precision};
    const bool first_is_simpler =
        std::pair{first.order(), first.degree()} <= std::pair{second.order(), second.degree()};
    const Germ& p = first_is_simpler ? first : second;
    const Germ& q = &p == &first ? second : first;
    if (p.order() == infinite_multiplicity) {
      const Support line{{0, 1, 1}};
      return {infinite_multiplicity, precision, Polygons{line, line}};
    }
    if (auto found = at_origin ? std::nullopt : by_polygons(field, first, second, precision)) {
      return std::move(*found);
    }

    const std::size_t rows = std::min(rows_that_matter(p, precision), all_rows);
    if (tries_factor && precision > MultiplicitySearch::first_columns &&
        precision * rows >= all_rows * all_columns / 16) {
      tries_factor = false;
      std::optional<CommonFactor> factor = find_common_factor(field, operands.p, operands.q);
      if (const auto vertical = factor ? factor->passes_through(field, x, y) : std::nullopt) {
        return {infinite_multiplicity, precision, {}, std::move(factor), *vertical};
      }
    }
    const Factored found = on_weierstrass_factor(field, p, q, rows, precision, search.limit);
    if (found.known()) {
      field.require_unit(found.unit);  // for the valuation to hold in each field of a product
      return {found.valuation, std::min(precision, found.valuation + 1)};
    }
    if (found.valuation > search.limit) return {infinite_multiplicity, precision};
  }
}

}  // namespace truncres::detail
