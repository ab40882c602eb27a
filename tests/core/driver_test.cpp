#include "modular/driver.hpp"

#include "modular/rationals/cleared_operand.hpp"
#include "poly/dense/univariate.hpp"
#include "support/families.hpp"
#include "support/trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("the driver carries a formula that is no minor to every kind of coefficient") {
  for (std::size_t seed = 0; seed < trials(200); ++seed) {
    CAPTURE(seed);
    Trial t(seed);
    const Algebra algebra = some_algebra(seed, 0);
    const AlgebraPolynomial p = random_family(t.random, algebra, {6, 0, 5, 0});
    const AlgebraPolynomial q = random_family(t.random, algebra, {6, 0, 5, 0});
    const detail::Inputs inputs({p}, detail::Input(q), {});
    // The coefficients of P Q, which Cauchy's bound on the unit circle covers.
    constexpr std::size_t count = 11;
    const auto in = [](const detail::Image& image) {
      return multiply_series(*image.ring, image.operands.p.rows[0], image.operands.q.rows[0],
                             count);
    };
    const auto size = [](const detail::ClearedInputs& cleared) {
      return cleared.p.log2_norms()[0] + cleared.last().log2_norms()[0];
    };
    const std::size_t n = inputs.coordinates();
    const bool splits = n > 1 && n < 4 && seed % 2 == 0;
    std::vector<mpq_class> values(count * n);
    compute_by_images(inputs, {count, in, 1000, {1, 1, 0}, size, splits, t.between(0, 20)},
                      t.context, [&](std::size_t place) -> mpq_class& { return values.at(place); });

    AlgebraPolynomial found(algebra);
    for (std::size_t place = 0; place < values.size(); ++place) {
      const Monomial power(algebra.names(), static_cast<std::uint32_t>(place % n));
      found.add_term({values[place], power, place / n});
    }
    CHECK(found == polynomial_of(algebra, map_product(map_of(p), map_of(q))));
  }
}

}  // namespace
}  // namespace truncres::testing
