// Walks over the non-zero coefficients of a polynomial in x and y.
#pragma once

#include <span>
#include <truncres/algebra.hpp>

#include "runtime/function_ref.hpp"
#include "text/lexical/scanning.hpp"

namespace truncres::text {

/// The terms that share their powers of x and y, by falling monomial. Never empty.
using Coefficient = std::span<const AlgebraTerm>;
using VisitCoefficient = detail::FunctionRef<void(Coefficient)>;

/// By the power of y, and then by that of x.
enum class Order { rising, falling };

/// For `terms` in the order of AlgebraPolynomial::terms.
void for_each_coefficient(std::span<const AlgebraTerm> terms, Order order, VisitCoefficient visit);

/// Nearly linear in the dense size of the parts, and holds one coefficient at a time.
void for_each_coefficient(const AlgebraPolynomial& polynomial, Order order, Quota& quota,
                          VisitCoefficient visit);

}  // namespace truncres::text
