#include "poly/dense/online_product.hpp"

#include "poly/dense/bivariate_product.hpp"
#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("the carry into a column is what the earlier columns contribute to it") {
  for (std::size_t seed = 0; seed < trials(100); ++seed) {
    CAPTURE(seed);
    BivariateTrial t(seed);
    const std::size_t rows = t.between(1, 12);
    const std::size_t precision = t.between(2, 70);
    const std::array known{t.draw_bivariate(t.between(2, 20), rows),
                           t.draw_bivariate(t.between(1, 20), rows)};
    const std::array unknown{t.draw_bivariate(precision, rows), t.draw_bivariate(precision, rows)};
    const Transform transform = transform_for_columns(*t.ring, 2 * rows - 1, 64, rows);
    const TransformedList f = transform_columns(transform, known[0]);
    const TransformedList g = transform_columns(transform, known[1]);
    const Scratch workspace = transform.workspace();
    OnlineProduct product(transform, f, g, precision);
    CHECK(product.needs(1) == (known[1].columns() > 1));

    Vector carry = t.ring->uninitialised(2 * rows - 1);
    for (std::size_t i = 1; i < precision; ++i) {
      ZZ_pX expected;
      for (const std::size_t side : {0, 1}) {
        if (!product.needs(side)) continue;
        transform.forward(product.column(side, i - 1), unknown[side].column(i - 1), workspace);
        for (std::size_t j = 1; j <= i && j < known[side].columns(); ++j) {
          expected += t.theirs(known[side].column(j)) * t.theirs(unknown[side].column(i - j));
        }
      }
      product.complete_carry(i);
      transform.inverse(carry, product.carry(i), workspace);
      CHECK((t.theirs(carry) == expected));
    }
  }
}

}  // namespace
}  // namespace truncres::testing
