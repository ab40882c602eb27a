#include "modular/modulus/factors.hpp"

namespace truncres::detail {

std::vector<ModulusFactor> small_factors(mpz_class n, Word bound, FunctionRef<void()> checkpoint) {
  std::vector<ModulusFactor> factors;
  for (Word d = 2; d <= bound && n > 1; d += d == 2 ? 1 : 2) {
    if (d % 8192 == 1) checkpoint();
    if (n.fits_ulong_p() && n.get_ui() / d < d) {
      if (n > bound) break;
      d = n.get_ui();
    }
    if (mpz_divisible_ui_p(n.get_mpz_t(), d) == 0) continue;
    const mpz_class before = n;
    mpz_remove(n.get_mpz_t(), n.get_mpz_t(), mpz_class(d).get_mpz_t());
    factors.push_back({before / n, d, true});
  }
  if (n > 1) factors.push_back({n, n});
  return factors;
}

std::vector<ModulusFactor> refined(const ModulusFactor& factor, const mpz_class& divisor) {
  mpz_class rest = factor.modulus;
  for (mpz_class common = divisor; common != 1; common = gcd(rest, common * common)) rest /= common;
  std::vector<ModulusFactor> factors{{factor.modulus / rest, divisor}};
  if (rest != 1) factors.push_back({rest, gcd(rest, factor.base)});
  return factors;
}

}  // namespace truncres::detail
