#include <truncres/error.hpp>
#include <truncres/field.hpp>

#include "kernel/word.hpp"

namespace truncres {
namespace {

static_assert(sizeof(unsigned long) == 8 && GMP_NUMB_BITS == 64, "truncres needs 64-bit words");

bool is_prime(const mpz_class& n) {
  if (sgn(n) < 0) return false;
  if (n.fits_ulong_p()) return detail::is_prime(n.get_ui());
  // GMP runs Baillie-PSW, and adds a Miller-Rabin round for each repetition past 24.
  return mpz_probab_prime_p(n.get_mpz_t(), 24) != 0;
}

}  // namespace

Field::Field(const mpz_class& characteristic)
    : characteristic_(std::make_shared<const mpz_class>(characteristic)) {
  if (!is_rational() && !is_prime(characteristic)) {
    throw InvalidInput("the characteristic must be 0 or a prime");
  }
}

Field Field::modulo(const mpz_class& n) {
  if (n < 2) throw InvalidInput("the modulus must be at least 2");
  return {std::make_shared<const mpz_class>(n), true};
}

mpq_class Field::reduce(mpq_class value) const {
  mpz_class& numerator = value.get_num();
  mpz_class& denominator = value.get_den();
  if (denominator != 1) {
    if (denominator == 0) throw InvalidInput("a denominator is zero");
    value.canonicalize();
  }
  if (is_rational()) return value;
  const mpz_srcptr p = characteristic().get_mpz_t();
  if (denominator != 1) {
    if (mpz_invert(denominator.get_mpz_t(), denominator.get_mpz_t(), p) == 0) {
      throw InvalidInput(has_modulus_ ? "a denominator shares a factor with the modulus"
                                      : "a denominator is divisible by the characteristic");
    }
    numerator *= denominator;
    denominator = 1;
  }
  mpz_mod(numerator.get_mpz_t(), numerator.get_mpz_t(), p);
  return value;
}

}  // namespace truncres
