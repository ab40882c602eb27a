#include "operations/multiplicity.hpp"

#include "support/algebra_trial.hpp"

namespace truncres::testing {
namespace {

AlgebraPolynomial transposed(const AlgebraPolynomial& a) {
  std::vector<AlgebraTerm> terms = a.terms();
  for (AlgebraTerm& term : terms) std::swap(term.x_exponent, term.y_exponent);
  return AlgebraPolynomial(a.algebra(), terms);
}

/// The curve with its constant term dropped, and its origin moved to the point.
AlgebraPolynomial through(const AlgebraPolynomial& a, const Point& point) {
  std::vector<AlgebraTerm> terms = a.terms();
  std::erase_if(terms,
                [](const AlgebraTerm& term) { return term.x_exponent + term.y_exponent == 0; });
  const auto minus = [&](const Coordinates& c) { return times(a.algebra(), c, {-1}); };
  return transposed(shifted(
      transposed(shifted(AlgebraPolynomial(a.algebra(), terms), minus(point.x))), minus(point.y)));
}

TEST_CASE("the multiplicity and the Milnor number are Fulton's, over every field") {
  for (std::size_t seed = 0; seed < trials(240); ++seed) {
    CAPTURE(seed);
    AlgebraPairTrial t(seed, AlgebraPairTrial::field_for(seed), 3);
    const Point point{t.draw_coordinate(), t.draw_coordinate()};
    const AlgebraPolynomial p = through(t.p, point);
    const AlgebraPolynomial q = seed % 7 == 0 ? t.q : through(t.q, point);
    const Specialisation image(t.algebra);
    const Specialisation::List rows = image.rows(p, point);
    CHECK(compute_multiplicity(p, &q, point, t.context).value ==
          multiplicity_by_fulton(rows, image.rows(q, point)));

    Specialisation::List in_x;
    Specialisation::List in_y;
    for (long j = 0; j < std::ssize(rows); ++j) {
      in_x.push_back(diff(rows[j]));
      if (j > 0) in_y.push_back(rows[j] * j);
    }
    CHECK(compute_multiplicity(p, nullptr, point, t.context).value ==
          multiplicity_by_fulton(in_x, in_y));
  }
}

TEST_CASE("zero and constant operands, and vertical lines") {
  for (const Field& field : {Field(0), Field(2), Field(101)}) {
    const Polynomial zero(field);
    const Polynomial one(field, {{1, 0, 0}});
    const Polynomial x(field, {{1, 1, 0}});
    const Polynomial cusp(field, {{1, 0, 2}, {1, 3, 0}});
    CHECK(!multiplicity(zero, zero).value);
    CHECK(!multiplicity(zero, cusp).value);
    CHECK(!multiplicity(cusp, zero, {{-1}, {1}}).value);
    CHECK(multiplicity(cusp, zero, {{1}, {}}).value == 0);
    CHECK(multiplicity(one, zero).value == 0);
    CHECK(multiplicity(x, cusp).value == 2);
    CHECK(!multiplicity(x, x, {{}, {1}}).value);
    CHECK(multiplicity(x, x, {{1}, {}}).value == 0);
    CHECK(!milnor_number(one).value);
    CHECK(milnor_number(x).value == 0);
  }
}

TEST_CASE("sparse curves of huge degree cost no more than their terms") {
  const Control frugal{.allow_memory = [](std::size_t bytes) { return bytes < 100 << 20; }};
  for (const Field& field : {Field(0), Field(998244353)}) {
    const Polynomial flat(field, {{1, 0, 3}, {-1, 100'000, 0}});
    const Polynomial fermat(field, {{1, 0, 30'000}, {1, 30'000, 0}});
    const Polynomial line(field, {{1, 0, 1}, {-1, 1, 0}});
    CHECK(milnor_number(flat, {}, frugal).value == 2 * 99'999);
    CHECK(milnor_number(fermat, {}, frugal).value == 29'999 * 29'999);
    CHECK(multiplicity(flat, fermat, {}, frugal).value == 90'000);
    CHECK(multiplicity(flat, line, {{1}, {1}}, frugal).value == 1);
    const Polynomial branch(field, {{1, 0, 1}, {-1, 2, 0}, {-1, 1, 2}});
    Polynomial close = branch;
    close.add_term(1, 0, 4000);
    CHECK(multiplicity(close, branch, {}, frugal).value == 8000);
  }
}

TEST_CASE("a multiplicity needs one field, and a point in it") {
  const Polynomial y(Field(7), {{1, 0, 1}});
  const Polynomial residues(Field::modulo(7), {{1, 0, 1}});
  const AlgebraPolynomial with_parameter(Algebra(Field(7)).with_parameters(1));
  CHECK_THROWS_AS((void)multiplicity(y, Polynomial(Field(5))), InvalidInput);
  CHECK_THROWS_AS((void)multiplicity(residues, residues), InvalidInput);
  CHECK_THROWS_AS((void)milnor_number(with_parameter), InvalidInput);
  CHECK_THROWS_AS((void)multiplicity(y, y, {{}, {0, 1}}), InvalidInput);
  CHECK_THROWS_AS((void)estimate_multiplicity(y, nullptr, {{mpq_class(1, 7)}, {}}, {}),
                  InvalidInput);
}

}  // namespace
}  // namespace truncres::testing
