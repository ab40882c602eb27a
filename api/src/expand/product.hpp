// Products and powers of combined lists of terms. The results are combined too.
#pragma once

#include <cstdint>

#include "expand/terms.hpp"

namespace truncres::api {

/// By Kronecker substitution or term by term, whichever is expected to be faster. Refuses, before
/// it starts, a product whose predicted degree or size is over a limit.
template <class Ring>
[[nodiscard]] Terms<Ring> product(const Ring& ring, const Terms<Ring>& a, const Terms<Ring>& b);

/// Refuses a power of several terms whose predicted degree or size is over a limit.
template <class Ring>
void check_power(const Ring& ring, const Terms<Ring>& base, std::uint64_t exponent);

/// For a non-zero base, and an exponent that check_power has passed.
template <class Ring>
[[nodiscard]] Terms<Ring> power(const Ring& ring, const Terms<Ring>& base, std::uint32_t exponent);

/// Term by term, in memory that follows the result and not the number of pairs. Predicts nothing.
template <class Ring>
[[nodiscard]] Terms<Ring> sparse_product(const Ring& ring, const Terms<Ring>& a,
                                         const Terms<Ring>& b) {
  constexpr std::size_t least_batch = 1024;
  Terms<Ring> sum(ring.meter());
  std::size_t combined = 0;
  Monomial<Ring> term;
  for (const Monomial<Ring>& left : a) {
    for (const Monomial<Ring>& right : b) {
      ring.meter().work();
      multiply(ring, term = right, left);
      sum.push_back(term);
    }
    if (sum.size() > 2 * combined + least_batch) {
      combine(ring, sum);
      combined = sum.size();
    }
  }
  combine(ring, sum);
  return sum;
}

}  // namespace truncres::api
