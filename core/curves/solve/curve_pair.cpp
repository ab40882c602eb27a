#include "curves/solve/curve_pair.hpp"

#include <utility>

#include "curves/factor/divisors.hpp"
#include "curves/solve/field_line.hpp"
#include "curves/solve/in_core.hpp"
#include "curves/solve/reduction.hpp"

namespace truncres::curves {
namespace {

/// Guesses which shears separate the common points, from images modulo a prime: such a shear leaves
/// as many distinct lines as an arbitrary one does.
class ShearFilter {
 public:
  ShearFilter(const Projection& plain, detail::Context& context) : context_(context) {
    constexpr long arbitrary = 314'159'265;
    const Reduction reduction(plain.algebra(), context);
    p_ = reduction(plain.p_rows());
    q_ = reduction(plain.q_rows());
    usual_count_ = count_lines(arbitrary);
  }

  bool passes(long shear) { return count_lines(shear) >= usual_count_; }

 private:
  /// 0 if the images tell nothing, or if a line may be an asymptote of both curves.
  std::ptrdiff_t count_lines(long shear) {
    if (!p_ || !q_) return 0;
    const AlgebraPolynomial p = in_frame(*p_, {.shear = shear}, context_);
    const AlgebraPolynomial q = in_frame(*q_, {.shear = shear}, context_);
    if (std::cmp_less(p.degree_y(), highest_total_degree(p)) &&
        std::cmp_less(q.degree_y(), highest_total_degree(q))) {
      return 0;
    }
    return in_core(context_, 0, [&](const Control& control) {
      const AlgebraPolynomial lines(p.algebra(), resultant(p, q, {}, control).terms);
      std::ptrdiff_t count = 0;
      for (const Factor& part : square_free_parts(lines, control).list) {
        count += part.polynomial.degree_x();
      }
      return count;
    });
  }

  detail::Context& context_;
  std::optional<AlgebraPolynomial> p_;
  std::optional<AlgebraPolynomial> q_;
  std::ptrdiff_t usual_count_ = 0;
};

/// The common points on the line x = 0. In all their fibres, y is t.
std::vector<Fibres> points_on_y_axis(CurvePair& pair, detail::Context& context) {
  const FieldPolynomial zero(pair.p().algebra());
  if (auto found = points_on_line(pair.projection({}, context), zero, std::nullopt, context)) {
    return std::move(*found);
  }
  std::vector<Fibres> all = pair.common_points(PerLine::one, context);
  split_field_points(all, context);
  pair.split_at_value(all, Axis::x, 0, context);
  std::erase_if(
      all, [](const Fibres& fibres) { return fixed_coordinate(fibres, Axis::x) != Coordinates{}; });
  return all;
}

bool passes_origin(const AlgebraPolynomial& p) {
  for (const auto& [monomial, part] : p.parts()) {
    if (sgn(part.coefficient(0, 0)) != 0) return false;
  }
  return true;
}

}  // namespace

CurvePair::CurvePair(AlgebraPolynomial p, AlgebraPolynomial q)
    : p_(std::move(p)), q_(std::move(q)) {}

Projection& CurvePair::projection(Frame frame, detail::Context& context) {
  for (Projection& known : projections_) {
    if (known.frame() == frame) return known;
  }
  return projections_.emplace_back(p_, q_, frame, context);
}

std::vector<Fibres> CurvePair::common_points(PerLine per_line, detail::Context& context) {
  const Frame first = plain_frame(p_, q_);
  for (const Frame frame : {first, Frame{.swapped = !first.swapped}}) {
    if (auto found = decompose(projection(frame, context), per_line, context))
      return std::move(*found);
  }
  // Only finitely many shears fail. The smallest come first: 1, -1, 2, -2, ...
  ShearFilter filter(projection({}, context), context);
  for (long shear = 1;; shear = shear > 0 ? -shear : 1 - shear) {
    context.checkpoint();
    if (!filter.passes(shear)) continue;
    if (auto found = decompose(projection({.shear = shear}, context), per_line, context)) {
      return std::move(*found);
    }
  }
}

std::vector<Fibres> CurvePair::points_at_infinity(const AlgebraPolynomial* excluded,
                                                  detail::Context& context) const {
  const FieldPolynomial zero(p_.algebra());
  const FieldPolynomial one = FieldPolynomial::power(p_.algebra(), 0);

  CurvePair chart(in_chart(p_, Axis::x), in_chart(q_, Axis::x));
  std::vector<Fibres> found = points_on_y_axis(chart, context);
  // This cannot fail, with one point on each line.
  if (excluded != nullptr) std::ignore = leave_out(found, in_chart(*excluded, Axis::x), context);
  for (Fibres& fibres : found) {
    fibres = graph_fibres(Axis::x, one, std::move(fibres.lines), fibres.multiplicity);
  }

  if (excluded == nullptr || !passes_origin(in_chart(*excluded, Axis::y))) {
    const Multiplicity vertical = in_core(context, 0, [&](const Control& control) {
      return multiplicity(in_chart(p_, Axis::y), in_chart(q_, Axis::y), {}, control);
    });
    if (const std::size_t count = vertical.value.value_or(0); count > 0) {
      found.push_back(one_point(zero, one, count));
    }
  }
  for (Fibres& fibres : found) fibres.at_infinity = true;
  return found;
}

void CurvePair::split_at_value(std::vector<Fibres>& all, Axis axis, const mpq_class& value,
                               detail::Context& context) {
  const Projection& plain = projection({}, context);
  curves::split_at_value(all, plain.p_rows(), plain.q_rows(), axis, value, context);
}

}  // namespace truncres::curves
