#include "poly/sparse/long_product.hpp"

namespace truncres::sparse {
namespace {

/// number = low + high * 2^shift
struct SplitInteger {
  SplitInteger(const mpz_class& number, mp_bitcnt_t shift) {
    mpz_tdiv_r_2exp(low.get_mpz_t(), number.get_mpz_t(), shift);
    mpz_tdiv_q_2exp(high.get_mpz_t(), number.get_mpz_t(), shift);
  }

  mpz_class low;
  mpz_class high;
};

}  // namespace

mpz_class long_product(const mpz_class& a, const mpz_class& b, Quota& quota,
                       std::size_t piece_limbs) {
  const std::size_t a_limbs = mpz_size(a.get_mpz_t());
  const std::size_t b_limbs = mpz_size(b.get_mpz_t());
  if (a_limbs < b_limbs) return long_product(b, a, quota, piece_limbs);
  quota.work(a_limbs);
  if (a_limbs + b_limbs <= piece_limbs) return a * b;

  // GMP squares faster when it is handed the same number twice.
  const auto product = [&](const mpz_class& of_a, const mpz_class& of_b) {
    return long_product(of_a, &a == &b ? of_a : of_b, quota, piece_limbs);
  };
  const std::size_t half = (a_limbs + 1) / 2;
  const mp_bitcnt_t shift = half * GMP_NUMB_BITS;
  const auto join = [&](mpz_class high, const mpz_class& low) {
    quota.work(a_limbs);
    high <<= shift;
    high += low;
    return high;
  };
  const SplitInteger u(a, shift);
  if (b_limbs <= half) return join(product(u.high, b), product(u.low, b));

  const SplitInteger v(b, shift);
  const mpz_class low = product(u.low, v.low);
  mpz_class high = product(u.high, v.high);
  mpz_class middle = product(u.low + u.high, v.low + v.high);
  middle -= low;
  middle -= high;
  return join(join(std::move(high), middle), low);
}

}  // namespace truncres::sparse
