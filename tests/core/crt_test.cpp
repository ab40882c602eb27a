#include "modular/crt.hpp"

#include "kernel/primes.hpp"
#include "support/trial.hpp"

namespace truncres::testing {
namespace {

std::vector<detail::Word> first_primes(std::size_t count) {
  detail::TransformPrimes source = detail::TransformPrimes::for_rationals();
  std::vector<detail::Word> primes(count);
  for (detail::Word& prime : primes) prime = source.next();
  return primes;
}

TEST_CASE("Chinese remaindering gives the integer of least magnitude, with and without a tree") {
  Trial t(0);
  gmp_randclass numbers(gmp_randinit_default);
  for (const std::size_t count : {1, 2, 47, 48, 49, 96, 97, 193, 500}) {
    CAPTURE(count);
    const std::vector<detail::Word> primes = first_primes(count);
    const detail::Crt crt(t.context, primes);
    mpz_class product = 1;
    for (const detail::Word prime : primes) product *= prime;
    REQUIRE(crt.modulus() == product);
    const mpz_class half = product / 2;
    const mpz_class any = numbers.get_z_range(half);
    for (const mpz_class& a : std::vector<mpz_class>{0, 1, -1, half, -half, any, -any}) {
      CHECK(crt.combine([&](std::size_t i) { return mpz_fdiv_ui(a.get_mpz_t(), primes[i]); }) == a);
      mpz_class congruent = a - 3 * product;
      crt.balance(congruent);
      CHECK(congruent == a);
    }
  }
}

TEST_CASE("the denominator of a small fraction is found from its residue") {
  Trial t(0);
  gmp_randclass numbers(gmp_randinit_default);
  for (std::size_t count = 1; count <= 12; ++count) {
    CAPTURE(count);
    const detail::Crt crt(t.context, first_primes(count));
    const mpz_class bound = sqrt(crt.modulus() / 2);
    mpq_class fraction(numbers.get_z_range(bound) - bound / 2, numbers.get_z_range(bound - 1) + 1);
    fraction.canonicalize();
    mpz_class residue;
    REQUIRE(mpz_invert(residue.get_mpz_t(), fraction.get_den_mpz_t(), crt.modulus().get_mpz_t()) !=
            0);
    crt.balance(residue *= fraction.get_num());
    CHECK(crt.denominator_of(residue, bound) == fraction.get_den());
    CHECK(!crt.denominator_of(residue, fraction.get_den()));
  }
}

}  // namespace
}  // namespace truncres::testing
