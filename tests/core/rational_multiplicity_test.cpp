// Curves that look otherwise modulo the first primes than they do over the rationals.
#include "operations/rational_multiplicity.hpp"

#include "kernel/primes.hpp"
#include "support/algebra_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("no number of unlucky primes changes a multiplicity") {
  const Field field(0);
  TransformPrimes primes = TransformPrimes::for_rationals();
  mpz_class unlucky = 1;
  for (std::size_t count = 1; count <= 12; ++count) {
    CAPTURE(count);
    unlucky *= primes.next();
    const auto with = [&](Polynomial a, std::size_t i, std::size_t j) {
      a.add_term(unlucky, i, j);
      return a;
    };
    const Polynomial parabola(field, {{1, 0, 1}, {-1, 2, 0}});
    const Polynomial axis(field, {{1, 0, 1}});
    CHECK(multiplicity(with(parabola, 0, 0), axis).value == 0);
    CHECK(multiplicity(with(parabola, 1, 0), axis).value == 1);
    CHECK(multiplicity(with(parabola, 2, 0), parabola).value == 2);
    CHECK(multiplicity(with(parabola, 40, 0), parabola).value == 40);
    CHECK(multiplicity(with(Polynomial(field), 0, 1), parabola).value == 2);

    // A second point on the vertical line merges with the origin.
    const Polynomial doubled(field, {{1, 0, 2}, {1, 1, 0}});
    Polynomial other = with(doubled, 0, 1);
    other.add_term(1, 5, 0);
    CHECK(multiplicity(with(doubled, 0, 1), other).value == 5);

    // The point itself is unlucky, for a common factor and as a denominator.
    CHECK(multiplicity(parabola, parabola, {{}, {unlucky}}).value == 0);
    const mpq_class small = 1 / mpq_class(unlucky);
    CHECK(!multiplicity(parabola, parabola, {{small}, {small * small}}).value);
  }
}

}  // namespace
}  // namespace truncres::testing
