#include "method/series/reduction.hpp"

#include "method/series/local_resultant.hpp"
#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("Euclid's algorithm on series keeps the resultant, up to the factor that it returns") {
  for (std::size_t seed = 0; seed < trials(200); ++seed) {
    CAPTURE(seed);
    BivariateTrial t(seed);
    const Bivariate q = t.draw_monic(4, t.between(1, 5));
    const Bivariate p = t.draw_monic(4, t.between(q.degree(), 8));
    const std::size_t terms = t.between(1, 30);
    const Reduction reduced = reduce_by_euclid(*t.ring, p, q, terms, terms);
    CHECK(reduced.q.degree() < q.degree());
    const Factored rest = local_resultant(*t.ring, reduced.p, reduced.q, Goal::series(terms));
    const ZZ_pX product = t.theirs(reduced.factor) * t.theirs(rest.unit)
                          << static_cast<long>(rest.valuation);
    CHECK(trunc(product - t.determinant(p, q), static_cast<long>(terms)) == 0);
  }
}

}  // namespace
}  // namespace truncres::testing
