// Ben-Or's test of irreducibility, by schoolbook arithmetic on words. It settles the usual small
// extensions without NTL, so that requests over them need no process of their own.
#pragma once

#include <truncres/algebra.hpp>

namespace truncres::detail {

/// True only if the polynomial is irreducible. False if it is not, if the test would take over
/// about 0.2 ms, and over the rationals also if it factors modulo each of a few primes. For reduced
/// coefficients, of which the last is not zero, and a degree from 2.
[[nodiscard]] bool is_plainly_irreducible(const Field& field, const Coordinates& polynomial);

}  // namespace truncres::detail
