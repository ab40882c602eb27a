#include "intersection/local_multiplicity.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "arithmetic/row_division.hpp"
#include "arithmetic/taylor_shift.hpp"
#include "resultant/adic_gcd.hpp"
#include "resultant/hensel.hpp"
#include "resultant/monic_modulus.hpp"

namespace truncres::detail {
namespace {

/// An operand expanded at the point, modulo a power of x. Rows are expanded as they are asked for.
class Germ {
 public:
  Germ(Ring& field, const Operand& a, View x, View y, std::size_t columns)
      : field_(field),
        y_(y),
        columns_(columns),
        moved_(x.is_zero() ? Operand{a.rows, {}} : shift(field, a, x, columns)) {
    for (std::size_t rows = 16;; rows *= 2) {
      const Bivariate line = corner(1, rows);
      if (!line.empty()) {
        order_ = constant_in_y(line.column(0)).valuation();
        (void)field.reciprocal(line.column(0)[order_]);  // the same in each field of a product
      }
      if (!line.empty() || rows > a.degree()) break;
    }
  }

  /// The order in y on the vertical line; infinite if that is a component.
  [[nodiscard]] std::size_t order() const { return order_; }

  /// Modulo y^rows.
  [[nodiscard]] Bivariate first_rows(std::size_t rows) const { return corner(columns_, rows); }

 private:
  [[nodiscard]] Bivariate corner(std::size_t columns, std::size_t rows) const {
    const Vector zero = field_.zeros(1);
    rows = std::min(rows, moved_.rows.size());
    if (y_.is_zero()) {
      const auto end = moved_.rows.begin() + static_cast<std::ptrdiff_t>(rows);
      return expand(field_, {{moved_.rows.begin(), end}, {}}, zero, columns);
    }
    const Bivariate whole = expand(field_, moved_, zero, columns);
    Bivariate result(field_, whole.columns(), rows);
    TaylorShift shifted(field_, y_, rows);
    for (std::size_t i = 0; i < whole.columns(); ++i) {
      field_.context().checkpoint();
      result.column(i).assign(shifted(whole.column(i).trimmed()));
    }
    result.trim();
    return result;
  }

  Ring& field_;
  View y_;
  std::size_t columns_;
  Operand moved_;
  std::size_t order_ = infinite_multiplicity;
};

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

AdicGcd on_weierstrass_factor(Ring& field, const Germ& p, const Germ& q, std::size_t rows,
                              const AdicGcdRequest& request) {
  Vector power = field.zeros(p.order() + 1);
  field.set_integer(power[p.order()], 1);
  const Bivariate f =
      hensel_split(field, p.first_rows(rows).narrowed(), power, request.precision).monic;
  return adic_gcd(field, f, remainder(field, q.first_rows(rows), f, request.precision), request);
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
    const Context::Stage silence(field.context(), 0);
    const Germ first(field, operands.p, x, y, precision);
    if (first.order() == 0) return {0, precision};
    const Germ second(field, operands.q, x, y, precision);
    if (second.order() == 0) return {0, precision};
    const Germ& p = first.order() <= second.order() ? first : second;
    const Germ& q = &p == &first ? second : first;
    if (p.order() == infinite_multiplicity) {
      const Support line{{0, 1, 1}};
      return {infinite_multiplicity, precision, Polygons{line, line}};
    }
    if (auto found = at_origin ? std::nullopt : by_polygons(field, first, second, precision)) {
      return std::move(*found);
    }

    const std::size_t rows = std::min(rows_that_matter(p, precision), all_rows);
    if (tries_factor && precision > MultiplicitySearch{0}.precision &&
        precision * rows >= all_rows * all_columns / 16) {
      tries_factor = false;
      std::optional<CommonFactor> factor = find_common_factor(field, operands.p, operands.q);
      if (const auto vertical = factor ? factor->passes_through(field, x, y) : std::nullopt) {
        return {infinite_multiplicity, precision, {}, std::move(factor), *vertical};
      }
    }
    const AdicGcd found =
        on_weierstrass_factor(field, p, q, rows, {precision, search.limit + 1, false});
    if (!found.coefficient.empty()) return {found.valuation, found.t + 1};
    if (found.valuation > search.limit) return {infinite_multiplicity, precision};
  }
}

}  // namespace truncres::detail
