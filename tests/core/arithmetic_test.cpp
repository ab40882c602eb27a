// Polynomial arithmetic against NTL's, in every finite field.
#include <NTL/ZZ_pX.h>

#include "arithmetic/bivariate_product.hpp"
#include "arithmetic/gcd.hpp"
#include "arithmetic/taylor_shift.hpp"
#include "arithmetic/univariate.hpp"
#include "resultant/monic_modulus.hpp"
#include "support/trial.hpp"

namespace truncres::testing {
namespace {

using namespace detail;
using NTL::ZZ_pX;

struct RingTrial : Trial {
  explicit RingTrial(std::size_t seed)
      : Trial(seed),
        prime(fields()[1 + seed % (fields().size() - 1)].characteristic()),
        modulus(to_ntl(prime)),
        ring(prime.fits_ulong_p() ? make_word_ring(context, prime.get_ui(), ModulusKind::prime)
                                  : make_big_ring(context, prime)) {
    NTL::SetSeed(NTL::conv<NTL::ZZ>(seed));
  }

  /// Sometimes with every coefficient as far from zero as can be, which tries the bounds.
  ZZ_pX draw(std::size_t most_size) {
    ZZ_pX a = NTL::random_ZZ_pX(static_cast<long>(between(0, most_size)));
    if (between(0, 2) != 0) return a;
    for (NTL::ZZ_p& c : a.rep)
      conv(c, to_ntl(prime.fits_ulong_p() ? mpz_class(prime / 2) : prime - 1));
    return a;
  }

  [[nodiscard]] Vector ours(const ZZ_pX& a) const {
    Vector result = ring->uninitialised(deg(a) + 1);
    for (long i = 0; i <= deg(a); ++i) set_element(result[i], to_gmp(rep(a[i])));
    return result;
  }

  [[nodiscard]] ZZ_pX theirs(View a) const {
    ZZ_pX result;
    for (long i = std::ssize(a); i-- > 0;) {
      const mpz_class residue = to_integer(a[i]);
      if (residue >= prime) FAIL("an element is not reduced");
      SetCoeff(result, i, NTL::conv<NTL::ZZ_p>(to_ntl(residue)));
    }
    return result;
  }

  mpz_class prime;
  NTL::ZZ_pPush modulus;
  std::unique_ptr<Ring> ring;
};

TEST_CASE("products, ranges of products, series and division") {
  for (std::size_t seed = 0; seed < trials(400); ++seed) {
    CAPTURE(seed);
    RingTrial t(seed);
    const std::size_t most = seed % 23 == 0 ? 5000 : seed % 3 == 0 ? 300 : 30;
    const ZZ_pX a = t.draw(most);
    const ZZ_pX b = t.draw(most);
    const Vector x = t.ours(a);
    const Vector y = t.ours(b);
    const auto first = static_cast<long>(t.between(0, most));
    const auto count = static_cast<long>(t.between(1, most));

    CHECK(t.theirs(multiply(*t.ring, x, y)) == a * b);
    CHECK(t.theirs(multiply_range(*t.ring, x, y, first, count)) == trunc(a * b >> first, count));
    CHECK(t.theirs(derivative(*t.ring, x)) == diff(a));
    CHECK(t.theirs(power_series(*t.ring, x, 3, count)) == trunc(a * a * a, count));
    if (ConstTerm(a) != 0) CHECK(t.theirs(invert_series(*t.ring, x, count)) == InvTrunc(a, count));
    if (b == 0) continue;
    const Division division = divide(*t.ring, x, y);
    CHECK(t.theirs(division.quotient) == a / b);
    CHECK(t.theirs(division.remainder) == a % b);
  }
}

TEST_CASE("the extended gcd and its resultant") {
  for (std::size_t seed = 0; seed < trials(400); ++seed) {
    CAPTURE(seed);
    RingTrial t(seed);
    const std::size_t most = seed % 17 == 0 ? 600 : 40;
    const ZZ_pX common = seed % 2 == 0 ? ZZ_pX(1) : t.draw(8);
    const ZZ_pX a = t.draw(most) * common;
    const ZZ_pX b = t.draw(most) * common;
    if (a == 0) continue;
    const Gcd found = extended_gcd(*t.ring, t.ours(a), t.ours(b));
    const ZZ_pX gcd = GCD(a, b);
    CHECK(t.theirs(found.gcd) == gcd);
    CHECK(t.theirs(found.cofactors.u) * a + t.theirs(found.cofactors.v) * b == gcd);
    if (deg(a) > deg(gcd)) CHECK(deg(t.theirs(found.cofactors.v)) < deg(a) - deg(gcd));
    if (b != 0) CHECK(t.theirs(found.resultant) == NTL::resultant(a / gcd, b / gcd));
  }
}

TEST_CASE("the Taylor shift") {
  for (std::size_t seed = 0; seed < trials(100); ++seed) {
    CAPTURE(seed);
    RingTrial t(seed);
    const ZZ_pX a = t.draw(250);
    const NTL::ZZ_p point = NTL::random_ZZ_p();
    const auto terms = static_cast<long>(t.between(1, 250));
    ZZ_pX expected;
    for (long i = deg(a); i >= 0; --i) expected = (expected << 1) + expected * point + a[i];
    TaylorShift shift(*t.ring, t.ring->copy(t.ours(ZZ_pX(point)), 1), terms);
    CHECK(t.theirs(shift(t.ours(a))) == trunc(expected, terms));
  }
}

/// NTL multiplies bivariate polynomials with x = y^packing.
struct BivariateTrial : RingTrial {
  using RingTrial::RingTrial;
  static constexpr long packing = 80;

