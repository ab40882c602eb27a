#include "poly/newton_polygon.hpp"

#include "support/checks.hpp"

namespace truncres::testing {
namespace {

/// With coefficients so arbitrary that nothing cancels.
Polynomial generic_like(const Polynomial& a, Random& random) {
  Polynomial result{Field((mpz_class(1) << 60) - 93)};
  for (std::ptrdiff_t j = 0; j <= a.degree_y(); ++j) {
    for (std::ptrdiff_t i = 0; i <= a.row_degree(j); ++i) {
      if (a.coefficient(i, j) != 0) result.add_term(random(), i, j);
    }
  }
  return result;
}

void check_attained(const std::optional<detail::Bounds>& bounds, const Coefficients& whole) {
  REQUIRE(bounds.has_value() == !whole.empty());
  if (!bounds) return;
  CHECK(bounds->valuation == valuation(whole));
  CHECK(bounds->degree + 1 == whole.size());
}

TEST_CASE("generic coefficients attain both bounds") {
  for (std::size_t seed = 0; seed < trials(500); ++seed) {
    CAPTURE(seed);
    SparseTrial t(seed);
    const Polynomial p = generic_like(t.draw(6, 9, 6), t.random);
    const Polynomial q = generic_like(t.draw(6, 9, 6), t.random);
    const detail::Support support = detail::support_of(p);
    check_attained(resultant_bounds(support, detail::support_of(q)), sylvester_resultant(p, q));
    if (p.degree_y() > 0) check_attained(discriminant_bounds(support), sylvester_discriminant(p));
  }
}

TEST_CASE("the bounds settle a request below the valuation, and make more results exact") {
  const Field field(0);
  const Polynomial p(field, {{1, 0, 2}, {-1, 300, 0}});
  const Polynomial q(field, {{1, 0, 3}, {1, 7, 1}, {1, 900, 0}});
  const SparseSeries nothing = sparse_series(Operation::resultant, p, q, {.k = 314});
  CHECK(nothing.terms.empty());
  CHECK(nothing.method == "bounds");
  CHECK_FALSE(nothing.exact);
  CHECK(leading_term(p, q).value().valuation == 314);

  // The degrees in x would allow degree 14, and the result has 5.
  const Polynomial tilted(field, {{1, 5, 1}, {1, 0, 0}});
  CHECK(resultant(tilted, Polynomial(field, {{1, 4, 2}, {1, 0, 1}}), {.k = 6}).exact);
}

}  // namespace
}  // namespace truncres::testing
