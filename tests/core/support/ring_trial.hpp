// Trials in a prime field, with conversions to NTL's polynomials, which check ours.
#pragma once

#include <NTL/ZZ_pX.h>

#include "poly/dense/bivariate.hpp"
#include "ring/prime_field/rings.hpp"
#include "support/oracle.hpp"
#include "support/trial.hpp"

namespace truncres::testing {

using namespace detail;
using NTL::ZZ_pX;

/// The seed runs through the prime fields.
struct RingTrial : Trial {
  explicit RingTrial(std::size_t seed)
      : Trial(seed),
        prime(fields()[1 + seed % (fields().size() - 1)].characteristic()),
        modulus(to_ntl(prime)),
        ring(make_prime_field(context, prime)) {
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

  Bivariate draw_monic(std::size_t columns, std::size_t degree) {
    Bivariate a = draw_bivariate(columns, degree + 1);
    a.set_row(degree, ring->copy(ring->scalar(1), columns));
    return a;
  }

  /// Whether two packed polynomials agree modulo x^terms.
  static bool agree(const ZZ_pX& a, const ZZ_pX& b, std::size_t terms) {
    return trunc(a - b, static_cast<long>(terms) * packing) == 0;
  }

  [[nodiscard]] Polynomial to_polynomial(BivariateView a) const {
    Polynomial result{Field(prime)};
    for (std::size_t i = 0; i < a.columns(); ++i) {
      for (std::size_t j = 0; j < a.rows(); ++j) result.add_term(to_integer(a.column(i)[j]), i, j);
    }
    return result;
  }

  /// The Sylvester determinant, for operands whose last rows are not zero.
  [[nodiscard]] ZZ_pX determinant(BivariateView p, BivariateView q) const {
    ZZ_pX result;
    const Coefficients whole = sylvester_resultant(to_polynomial(p), to_polynomial(q));
    for (long i = 0; i < std::ssize(whole); ++i) {
      SetCoeff(result, i, NTL::conv<NTL::ZZ_p>(to_ntl(whole[i].get_num())));
    }
    return result;
  }

  /// A monic F and a Q of lower degree that both vanish at the origin, often to a high order.
  std::pair<Bivariate, Bivariate> draw_singular_pair() {
    const std::size_t degree = between(2, 5);
    std::pair pair{draw_monic(7, degree), draw_bivariate(7, degree)};
    pair.second.column(6)[degree - 1].assign(ring->scalar(1));
    for (std::size_t j = 0; j < degree; ++j) {
      pair.first.set_row(j, ring->zeros(between(1, 3)));
      pair.second.set_row(j, ring->zeros(between(j == 0 ? 1 : 0, 4)));
    }
    return pair;
  }
};

}  // namespace truncres::testing
