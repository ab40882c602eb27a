#pragma once

#include <gmpxx.h>

#include <cstddef>

#include "runtime/quota.hpp"

namespace truncres::sparse {

/// The longest product that GMP finishes within about 80 ms.
inline constexpr std::size_t uninterrupted_limbs = 1 << 18;

/// a times b. GMP cannot be interrupted, so a product of more than `piece_limbs` (at least 8) is
/// cut up by Karatsuba's method, with a checkpoint between the pieces.
[[nodiscard]] mpz_class long_product(const mpz_class& a, const mpz_class& b, Quota& quota,
                                     std::size_t piece_limbs = uninterrupted_limbs);

}  // namespace truncres::sparse
