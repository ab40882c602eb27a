#include "poly/deflation.hpp"

#include "support/checks.hpp"

namespace truncres::testing {
namespace {

/// x^o y^b a(x^h, x^s y^g), for random o and b.
Polynomial inflated(SparseTrial& t, const Polynomial& a, const detail::ExponentLattice& lattice) {
  const auto offset = static_cast<std::int64_t>(t.between(0, 2)) -
                      std::min<std::int64_t>(lattice.shear, 0) * a.degree_y();
  const std::size_t b = t.between(0, 2) == 0 ? t.between(1, 2) : 0;
  Polynomial result(t.field);
  for (std::ptrdiff_t j = 0; j <= a.degree_y(); ++j) {
    for (std::ptrdiff_t i = 0; i <= a.row_degree(j); ++i) {
      result.add_term(a.coefficient(i, j), offset + lattice.x_step * i + lattice.shear * j,
                      b + lattice.y_step * j);
    }
  }
  return result;
}

TEST_CASE("operands on a lattice give what the Sylvester determinant does") {
  for (std::size_t seed = 0; seed < trials(900); ++seed) {
    CAPTURE(seed);
    SparseTrial t(seed);
    const auto draw = [&](std::int64_t low, std::int64_t high) {
      return low + static_cast<std::int64_t>(t.between(0, high - low));
    };
    const detail::ExponentLattice lattice{draw(0, 4), draw(1, 4), draw(-2, 2)};
    const std::size_t degree = lattice.y_step == 1 ? 4 : lattice.y_step == 2 ? 3 : 2;
    const Polynomial p = inflated(t, t.draw(6, 2, degree), lattice);
    t.check_operations(p, inflated(t, t.draw(6, 2, degree), lattice));
  }
}

TEST_CASE("the coarsest lattice is found") {
  const auto exponents = [](std::initializer_list<Term> p, std::initializer_list<Term> q) {
    const Polynomial a(Field(0), p);
    const Polynomial b(Field(0), q);
    const detail::Instance instance(Operation::resultant, a, b, {});
    return std::array<std::size_t, 4>{instance.exponents.first, instance.exponents.step,
                                      instance.exponents.count,
                                      static_cast<std::size_t>(instance.lattice.y_step)};
  };
  using Sizes = std::array<std::size_t, 4>;
  CHECK(exponents({{1, 0, 100}, {-1, 1, 0}}, {{1, 0, 1}, {-1, 100, 0}}) == Sizes{1, 9999, 2, 1});
  CHECK(exponents({{1, 0, 2}, {-1, 3, 0}}, {{1, 0, 4}, {5, 3, 2}, {1, 6, 0}}) ==
        Sizes{12, 1, 1, 2});
  CHECK(exponents({{1, 0, 3}, {1, 4, 0}, {1, 0, 0}}, {{1, 2, 6}, {1, 0, 0}}) == Sizes{0, 2, 16, 3});
}

}  // namespace
}  // namespace truncres::testing