  ZZ_pX packed(BivariateView a) {
    ZZ_pX sum;
    for (long i = static_cast<long>(a.columns()); i-- > 0;)
      sum = (sum << packing) + theirs(a.column(i));
    return sum;
  }

  Bivariate draw_bivariate(std::size_t columns, std::size_t rows) {
    Bivariate a(*ring, columns, rows);
    for (std::size_t i = 0; i < columns; ++i) a.column(i).assign(ours(draw(2 * rows)));
    return a;
  }
};

TEST_CASE("bivariate products") {
  for (std::size_t seed = 0; seed < trials(150); ++seed) {
    CAPTURE(seed);
    BivariateTrial t(seed);
    const auto draw = [&] {
      const std::size_t columns = t.between(0, 60);
      return t.draw_bivariate(columns, t.between(1, t.packing / 2));
    };
    const Bivariate a = draw();
    const Bivariate b = draw();
    const auto precision = static_cast<long>(t.between(1, 100));
    CHECK(t.packed(multiply(*t.ring, a, b, precision)) ==
          trunc(t.packed(a) * t.packed(b), precision * t.packing));
  }
}

TEST_CASE("bivariate division, by rows and by columns") {
  for (std::size_t seed = 0; seed < trials(150); ++seed) {
    CAPTURE(seed);
    BivariateTrial t(seed);
    const std::size_t n = t.between(1, seed % 2 == 0 ? 4 : 36);
    const std::size_t terms = t.between(1, 70);
    const std::size_t rows = t.between(n + 1, t.packing);
    const Bivariate a = t.draw_bivariate(t.between(0, 70), rows);
    const Bivariate f = t.draw_bivariate(t.between(1, 70), n + 1);
    f.set_row(n, t.ring->copy(t.ring->scalar(1), f.columns()));

    const auto [quotient, rest] = divide(*t.ring, a, f, terms);
    CHECK(rest.rows() == n);
    const ZZ_pX error = t.packed(quotient) * t.packed(f) + t.packed(rest) - t.packed(a);
    CHECK(trunc(error, static_cast<long>(terms) * t.packing) == 0);
    CHECK(t.packed(remainder(*t.ring, a, f, terms)) == t.packed(rest));
  }
}

}  // namespace
}  // namespace truncres::testing
