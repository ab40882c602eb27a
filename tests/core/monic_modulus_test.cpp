#include "poly/dense/monic_modulus.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("bivariate division, by rows and by columns") {
  for (std::size_t seed = 0; seed < trials(150); ++seed) {
    CAPTURE(seed);
    BivariateTrial t(seed);
    const std::size_t n = t.between(1, seed % 2 == 0 ? 4 : 36);
    const std::size_t terms = t.between(1, 70);
    const std::size_t rows = t.between(n + 1, t.packing);
    const Bivariate a = t.draw_bivariate(t.between(0, 70), rows);
    const Bivariate f = t.draw_monic(t.between(1, 70), n);

    const auto [quotient, rest] = divide(*t.ring, a, f, terms);
    CHECK(rest.rows() == n);
    const ZZ_pX error = t.packed(quotient) * t.packed(f) + t.packed(rest) - t.packed(a);
    CHECK(trunc(error, static_cast<long>(terms) * t.packing) == 0);
    CHECK(t.packed(remainder(*t.ring, a, f, terms)) == t.packed(rest));
  }
}

}  // namespace
}  // namespace truncres::testing
