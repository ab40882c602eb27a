#include "method/series/adic_gcd.hpp"

#include "poly/dense/bivariate_product.hpp"
#include "poly/dense/monic_modulus.hpp"
#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE(
    "the x-adic gcd finds the first term of the determinant, and the least t with its cofactor") {
  for (std::size_t seed = 0; seed < trials(200); ++seed) {
    CAPTURE(seed);
    BivariateTrial t(seed);
    const auto [f, q] = t.draw_singular_pair();
    const ZZ_pX whole = t.determinant(f, q);
    const AdicGcd found = adic_gcd(*t.ring, f, q, {64, 64, true});
    REQUIRE(found.coefficient.empty() == (whole == 0));
    if (whole == 0) continue;
    CHECK(trunc(whole, static_cast<long>(found.valuation) + 1) ==
          t.theirs(found.coefficient) << static_cast<long>(found.valuation));

    const std::size_t terms = found.t + 1;
    const Bivariate product =
        remainder(*t.ring, multiply(*t.ring, found.cofactor, q, terms), f, terms);
    CHECK(t.packed(product) == ZZ_pX(NTL::INIT_MONO, static_cast<long>(found.t) * t.packing));
    CHECK_FALSE(has_cofactors(t.to_polynomial(f), t.to_polynomial(q), found.t - 1));

    const AdicGcd cut_short = adic_gcd(*t.ring, f, q, {found.t, 64, false});
    CHECK(cut_short.coefficient.empty());
    CHECK(cut_short.valuation <= found.valuation);
  }
}

}  // namespace
}  // namespace truncres::testing
