#include "curves/solve/reduction.hpp"

#include <doctest/doctest.h>

#include "systems.hpp"

namespace truncres::curves::reduction_test {
namespace {

FieldRows rows(const std::string& formula, const std::string& extension = "") {
  const AlgebraPolynomial p = systems::curve(formula, extension);
  return rows_of(p.algebra(), p.terms());
}

TEST_CASE("an unlucky prime proves nothing") {
  const Control control;
  detail::Context context(control);
  const Reduction modulo_7(Field(0), context, 6);
  const auto apart = [&](const char* f, const char* p, const char* q) {
    return are_plainly_apart(rows(f)[0], rows(p), rows(q), modulo_7, context);
  };
  CHECK(apart("x^2-2", "y-x", "y-1"));
  CHECK_FALSE(apart("x^2-2", "y-x", "y^2-2"));
  // Each of these has a common point that goes to infinity modulo 7.
  CHECK_FALSE(apart("(7*x-1)*x", "y-7*x", "y-1"));
  CHECK_FALSE(apart("x", "7*y-1", "(7*y-1)*(y+1)+x"));
  CHECK_FALSE(apart("x", "y-1/7", "y-1/7+x"));
}

TEST_CASE("a root in a number field is never overlooked") {
  const Control control;
  detail::Context context(control);
  // 1031 is the first prime tried, and divides the index of this generator.
  for (const std::string extension : {"a^2-2", "a^2-2*1031^2"}) {
    CHECK_FALSE(has_plainly_no_root(rows("x^2-2", extension)[0], context));
    CHECK_FALSE(has_plainly_no_root(rows("(1031*x-a)*(x^3-x-1)", extension)[0], context));
    CHECK(has_plainly_no_root(rows("x^3-5*x-a", extension)[0], context));
  }
}

}  // namespace
}  // namespace truncres::curves::reduction_test
