// The multiplicity and the Milnor number of truncres/intersection.hpp, in a given context.
#pragma once

#include <truncres/intersection.hpp>

#include "runtime/context.hpp"

namespace truncres::detail {

/// With a null `q`, the Milnor number.
[[nodiscard]] Multiplicity compute_multiplicity(const AlgebraPolynomial& p,
                                                const AlgebraPolynomial* q, const Point& point,
                                                Context& context);

/// For a multiplicity of up to a few dozen, or any that the polygons decide at the origin.
[[nodiscard]] Estimate forecast_multiplicity(const AlgebraPolynomial& p, const AlgebraPolynomial* q,
                                             const Point& point, const Context& context);

}  // namespace truncres::detail
