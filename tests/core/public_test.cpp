// Fields, polynomials and the operations' edge cases, through the public headers alone.
#include <doctest/doctest.h>

#include <truncres/estimate.hpp>

namespace truncres {
namespace {

using Numbers = std::vector<mpq_class>;

TEST_CASE("a field needs characteristic 0 or a prime") {
  for (const char* composite : {"1", "-7", "4", "3215031751", "18446744073709551617"}) {
    CHECK_THROWS_AS(Field{mpz_class(composite)}, InvalidInput);
  }
  CHECK(Field(7).reduce(mpq_class(-1, 2)) == 3);
  CHECK(Field(7).reduce(mpq_class(7, 14)) == 4);
  CHECK(Field(0).reduce(mpq_class(6, -4)) == mpq_class(-3, 2));
  CHECK_THROWS_AS((void)Field(7).reduce(mpq_class(1, 7)), InvalidInput);
  CHECK_THROWS_AS((void)Field(0).reduce(mpq_class(1, 0)), InvalidInput);
}

TEST_CASE("a polynomial's degrees follow reduction and cancellation") {
  for (const char* characteristic : {"0", "5", "18446744073709551629"}) {
    const Field field{mpz_class(characteristic)};
    Polynomial a(field, {{1, 4, 3}, {2, 1, 1}, {field.characteristic(), 0, 9}});
    CHECK(a.degree_y() == 3);
    CHECK(a.degree_x() == 4);
    CHECK(a.term_count() == 2);
    a.add_term(-1, 4, 3);
    CHECK(a == Polynomial(field, {{2, 1, 1}}));
    a.set_word_row(0, {7, 0, 0});
    CHECK(a.row_degree(0) == 0);
    CHECK(a.coefficient(0, 0) == field.reduce(7));
    CHECK(a.coefficient(8, 8) == 0);
    a.set_row(1, {});
    CHECK(a.degree_y() == 0);
    CHECK_THROWS_AS(a.add_term(1, std::size_t{1} << 32, 0), InvalidInput);
  }
}

TEST_CASE("a cusp against two lines") {
  const Field field(0);
  const Polynomial p(field, {{1, 0, 2}, {-1, 3, 0}});
  const Polynomial q(field, {{1, 0, 2}, {1, 1, 1}, {1, 2, 0}});
  const Series series = resultant(p, q, {.k = 7});
  CHECK(series.coefficients == Numbers{0, 0, 0, 0, 1, 1, 1});
  CHECK(series.valuation == 4);
  CHECK(series.exact);
  CHECK_FALSE(resultant(p, q, {.k = 6}).exact);
  CHECK_FALSE(leading_term(p, q, {.k = 4}));
  CHECK(pseudo_inverse(p, q).value().t == 3);
  CHECK(discriminant(p).coefficients == Numbers{0, 0, 0, 4});
}

TEST_CASE("zero and constant operands") {
  const Field field(101);
  const Polynomial zero(field);
  const Polynomial x(field, {{1, 1, 0}});
  const Polynomial cubic(field, {{1, 0, 3}, {1, 0, 0}});
  CHECK(resultant(zero, x).coefficients.empty());
  CHECK(resultant(cubic, zero, {.k = 2}).coefficients == Numbers{0, 0});
  CHECK(resultant(x, x).coefficients == Numbers{1});
  CHECK(resultant(x, cubic).coefficients == Numbers{0, 0, 0, 1});
  CHECK_FALSE(pseudo_inverse(x, x));
  CHECK(estimate(Operation::resultant, zero, x, {.k = 1000}).digits == 1000);
}

TEST_CASE("an estimate still binds to four names") {
  const Polynomial p(Field(7), {{1, 0, 2}, {1, 3, 0}, {1, 0, 0}});
  Estimate whole = estimate(Operation::discriminant, p, p);
  const auto [seconds, bytes, digits, method] = whole;
  CHECK(std::tie(seconds, bytes, digits, method) ==
        std::tie(whole.seconds, whole.bytes, whole.digits, whole.method));
  auto [a, b, c, d] = estimate(Operation::discriminant, p, p);
  CHECK(std::tie(a, b, c, d) == std::tie(seconds, bytes, digits, method));
  CHECK(whole.terms == 4);
}

TEST_CASE("arguments that define no result are refused") {
  const Polynomial y(Field(7), {{1, 0, 1}});
  CHECK_THROWS_AS((void)resultant(y, Polynomial(Field(5), {{1, 0, 1}})), InvalidInput);
  CHECK_THROWS_AS((void)resultant(y, y, {.k = 0}), InvalidInput);
  CHECK_THROWS_AS((void)sparse_series(Operation::pseudo_inverse, y, y), InvalidInput);
  CHECK_THROWS_AS((void)resultant(y, y, {.at = mpq_class(1, 7)}), InvalidInput);
  CHECK_THROWS_AS((void)discriminant(Polynomial(Field(7), {{1, 1, 0}})), InvalidInput);
  CHECK_THROWS_AS((void)resultant(y, y, {.k = ~std::size_t{0}}), MemoryLimitExceeded);
  CHECK(estimate(Operation::resultant, y, y, {.k = ~std::size_t{0}}).bytes > std::size_t{1} << 60);
}

}  // namespace
}  // namespace truncres
