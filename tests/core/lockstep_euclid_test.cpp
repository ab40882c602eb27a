#include "method/evaluation/lockstep_euclid.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

/// For the formal degrees m and n.
NTL::ZZ_p formal_resultant(const ZZ_pX& a, long m, const ZZ_pX& b, long n) {
  if (m == 0) return NTL::power(coeff(a, 0), n);
  if (n == 0) return NTL::power(coeff(b, 0), m);
  if (deg(b) < n) return coeff(a, m) * formal_resultant(a, m, b, n - 1);
  if (deg(a) < m) return (n % 2 == 0 ? 1 : -1) * coeff(b, n) * formal_resultant(a, m - 1, b, n);
  return NTL::resultant(a, b);
}

TEST_CASE("each lane gets its resultant, whether it keeps in step with the others or not") {
  for (std::size_t seed = 0; seed < trials(400); ++seed) {
    CAPTURE(seed);
    RingTrial t(seed);
    const std::size_t m = t.between(0, seed % 5 == 0 ? 60 : 12);
    const std::size_t n = t.between(0, 12);
    const std::size_t length = lane_group * t.between(1, 3);
    // All lanes share some zeros, and a few lanes have more, or a common factor.
    Word shared_zeros = seed % 2 == 0 ? 0 : t.random();
    shared_zeros &= t.random();
    const auto draw = [&](std::size_t degree) {
      ZZ_pX a = t.between(0, 7) == 0 ? t.draw(degree + 1)
                                     : NTL::random_ZZ_pX(static_cast<long>(degree) + 1);
      for (long j = 0; j <= deg(a); ++j) {
        if ((shared_zeros >> j & 1) != 0) SetCoeff(a, j, 0);
      }
      return a;
    };

    const std::unique_ptr<Lanes> lanes = t.ring->lanes();
    LockstepEuclid euclid(*t.ring, *lanes, m, n, length);
    const Span operands = euclid.operands();
    std::vector<NTL::ZZ_p> expected;
    for (std::size_t i = 0; i < length; ++i) {
      const ZZ_pX a = draw(m);
      const ZZ_pX b = m <= n && t.between(0, 15) == 0 ? a : draw(n);
      expected.push_back(formal_resultant(a, static_cast<long>(m), b, static_cast<long>(n)));
      const Vector both = t.ours(a + (b << static_cast<long>(m + 2)));
      for (std::size_t j = 0; j < m + n + 3; ++j) operands[j * length + i].assign(both.from(j));
    }
    lanes->encode(operands, operands);
    Vector numerators = t.ring->uninitialised(length);
    Vector denominators = t.ring->uninitialised(length);
    euclid.run(numerators, denominators);
    for (std::size_t i = 0; i < length; ++i) {
      REQUIRE_FALSE(denominators[i].is_zero());
      CHECK(t.theirs(numerators[i]) == expected[i] * t.theirs(denominators[i]));
    }
  }
}

}  // namespace
}  // namespace truncres::testing
