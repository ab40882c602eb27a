#include "operations/factor_proof.hpp"

#include "method/local/local_multiplicity.hpp"
#include "modular/rationals/multimodular.hpp"
#include "support/algebra_trial.hpp"

namespace truncres::testing {
namespace {

/// How many primes the proof takes, for a common factor through the origin; 0 if `most` are too
/// few.
std::size_t primes_for_proof(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                             std::size_t most, Context& context) {
  const Inputs inputs({p}, Input(q), {});
  Multimodular modular(inputs, context);
  FactorProof proof(modular.cleared(), 0);
  std::size_t count = 0;
  modular.run(
      {}, [&] { return count == most || proof.succeeds(context) ? MissingBits() : 0; },
      [&](PrimeImages& images) -> std::optional<FactorProof::Evidence> {
        const auto [ring, operands] = images.take(0);
        const auto factor = find_common_factor(*ring, operands.p, operands.q);
        if (!factor) return {};
        const auto vertical = factor->passes_through(*ring, operands.at, operands.at);
        return proof.evidence(images, *ring, *factor, vertical.value());
      },
      [&](Word prime, std::optional<FactorProof::Evidence> evidence) {
        ++count;
        if (evidence) proof.add(prime, std::move(*evidence));
      });
  return proof.succeeds(context) ? count : 0;
}

TEST_CASE("a common factor is proven by few primes, and one that only those primes see is not") {
  for (std::size_t seed = 0; seed < trials(16); ++seed) {
    CAPTURE(seed);
    Trial t(seed);
    const Algebra algebra = seed % 2 == 0 ? Field(0) : number_fields()[seed / 2 % 8];
    const auto draw = [&](bool passes) {
      Curve a = random_curve(t.random, 3, 3, 8);
      SetCoeff(a[0], 0, passes ? 0 : 1);
      return scaled(algebra, a, random_element(t.random, algebra), {mpq_class(2, 3)},
                    random_element(t.random, algebra));
    };
    const AlgebraPolynomial shared = draw(true);
    const AlgebraPolynomial p = times(shared, draw(false));
    AlgebraPolynomial q = times(shared, draw(false));
    const std::size_t count = primes_for_proof(p, q, 40, t.context);
    CHECK(count > 0);

    TransformPrimes primes = TransformPrimes::for_rationals();
    mpz_class product = 1;
    for (std::size_t i = 0; i < count + 3; ++i) product *= primes.next();
    add_term(q, {product}, 3, 0);
    CHECK(primes_for_proof(p, q, count + 5, t.context) == 0);
  }
}

}  // namespace
}  // namespace truncres::testing
