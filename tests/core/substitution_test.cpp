#include "plan/parameters/substitution.hpp"

#include "operations/series.hpp"
#include "support/family_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("Kronecker substitution gives the Sylvester determinant") {
  for (std::size_t seed = 0; seed < trials(250); ++seed) {
    CAPTURE(seed);
    FamilyTrial t(seed, 1, 2);
    t.with_family([&](const detail::Family& family) {
      const detail::ResultShape shape(family);
      const detail::Substitution substitution(family, shape);
      const AlgebraPolynomial p = substitution.apply(family.instance().inputs.p.parts);
      const AlgebraPolynomial q = substitution.apply(family.instance().inputs.last().parts);
      CHECK(p.degree_y() == t.p.degree_y());
      AlgebraSeries series =
          compute_algebra_series({t.operation, p, q, substitution.expansion()}, t.context);
      substitution.restore(series.terms);
      CHECK(series.terms == t.expected());
      CHECK(static_cast<double>(series.terms.size()) <=
            shape.monomials * static_cast<double>(t.algebra.degree()));
    });
  }
}

TEST_CASE("a substitution for subresultants has room for them") {
  for (std::size_t seed = 0; seed < trials(200); ++seed) {
    CAPTURE(seed);
    FamilyTrial t(seed, 1, 2);
    t.with_chain([&](const detail::Family& family) {
      const detail::ResultShape shape(family);
      const detail::Substitution substitution(family, shape);
      const AlgebraPolynomial p = substitution.apply(family.instance().inputs.p.parts);
      const AlgebraPolynomial q = substitution.apply(family.instance().inputs.last().parts);
      for (const std::size_t j :
           {family.instance().range().lowest, family.instance().range().highest}) {
        std::vector<AlgebraTerm> terms =
            laplace_terms(p, &q, j, substitution.expansion().k.value_or(0));
        substitution.restore(terms);
        CHECK(terms == t.expected(j));
      }
    });
  }
}

TEST_CASE("homogeneity and common factors of exponents shorten a substitution") {
  const Algebra algebra = Algebra(Field(0)).with_parameters(2);
  const Control control;
  detail::Context context(control);
  const auto length = [&](const AlgebraPolynomial& p) {
    const detail::Family family({Operation::discriminant, p, p, {}}, context);
    const detail::ResultShape shape(family);
    return detail::Substitution(family, shape).length();
  };
  // Each discriminant is -4 times the constant coefficient.
  CHECK(length(AlgebraPolynomial(
            algebra,
            {{1, {0, 0}, 0, 2}, {1, {0, 0}}, {1, {500, 0}}, {1, {0, 700}}, {1, {0, 0}, 9}})) == 8);
  CHECK(length(AlgebraPolynomial(
            algebra, {{1, {0, 0}, 0, 2}, {1, {9, 0}}, {1, {8, 1}}, {1, {0, 9}}})) == 10);
}

}  // namespace
}  // namespace truncres::testing
