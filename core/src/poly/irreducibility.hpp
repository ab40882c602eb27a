// Whether a polynomial in one variable defines a field. NTL decides that. It aborts on bad input
// and cannot be interrupted, so callers check the degree first.
#pragma once

#include <optional>
#include <truncres/algebra.hpp>

namespace truncres::detail {

/// For reduced coefficients, of which the last is not zero, and a positive degree. Nothing if the
/// polynomial is irreducible. A factor is monic, or over the rationals primitive and integral.
[[nodiscard]] std::optional<Coordinates> proper_factor(const Field& field,
                                                       const Coordinates& polynomial);

/// About the longest that proper_factor takes, for any coefficients.
[[nodiscard]] double factoring_seconds(const Field& field, const Coordinates& polynomial);

/// As irreducible_polynomial, for arguments that have been checked.
[[nodiscard]] Coordinates find_irreducible(const Field& field, std::size_t degree,
                                           const Control& control);

}  // namespace truncres::detail
