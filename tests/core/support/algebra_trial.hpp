// A degenerate pair over any algebra, and its image in one of NTL's finite fields, where the
// oracles of intersection_oracle.hpp work.
#pragma once

#include <NTL/ZZ_pEX.h>
#include <NTL/ZZ_pXFactoring.h>

#include <algorithm>
#include <truncres/intersection.hpp>
#include <vector>

#include "support/algebras.hpp"
#include "support/intersection_oracle.hpp"
#include "support/trial.hpp"

namespace truncres::testing {

using namespace detail;

/// Characteristic 0 goes to a prime of 61 bits, and parameters go to random values.
class Specialisation {
 public:
  using List = std::vector<NTL::ZZ_pEX>;

  explicit Specialisation(const Algebra& algebra)
      : prime_(algebra.field().is_rational() ? NTL::power2_ZZ(61) - 1
                                             : to_ntl(algebra.field().characteristic())),
        extension_(modulus(algebra)) {
    if (algebra.has_generator()) names_.push_back(element({0, 1}));
    while (names_.size() < algebra.names()) names_.push_back(NTL::random_ZZ_pE());
  }

  static NTL::ZZ_pE element(const Coordinates& a) { return NTL::conv<NTL::ZZ_pE>(polynomial(a)); }

  [[nodiscard]] List rows(const std::vector<AlgebraTerm>& terms, std::size_t count) const {
    List list(count);
    for (const AlgebraTerm& term : terms) {
      NTL::ZZ_pE value = element({term.coefficient});
      for (std::size_t i = 0; i < names_.size(); ++i)
        value *= power(names_[i], term.monomial.at(i));
      NTL::ZZ_pEX& row = list.at(term.y_exponent);
      const auto i = static_cast<long>(term.x_exponent);
      SetCoeff(row, i, coeff(row, i) + value);
    }
    return list;
  }

  [[nodiscard]] List rows(const AlgebraPolynomial& a, const Point& point = {}) const {
    return translated(rows(a.terms(), a.degree_y() + 1), element(point.x), element(point.y));
  }

 private:
  static NTL::ZZ_pX polynomial(std::span<const mpq_class> a) {
    NTL::ZZ_pX result;
    for (long c = 0; c < std::ssize(a); ++c) {
      SetCoeff(result, c,
               NTL::conv<NTL::ZZ_p>(to_ntl(a[c].get_num())) /
                   NTL::conv<NTL::ZZ_p>(to_ntl(a[c].get_den())));
    }
    return result;
  }

  static NTL::ZZ_pX modulus(const Algebra& algebra) {
    if (!algebra.has_generator()) return NTL::ZZ_pX(NTL::INIT_MONO, 1);
    const NTL::ZZ_pX t = polynomial(algebra.minimal_polynomial());
    return algebra.field().is_rational() ? CanZass(t)[0].a : t;
  }

  NTL::ZZ_pPush prime_;
  NTL::ZZ_pEPush extension_;
  std::vector<NTL::ZZ_pE> names_;
};

/// The seed runs through the families.
struct AlgebraPairTrial : Trial {
  AlgebraPairTrial(std::size_t seed, const Algebra& over, std::size_t most_degree)
      : Trial(seed), algebra(over), p(over), q(over) {
    auto [a, b] = random_pair(random, static_cast<Degeneracy>(seed % degeneracy_count),
                              {between(1, most_degree), between(1, most_degree), between(1, 3),
                               between(1, 3), between(0, 3) == 0 ? 40 : 3});
    const Coordinates s = random_element(random, algebra);
    const Coordinates t = random_element(random, algebra);
    p = scaled(algebra, a, random_element(random, algebra), s, t);
    q = scaled(algebra, b, {1}, s, t);
  }

  /// In turn the rationals, a prime field, a finite extension and a number field.
  static Algebra field_for(std::size_t seed) {
    const auto among = [&](const auto& list) -> Algebra { return list[seed / 4 % list.size()]; };
    return seed % 4 == 0   ? Field(0)
           : seed % 4 == 1 ? among(fields())
           : seed % 4 == 2 ? among(finite_extensions())
                           : among(number_fields());
  }

  /// Zero half of the time.
  Coordinates draw_coordinate() {
    return between(0, 1) == 0 ? Coordinates() : random_element(random, algebra);
  }

  Algebra algebra;
  AlgebraPolynomial p;
  AlgebraPolynomial q;
};

/// For an algebra that is not over Z/n.
inline void check_subresultants(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                const AlgebraExpansion& expansion, const Subresultants& result) {
  const Specialisation image(p.algebra());
  const Specialisation::List a = image.rows(p, {expansion.at});
  const Specialisation::List b = image.rows(q, {expansion.at});
  if (!expansion.k) CHECK(result.exact);
  for (const Subresultant& found : result.list) {
    Specialisation::List minors = subresultant_by_minors(a, b, found.index);
    for (NTL::ZZ_pEX& row : minors) {
      if (!result.exact) trunc(row, row, static_cast<long>(expansion.k.value_or(0)));
    }
    CHECK_MESSAGE((image.rows(found.terms, found.index + 1) == minors), "S_", found.index);
    CHECK(AlgebraPolynomial(p.algebra(), found.terms).terms() == found.terms);
  }
}

}  // namespace truncres::testing
