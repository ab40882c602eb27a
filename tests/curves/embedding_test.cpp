#include <doctest/doctest.h>

#include "systems.hpp"

namespace truncres::curves::embedding_test {
namespace {

std::string generator_of(const std::string& extension,
                         const std::optional<ComplexRational>& near = {}) {
  const AlgebraPolynomial p = systems::curve("x-a", extension);
  const Solutions found = roots(p, {.embedding = near});
  CHECK(found.embedding == found.points.at(0).x);
  return systems::written(roots(p, {.digits = 3, .embedding = near}).points);
}

TEST_CASE("by default the generator is the largest real root, or else the highest") {
  CHECK(generator_of("a^2-2") == "1.41");
  CHECK(generator_of("a^3+2") == "-1.26");
  CHECK(generator_of("a^2+1") == "0+1i");
  CHECK(generator_of("a^4+1") == "0.707+0.707i");
  CHECK(generator_of("a^4+a^3+a^2+a+1") == "0.309+0.951i");
  CHECK(generator_of("3*a-1") == "0.333");
}

TEST_CASE("an embedding names the nearest root") {
  CHECK(generator_of("a^2-2", {{-1, 0}}) == "-1.41");
  CHECK(generator_of("a^3-2", {{-1, -1}}) == "-0.63-1.09i");
  CHECK_THROWS_AS(generator_of("a^2-2", {{0, 3}}), InvalidInput);
}

TEST_CASE("an element that nearly cancels keeps its digits") {
  const AlgebraPolynomial p = systems::curve("x-(a-1)^200", "a^2-2");
  CHECK(systems::written(roots(p, {.digits = 3}).points) == "2.79e-77");
}

}  // namespace
}  // namespace truncres::curves::embedding_test
