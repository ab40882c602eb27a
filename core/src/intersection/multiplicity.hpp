// The multiplicity and the Milnor number of truncres/intersection.hpp, in a given context.
#pragma once

#include <truncres/intersection.hpp>

#include "runtime/context.hpp"

namespace truncres::detail {

inline std::size_t capped_size(double x) {
  return static_cast<std::size_t>(x < 0x1p62 ? x : 0x1p62);
}

/// With a null `q`, the Milnor number.
[[nodiscard]] Multiplicity solve_multiplicity(const AlgebraPolynomial& p,
                                              const AlgebraPolynomial* q, const Point& point,
                                              Context& context);

/// For a multiplicity of up to a few dozen, or any that the polygons decide at the origin.
[[nodiscard]] Estimate forecast_multiplicity(const AlgebraPolynomial& p, const AlgebraPolynomial* q,
                                             const Point& point, const Context& context);

}  // namespace truncres::detail
