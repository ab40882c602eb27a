#include "poly/dense/row_division.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("quotient and remainder make up the dividend, for a divisor that is not monic") {
  for (std::size_t seed = 0; seed < trials(150); ++seed) {
    CAPTURE(seed);
    BivariateTrial t(seed);
    const std::size_t n = t.between(1, 6);
    const std::size_t terms = t.between(1, 40);
    const Bivariate a = t.draw_bivariate(terms, t.between(n + 1, 30));
    Bivariate b = t.draw_bivariate(t.between(1, 40), n + 1);
    b.column(0)[n].assign(t.ring->scalar(1));

    Bivariate quotient(*t.ring, terms, a.rows() - n);
    const auto row_of_a = [&](std::size_t j) { return row(*t.ring, a, j, terms); };
    const Rows rest =
        divide_rows(*t.ring, {a.degree(), row_of_a}, to_rows(*t.ring, b, terms), terms,
                    [&](std::size_t j, View series) { quotient.set_row(j, series); });
    CHECK(rest.size() == n);
    CHECK(t.agree(t.packed(quotient) * t.packed(b) + t.packed(from_rows(*t.ring, rest)),
                  t.packed(a), terms));
  }
}

}  // namespace
}  // namespace truncres::testing
