// Carries out an ImagePlan: deflate the operands, run the method, inflate the result.
#include "method/series/series.hpp"
#include "plan/series/image_plan.hpp"
#include "poly/dense/elementwise.hpp"
#include "poly/dense/taylor_shift.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

// Unless the result is zero, few points are singular; in a tiny field they all may be.
constexpr Word points_to_try = 4;

/// P', cut to `columns`. Its rows lie within those of P where they can.
Operand deflated(const Ring& field, const Operand& a, const DeflatedSupport& support,
                 const ExponentLattice& lattice, std::size_t columns) {
  if (support.rows.empty()) return {};
  const auto [h, g, s] = lattice;
  const auto length = [&](const RowSupport& row) {
    return std::min<std::size_t>(row.high + 1, columns);
  };
  const bool gathers = h != 1 || s != 0;
  Operand result{std::vector<View>(support.degree() + 1), {}};
  if (gathers) {
    std::size_t size = 0;
    for (const RowSupport& row : support.rows) size += length(row);
    result.storage = field.zeros(size);
  }
  Span rest = result.storage;
  for (const RowSupport& row : support.rows) {
    const View source = a.rows[support.y_offset + g * row.index];
    const std::int64_t start = support.x_offset + s * row.index;
    if (!gathers) {
      result.rows[row.index] = source.slice(start, length(row));
      continue;
    }
    const Span target = rest.first(length(row));
    for (std::int64_t i = row.low; i < std::ssize(target); ++i) {
      target[i].assign(source.from(start + h * i));
    }
    result.rows[row.index] = target;
    rest = rest.from(target.size());
  }
  return result;
}

Operands deflated(const Ring& field, const Operands& operands, const ImagePlan& plan) {
  const Deflation& deflation = plan.deflation;
  const std::size_t columns = operands.at.is_zero() ? plan.terms : unreachable_degree;
  return {deflated(field, operands.p, deflation.p, deflation.lattice, columns),
          deflated(field, operands.q, deflation.q, deflation.lattice, columns),
          field.copy(operands.at)};
}

Vector by_series(Ring& field, const Operands& operands, const ImagePlan& plan) {
  const auto series_at = [&](View point, std::size_t terms) {
    return operands.q.rows.empty() ? discriminant_series(field, operands.p, point, terms)
                                   : resultant_series(field, operands.p, operands.q, point, terms);
  };

  // Splitting off a singular part makes short operands as long as the result. When most of the
  // result is wanted anyway, it is quicker to get all of it at a regular point and move it back.
  const std::size_t whole = plan.bounds.degree + 1;
  const std::size_t terms = std::min(plan.terms, whole);
  const std::size_t columns = std::max(operands.p.columns(), operands.q.columns());
  if (3 * terms >= whole && terms > 8 * columns) {
    for (Word step = 0; step < points_to_try; ++step) {
      const Vector offset = field.scalar(step);
      Vector point = field.copy(operands.at);
      field.subtract(point, point, offset);
      if (series_at(point, 1).is_zero()) continue;
      if (step == 0) break;
      return TaylorShift(field, offset, terms)(series_at(point, whole));
    }
  }
  return series_at(operands.at, terms);
}

Vector by_evaluation(Ring& field, Operands& operands, const ImagePlan& plan) {
  if (!operands.at.is_zero()) {
    for (Operand* a : {&operands.p, &operands.q}) *a = shift(field, *a, operands.at, plan.terms);
    operands.at.assign({});
  }
  Vector known = operands.q.rows.empty()
                     ? discriminant_by_evaluation(field, operands.p, plan.evaluation)
                     : resultant_by_evaluation(field, operands.p, operands.q, plan.evaluation);
  if (plan.evaluation.first == 0) return known;
  Vector result = field.zeros(plan.evaluation.first + known.size());
  result.from(plan.evaluation.first).assign(known);
  return result;
}

/// The row that is a factor of T, expanded at the point.
Vector expanded(Ring& field, const Operands& operands, const RowPower& factor, std::size_t terms) {
  const View source = (factor.of_q ? operands.q : operands.p).rows[factor.row];
  return operands.at.is_zero() ? field.copy(source.first(terms))
                               : TaylorShift(field, operands.at, terms)(source);
}

void multiply_by_constant(const Ring& field, Span a, const Deflation& deflation) {
  if (deflation.negative) field.negate(a, a);
  if (deflation.constant_exponent == 0) return;
  field.scale(a, a,
              power(field, field.scalar(deflation.lattice.y_step), deflation.constant_exponent));
}

}  // namespace

Vector ImagePlan::series(const Image& image) const {
  Ring& field = *image.ring;
  const auto [h, g, s] = deflation.lattice;
  Operands small = deflated(field, image.operands, *this);
  Vector t = method == Method::evaluation ? by_evaluation(field, small, *this)
                                          : by_series(field, small, *this);
  if (g > 1) t = power_series(field, t, g, terms);
  for (const RowPower& factor : deflation.factors) {
    if (factor.exponent == 0) continue;
    const Vector base = expanded(field, small, factor, terms);
    t = multiply_series(field, t, power_series(field, base, factor.exponent, terms), terms);
  }

  const View from_first =
      t.from((static_cast<std::int64_t>(exponents.first) - deflation.shift) / h);
  Vector result = field.copy(from_first, exponents.count);
  if (const std::size_t stride = exponents.step / h; stride > 1) {
    for (std::size_t i = 1; i < exponents.count; ++i) result[i].assign(from_first.from(i * stride));
  }
  multiply_by_constant(field, result, deflation);
  return result;
}

Factored ImagePlan::leading_term(const Image& image, std::size_t limit) const {
  if (method == Method::series) return leading_term_by_series(image, limit);
  const Vector all = series(image);
  const std::size_t first = constant_in_y(all).valuation();
  if (first == all.size() || exponents[first] >= limit) return {};
  return {exponents[first], image.ring->copy(all[first])};
}

Factored ImagePlan::leading_term_by_series(const Image& image, std::size_t limit) const {
  Ring& field = *image.ring;
  const auto [h, g, s] = deflation.lattice;
  const Operands small = deflated(field, image.operands, *this);
  const std::size_t reach = std::min<std::size_t>(terms, (limit - 1 - deflation.shift) / h + 1);

  Factored result = first_term(field, small, std::min((reach - 1) / g, bounds.degree) + 1);
  if (!result.known()) return {};
  result = {result.valuation * g, power(field, result.unit, g)};
  for (const RowPower& factor : deflation.factors) {
    if (factor.exponent == 0) continue;
    const Vector base = expanded(field, small, factor, (reach - 1) / factor.exponent + 1);
    if (base.is_zero()) return {};
    const std::size_t order = constant_in_y(base).valuation();
    result.valuation += order * factor.exponent;
    field.scale(result.unit, result.unit, power(field, base[order], factor.exponent));
  }
  if (result.valuation >= reach) return {};
  result.valuation = deflation.shift + h * result.valuation;
  multiply_by_constant(field, result.unit, deflation);
  return result;
}

}  // namespace truncres::detail
