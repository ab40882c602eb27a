#include "poly/ben_or.hpp"

#include <NTL/ZZXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <doctest/doctest.h>

#include <random>

namespace truncres::testing {
namespace {

using detail::is_plainly_irreducible;

TEST_CASE("modulo a word, the quick test of irreducibility agrees with NTL's") {
  std::mt19937_64 random(1);
  for (const unsigned long p : {2UL, 3UL, 101UL, 998244353UL, 18446744073709551557UL}) {
    const Field field(p);
    const NTL::ZZ_pPush modulus(NTL::conv<NTL::ZZ>(p));
    for (int trial = 0; trial < 300; ++trial) {
      Coordinates polynomial(3 + trial % 8);
      NTL::ZZ_pX image;
      for (long i = 0; i < std::ssize(polynomial); ++i) {
        const unsigned long c =
            i + 1 < std::ssize(polynomial) ? random() % p : 1 + random() % (p - 1);
        polynomial[i] = c;
        SetCoeff(image, i, NTL::conv<NTL::ZZ_p>(NTL::conv<NTL::ZZ>(c)));
      }
      MakeMonic(image);
      CAPTURE(p);
      CAPTURE(trial);
      CHECK(is_plainly_irreducible(field, polynomial) == (IterIrredTest(image) != 0));
    }
  }
}

TEST_CASE("over the rationals, the quick test of irreducibility is never wrong and mostly sure") {
  std::mt19937_64 random(2);
  int irreducible = 0;
  int shown = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    // Denominators and leading coefficients that the small primes divide.
    Coordinates polynomial(3 + trial % 4);
    NTL::ZZX cleared;
    for (long i = 0; i < std::ssize(polynomial); ++i) {
      const long c = i + 1 < std::ssize(polynomial) ? 6 * (static_cast<long>(random() % 5) - 2)
                                                    : 1 + static_cast<long>(random() % 12);
      polynomial[i] = mpq_class(c) / 6;
      SetCoeff(cleared, i, c);
    }
    NTL::ZZ content;
    NTL::vec_pair_ZZX_long factors;
    factor(content, factors, cleared);
    const bool is_irreducible = factors.length() == 1 && factors[0].b == 1;
    const bool is_shown = is_plainly_irreducible(Field(0), polynomial);
    CAPTURE(trial);
    CHECK((is_irreducible || !is_shown));
    irreducible += is_irreducible ? 1 : 0;
    shown += is_shown ? 1 : 0;
  }
  CHECK(shown > irreducible * 3 / 4);
}

TEST_CASE("the quick test of irreducibility leaves long work to NTL") {
  const auto trinomial = [](std::size_t degree, std::size_t middle) {
    Coordinates polynomial(degree + 1);
    polynomial[0] = polynomial[middle] = polynomial[degree] = 1;
    return polynomial;
  };
  CHECK(is_plainly_irreducible(Field(2), trinomial(36, 9)));
  CHECK_FALSE(is_plainly_irreducible(Field(2), trinomial(39, 4)));
  CHECK(Algebra::extension(Field(2), trinomial(39, 4)).degree() == 39);
}

}  // namespace
}  // namespace truncres::testing
