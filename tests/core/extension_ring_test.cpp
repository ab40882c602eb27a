#include "ring/extension/extension_ring.hpp"

#include <NTL/ZZ_pEX.h>
#include <NTL/ZZ_pXFactoring.h>

#include "method/evaluation/evaluation.hpp"
#include "method/series/series.hpp"
#include "poly/dense/univariate.hpp"
#include "ring/extension/extension_arithmetic.hpp"
#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

using NTL::ZZ_pE;
using NTL::ZZ_pEX;

/// An extension of a prime field by a random T, which is irreducible only if that is asked for.
struct ExtensionTrial : RingTrial {
  ExtensionTrial(std::size_t seed, std::size_t most_degree, bool is_field)
      : RingTrial(seed), n(static_cast<long>(between(2, most_degree))) {
    do {
      t = NTL::random_ZZ_pX(between(0, 2) == 0 ? std::min(n, 3L) : n);
      SetCoeff(t, n);
    } while (is_field && NTL::IterIrredTest(t) == 0);
    ZZ_pE::init(t);
    base = make_prime_field(context, prime);
    field = make_extension_ring(base, RingTrial::ours(t));
  }

  /// Sometimes with every coordinate as far from zero as can be, which tries the bounds.
  ZZ_pEX draw_polynomial(std::size_t size) {
    ZZ_pEX a;
    for (long i = static_cast<long>(size); i-- > 0;) SetCoeff(a, i, NTL::conv<ZZ_pE>(draw(n)));
    return a;
  }

  [[nodiscard]] Vector elements(const ZZ_pEX& a, std::size_t size) const {
    Vector result = field->zeros(size);
    for (long i = 0; i <= deg(a); ++i) regrouped(result[i], base->width()).assign(ours(rep(a[i])));
    return result;
  }
  [[nodiscard]] Vector elements(const ZZ_pEX& a) const { return elements(a, deg(a) + 1); }

  [[nodiscard]] ZZ_pEX polynomial(View a) const {
    ZZ_pEX result;
    for (long i = std::ssize(a); i-- > 0;) {
      SetCoeff(result, i, NTL::conv<ZZ_pE>(theirs(regrouped(a[i], base->width()))));
    }
    return result;
  }

  long n;
  ZZ_pX t;
  NTL::ZZ_pEPush extension;
  std::shared_ptr<Ring> base;
  std::unique_ptr<Ring> field;
};

TEST_CASE("an extension ring's products are NTL's, for short and long elements") {
  for (std::size_t seed = 0; seed < trials(190); ++seed) {
    CAPTURE(seed);
    const bool is_long = seed % 8 == 0;
    ExtensionTrial t(seed, is_long ? 70 : 18, false);
    const std::size_t size = t.between(1, is_long ? 12 : seed % 8 == 1 ? 150 : 30);
    const ZZ_pEX a = t.draw_polynomial(size);
    const ZZ_pEX b = t.draw_polynomial(t.between(1, size));
    CHECK(t.polynomial(multiply(*t.field, t.elements(a), t.elements(b))) == a * b);

    Vector out = t.field->uninitialised(t.between(1, 5));
    const long first = static_cast<long>(t.between(0, size));
    t.field->multiply_plainly(out, t.elements(a), t.elements(b), first);
    CHECK(t.polynomial(out) == trunc((a * b) >> first, std::ssize(out)));

    out = t.elements(b, size);
    t.field->add_scaled(out, t.elements(a, size), t.elements(a, size));
    CHECK(t.polynomial(out) == b + a * coeff(a, 0));
    t.field->multiply_each(out, t.elements(a, size), t.elements(b, size));
    ZZ_pEX each;
    for (long i = deg(b); i >= 0; --i) SetCoeff(each, i, coeff(a, i) * b[i]);
    CHECK(t.polynomial(out) == each);
    CHECK(t.polynomial(derivative(*t.field, t.elements(a))) == diff(a));

    const Vector element = t.elements(a, size);
    if (GCD(rep(coeff(a, 0)), t.t) == 1) {
      CHECK(t.polynomial(t.field->reciprocal(element[0])) == inv(coeff(a, 0)));
    } else {
      CHECK_THROWS_AS((void)t.field->reciprocal(element[0]), ZeroDivisor);
    }
  }
}

TEST_CASE("both dense methods give NTL's resultant at a random point of an extension") {
  for (std::size_t seed = 0; seed < trials(95); ++seed) {
    CAPTURE(seed);
    ExtensionTrial t(seed, seed % 19 < 4 ? 20 : 4, true);
    const std::size_t columns = t.between(1, 4);
    const ZZ_pE point = NTL::random_ZZ_pE();
    std::array<Operand, 2> operands;
    std::array<ZZ_pEX, 2> values;
    for (const std::size_t side : {0, 1}) {
      const std::vector<std::size_t> lengths(t.between(2, 9), columns);
      Vector storage = t.field->zeros(lengths.size() * columns);
      for (std::size_t j = 0; j < lengths.size(); ++j) {
        const ZZ_pEX row = t.draw_polynomial(t.between(0, columns));
        storage.slice(j * columns, columns).assign(t.elements(row));
        SetCoeff(values[side], static_cast<long>(j), eval(row, point));
      }
      operands[side] = in_rows(std::move(storage), lengths);
    }
    const auto& [p, q] = operands;
    const std::size_t count = (p.degree() + q.degree()) * (columns - 1) + 1;
    const ZZ_pEX whole = t.polynomial(resultant_series(*t.field, p, q, t.field->zeros(1), count));
    if (std::cmp_equal(deg(values[0]) + deg(values[1]), p.degree() + q.degree())) {
      CHECK(eval(whole, point) == resultant(values[0], values[1]));
    }
    if (ZZ_pE::cardinality() > static_cast<long>(count)) {
      CHECK(t.polynomial(resultant_by_evaluation(*t.field, p, q, {0, count, t.between(0, 5)})) ==
            whole);
    }
  }
}

}  // namespace
}  // namespace truncres::testing
