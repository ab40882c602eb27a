#include "poly/dense/convolution.hpp"

#include "poly/dense/bivariate_product.hpp"
#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("a convolution gives a range of columns of a sum of products, and may add to them") {
  for (std::size_t seed = 0; seed < trials(150); ++seed) {
    CAPTURE(seed);
    BivariateTrial t(seed);
    const std::size_t rows = t.between(1, 20);
    const std::size_t a_columns = t.between(1, 40);
    const std::size_t b_columns = t.between(1, 40);
    const std::size_t columns = a_columns + b_columns - 1;
    const Transform transform = transform_for_columns(*t.ring, 2 * rows - 1, 2 * columns, rows);
    const Bivariate b = t.draw_bivariate(b_columns, rows);
    const TransformedList b_values = transform_columns(transform, b);
    const std::size_t first = t.between(0, columns - 1);
    const std::size_t count = t.between(1, 2);
    const TransformedList sum(transform, columns - first);
    Scratch kept;
    ZZ_pX expected;
    for (const bool accumulates : {false, true}) {
      const std::array a{t.draw_bivariate(a_columns, rows), t.draw_bivariate(a_columns, rows)};
      const std::array values{transform_columns(transform, a[0]),
                              transform_columns(transform, a[1])};
      const std::array<ColumnProduct, 2> products{{{values[0], b_values}, {values[1], b_values}}};
      convolve(transform, {sum, first, accumulates}, std::span(products).first(count),
               seed % 2 == 0 ? &kept : nullptr);
      for (std::size_t i = 0; i < count; ++i) expected += t.packed(a[i]) * t.packed(b);

      Bivariate found(*t.ring, sum.size(), 2 * rows - 1);
      for (std::size_t i = 0; i < sum.size(); ++i) {
        transform.inverse(found.column(i), sum[i], transform.workspace());
      }
      CHECK((t.packed(found) == expected >> static_cast<long>(first) * BivariateTrial::packing));
    }
  }
}

}  // namespace
}  // namespace truncres::testing
