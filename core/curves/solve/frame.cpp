#include "curves/solve/frame.hpp"

#include <algorithm>
#include <utility>

#include "poly/polynomials.hpp"

namespace truncres::curves {

Frame plain_frame(const AlgebraPolynomial& p, const AlgebraPolynomial& q) {
  // Orbits read best with x = t, so a small gain is not taken.
  constexpr std::ptrdiff_t small_gain = 16;
  return {.swapped = p.degree_y() + q.degree_y() > 2 * (p.degree_x() + q.degree_x()) + small_gain};
}

AlgebraPolynomial in_frame(const AlgebraPolynomial& p, Frame frame, detail::Context& context) {
  if (frame.shear != 0) {
    sparse::Quota quota{{}, context.control(), &context.memory()};
    return detail::shear(p, {p.algebra().field().reduce(-frame.shear)}, quota);
  }
  if (!frame.swapped) return p;
  std::vector<AlgebraTerm> terms = p.terms();
  for (AlgebraTerm& term : terms) std::swap(term.x_exponent, term.y_exponent);
  return AlgebraPolynomial(p.algebra(), terms);
}

AlgebraPolynomial in_chart(const AlgebraPolynomial& p, Axis one) {
  const std::size_t degree = highest_total_degree(p);
  std::vector<AlgebraTerm> terms = p.terms();
  for (AlgebraTerm& term : terms) {
    const std::size_t other = one == Axis::x ? term.y_exponent : term.x_exponent;
    term.x_exponent = degree - term.x_exponent - term.y_exponent;
    term.y_exponent = other;
  }
  return AlgebraPolynomial(p.algebra(), terms);
}

std::size_t highest_total_degree(const AlgebraPolynomial& p) {
  std::ptrdiff_t degree = 0;
  for (const auto& [monomial, part] : p.parts()) {
    for (std::ptrdiff_t j = 0; j <= part.degree_y(); ++j) {
      const std::ptrdiff_t in_x = part.row_degree(static_cast<std::size_t>(j));
      if (in_x >= 0) degree = std::max(degree, in_x + j);
    }
  }
  return static_cast<std::size_t>(degree);
}

}  // namespace truncres::curves
