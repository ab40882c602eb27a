#include "curves/solve/field_line.hpp"

#include <utility>

#include "curves/solve/in_core.hpp"

namespace truncres::curves {
namespace {

/// The points of the line at which s is a root of `places`.
Fibres on_line(Frame frame, const FieldPolynomial& t, FieldPolynomial places,
               std::size_t multiplicity) {
  const FieldPolynomial value = t - frame.shear * FieldPolynomial::power(t.algebra(), 1);
  return graph_fibres(frame.swapped ? Axis::y : Axis::x, value, std::move(places), multiplicity);
}

/// It vanishes at just those common points whose multiplicity is above 1.
FieldPolynomial jacobian_on_line(const Projection& projection, const FieldPolynomial& t) {
  const auto across = [&](FieldRows rows) {
    for (FieldPolynomial& row : rows) row = derivative(row);
    return with_first(rows, t);
  };
  const auto along = [&](const FieldRows& rows) { return derivative(with_first(rows, t)); };
  const FieldRows& p = projection.p_rows();
  const FieldRows& q = projection.q_rows();
  return across(p) * along(q) - along(p) * across(q);
}

AlgebraPolynomial lifted_to(const Algebra& extension, const AlgebraPolynomial& p) {
  AlgebraPolynomial result(extension);
  for (const auto& [monomial, part] : p.parts()) result.set_part({0}, part);
  return result;
}

/// At the points of the line where s is a root of an irreducible polynomial.
std::optional<std::size_t> multiplicity_at(const Projection& projection, const FieldPolynomial& t,
                                           const FieldPolynomial& places,
                                           detail::Context& context) {
  return in_core(context, 0, [&](const Control& control) -> std::optional<std::size_t> {
    if (places.degree() == 1) {
      const Point point{t.coefficient(0), only_root(places).coefficient(0)};
      return multiplicity(projection.p(), projection.q(), point, control).value;
    }
    if (t.algebra().degree() > 1 ||
        std::cmp_greater(places.degree(), Algebra::most_rational_degree)) {
      return std::nullopt;
    }
    Coordinates coefficients;
    for (slong i = 0; i <= places.degree(); ++i) {
      const Coordinates coefficient = places.coefficient(i);
      coefficients.push_back(coefficient.empty() ? 0 : coefficient[0]);
    }
    const Algebra extension = Algebra::extension(t.algebra().field(), coefficients, control);
    return multiplicity(lifted_to(extension, projection.p()), lifted_to(extension, projection.q()),
                        {t.coefficient(0), {0, 1}}, control)
        .value;
  });
}

FieldPolynomial gcd_on_line(const Projection& projection, const FieldPolynomial& t,
                            detail::Context& context) {
  return common_divisor(with_first(projection.p_rows(), t), with_first(projection.q_rows(), t),
                        context);
}

FieldPolynomial product_of_parts(const Algebra& algebra, const std::vector<SquareFreePart>& parts) {
  FieldPolynomial product = FieldPolynomial::power(algebra, 0);
  for (const SquareFreePart& part : parts) product = product * part.polynomial;
  return product;
}

}  // namespace

std::optional<std::vector<Fibres>> points_on_line(const Projection& projection,
                                                  const FieldPolynomial& t,
                                                  std::optional<std::size_t> total,
                                                  detail::Context& context) {
  const FieldPolynomial common = gcd_on_line(projection, t, context);
  std::vector<SquareFreePart> parts = square_free_split(common, context);
  std::vector<Fibres> found;
  std::size_t counted = 0;
  const auto add = [&](FieldPolynomial places, std::size_t multiplicity) {
    if (places.is_constant()) return;
    counted += multiplicity * static_cast<std::size_t>(places.degree());
    found.push_back(on_line(projection.frame(), t, std::move(places), multiplicity));
  };

  // A multiplicity is at least the exponent in the gcd, so if the sums agree, all do.
  if (parts.empty() || total == static_cast<std::size_t>(common.degree())) {
    for (SquareFreePart& part : parts) add(std::move(part.polynomial), part.exponent);
    return found;
  }
  FieldPolynomial simple = product_of_parts(t.algebra(), parts);
  const FieldPolynomial multiple =
      take_common_roots(simple, jacobian_on_line(projection, t), context);
  add(std::move(simple), 1);
  const std::vector<FieldPolynomial> factors = irreducible_split(multiple, context);
  for (const FieldPolynomial& factor : factors) {
    const std::optional<std::size_t> multiplicity =
        total && &factor == &factors.back()
            ? (*total - counted) / static_cast<std::size_t>(factor.degree())
            : multiplicity_at(projection, t, factor, context);
    if (!multiplicity) return std::nullopt;
    add(factor, *multiplicity);
  }
  return found;
}

std::vector<Fibres> field_points(Projection& projection, detail::Context& context) {
  const Algebra& algebra = projection.algebra();
  std::vector<Fibres> found;
  for (SquareFreePart lines : projection.lines(context)) {
    for (const FieldPolynomial& t : take_field_roots(lines.polynomial, context)) {
      FieldPolynomial places = product_of_parts(
          algebra, square_free_split(gcd_on_line(projection, t, context), context));
      const bool alone =
          lines.exponent == 1 ||
          (places.degree() == 1 && !value_of(projection.p_rows().back(), t).is_zero());
      for (const FieldPolynomial& s : take_field_roots(places, context)) {
        FieldPolynomial place = FieldPolynomial::power(algebra, 1) - s;
        const std::size_t multiplicity =
            alone ? lines.exponent : multiplicity_at(projection, t, place, context).value_or(0);
        found.push_back(on_line(projection.frame(), t, std::move(place), multiplicity));
      }
    }
  }
  return found;
}

}  // namespace truncres::curves
