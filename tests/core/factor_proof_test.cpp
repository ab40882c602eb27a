#include "operations/factor_proof.hpp"

#include "method/local/local_multiplicity.hpp"
#include "support/algebra_trial.hpp"

namespace truncres::testing {
namespace {

/// How many primes the proof takes, for a common factor through the origin; 0 if `most` are too
/// few.
std::size_t primes_for_proof(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                             std::size_t most, Context& context) {
  const Instance instance = Instance::for_minors(p, q, {}, unreachable_degree);
  Multimodular modular(instance, context);
  FactorProof proof(modular, instance, 0);
  for (std::size_t count = 1; count <= most; ++count) {
    const std::vector<Place> places = modular.take_places(0);
    modular.for_places(places, 0, [&](std::size_t, PrimeImages& images) {
      const Image image = images.take(0);
      const auto factor = find_common_factor(*image.field, image.operands.p, image.operands.q);
      if (!factor) return;
      const auto vertical =
          factor->passes_through(*image.field, image.operands.at, image.operands.at);
      proof.add(places[0].prime, proof.evidence(images, *image.field, *factor, vertical.value()));
    });
    if (proof.succeeds(context)) return count;
  }
  return 0;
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
