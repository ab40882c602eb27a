// The ways to this result that Debian ships. Each converts its input, calls `start`, and returns
// the coefficients that the operands' expansion asks for.
#pragma once

#include "measure.hpp"

namespace truncres::bench {

/// NTL's resultant over K[x]/x^k. It aborts when it meets a leading coefficient that is no unit,
/// and on the rationals.
std::vector<mpq_class> by_ntl(const BenchInput& operands, const Timed& start);

/// The whole resultant, then truncated.
std::vector<mpq_class> by_flint(const BenchInput& operands, const Timed& start);
std::vector<mpq_class> by_pari(const BenchInput& operands, const Timed& start);

}  // namespace truncres::bench
