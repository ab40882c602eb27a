// The routes over Z/n, at sizes where they differ.
#include "modular/modulus/factors.hpp"
#include "plan/series/prime_power.hpp"
#include "ring/prime_field/rings.hpp"
#include "support/algebras.hpp"
#include "support/checks.hpp"

namespace truncres::testing {
namespace {

using detail::ModulusFactor;

std::vector<std::array<mpz_class, 2>> listed(const std::vector<ModulusFactor>& factors) {
  std::vector<std::array<mpz_class, 2>> list;
  list.reserve(factors.size());
  for (const ModulusFactor& factor : factors) list.push_back({factor.modulus, factor.base});
  return list;
}

TEST_CASE("trial division and a zero divisor give coprime factors") {
  using List = std::vector<std::array<mpz_class, 2>>;
  const auto up_to = [](long n, detail::Word bound) {
    return listed(detail::small_factors(n, bound, [] {}));
  };
  CHECK(up_to(2, 2) == List{{2, 2}});
  CHECK(up_to(8L * 9 * 101, 100) == List{{8, 2}, {9, 3}, {101, 101}});
  CHECK(up_to(101L * 101 * 103, 100) == List{{101 * 101 * 103, 101 * 101 * 103}});
  CHECK(up_to(101L * 101 * 103, 101) == List{{101 * 101, 101}, {103, 103}});
  CHECK(detail::small_factors(101, 101, [] {})[0].is_small);
  CHECK_FALSE(detail::small_factors(101, 100, [] {})[0].is_small);
  const long n = 7L * 7 * 7 * 11 * 11 * 13;
  CHECK(listed(detail::refined({n, n}, 7)) == List{{343, 7}, {11 * 11 * 13, 11 * 11 * 13}});
  CHECK(listed(detail::refined({n, n}, 7 * 11 * 13)) == List{{n, 7 * 11 * 13}});
}

TEST_CASE("the lift modulo a prime power keeps every digit, for many terms") {
  std::size_t lifted = 0;
  for (std::size_t seed = 0; seed < trials(120); ++seed) {
    CAPTURE(seed);
    Trial t(seed);
    const long base = std::array{2, 3, 5, 853}[seed % 4];
    ModulusFactor factor{0, base, base < 853};
    mpz_pow_ui(factor.modulus.get_mpz_t(), factor.base.get_mpz_t(), t.between(2, 66));
    const Field ring = Field::modulo(factor.modulus);
    const auto draw = [&] {
      return to_polynomial(ring, random_curve(t.random, t.between(1, 4), t.between(2, 12), 80));
    };
    const AlgebraPolynomial p = draw();
    const AlgebraPolynomial q = draw();
    if (p.degree_y() < 1 || q.degree_y() < 1) continue;
    const bool is_discriminant = seed % 3 == 0;
    const detail::Instance instance(
        is_discriminant ? Operation::discriminant : Operation::resultant, p, q, {});
    if (instance.exponents.count == 0) continue;
    const std::optional<detail::Vector> series =
        normalised_series(instance.inputs, instance, factor, t.context);
    if (!series) continue;
    ++lifted;
    Coefficients whole(instance.terms);
    for (const AlgebraTerm& term : sylvester_terms(p, is_discriminant ? nullptr : &q)) {
      whole[term.x_exponent] = term.coefficient;
    }
    for (std::size_t i = 0; i < whole.size(); ++i) {
      CHECK(ring.reduce(whole[0] * to_integer((*series)[i])) == whole[i]);
    }
  }
  CHECK(lifted >= trials(120) / 4);
}

}  // namespace
}  // namespace truncres::testing
