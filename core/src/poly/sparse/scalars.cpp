#include "poly/sparse/scalars.hpp"

#include <algorithm>
#include <cmath>

namespace truncres::sparse {
namespace {

bool is_integer(const mpq_class& a) {
  return mpz_size(a.get_den_mpz_t()) == 1 && mpz_getlimbn(a.get_den_mpz_t(), 0) == 1;
}

std::size_t work_of_product(const mpq_class& a, const mpq_class& b) {
  // A gcd takes many times as long as a product.
  return (is_integer(a) && is_integer(b) ? 1 : 16) * product_work(limbs(a), limbs(b));
}

[[noreturn]] void refuse_zero_divisor() {
  throw InvalidInput("the denominator shares a factor with the modulus");
}

}  // namespace

const Field& rationals() {
  static const Field field(0);
  return field;
}

void WordScalars::assign(Element& a, const mpq_class& number) const {
  a = is_integer(number) ? mpz_fdiv_ui(number.get_num_mpz_t(), p_.value())
                         : field_.reduce(number).get_num().get_ui();
}

void WordScalars::invert(Element& a) const {
  a = p_.invert(a);
  if (a == 0) refuse_zero_divisor();
}

void GmpScalars::assign(Element& a, std::uint64_t word) const {
  a = word;
  settle(a);
}

void GmpScalars::assign(Element& a, const mpq_class& number) const {
  a = number;
  if (!field_.is_rational() && !is_integer(a)) a = field_.reduce(a);
  settle(a);
}

void GmpScalars::add(Element& a, const Element& b) const {
  quota_.work(limbs(b));
  if (is_integer(a) && is_integer(b)) {
    a.get_num() += b.get_num();
  } else {
    quota_.work(work_of_product(a, b));
    a += b;
  }
  settle(a);
}

void GmpScalars::negate(Element& a) const {
  a = -a;
  settle(a);
}

void GmpScalars::add_product(Element& a, const Element& b, const Element& c) const {
  if (is_integer(a) && is_integer(b) && is_integer(c)) {
    quota_.work(product_work(mpz_size(b.get_num_mpz_t()), mpz_size(c.get_num_mpz_t())));
    mpz_addmul(a.get_num_mpz_t(), b.get_num_mpz_t(), c.get_num_mpz_t());
  } else {
    quota_.work(work_of_product(b, c) + work_of_product(a, b));
    a += b * c;
  }
  settle(a);
}

mpq_class GmpScalars::prepare_divisor(Element b) const {
  if (!field_.is_rational()) invert(b);
  return b;
}

void GmpScalars::divide_exactly(Element& a, const Element& prepared) const {
  if (!field_.is_rational()) return multiply(a, prepared);
  quota_.work(work_of_product(a, prepared));
  mpz_divexact(a.get_num_mpz_t(), a.get_num_mpz_t(), prepared.get_num_mpz_t());
}

void GmpScalars::multiply(Element& a, const Element& b) const {
  quota_.work(work_of_product(a, b));
  if (is_integer(a) && is_integer(b)) {
    a.get_num() *= b.get_num();
  } else {
    a *= b;
  }
  settle(a);
}

void GmpScalars::raise(Element& a, std::uint64_t exponent) const {
  if (field_.is_rational()) {
    const double bits = std::max(log2_magnitude(a.get_num()), log2_magnitude(a.get_den()));
    quota_.check_number_bits(bits * static_cast<double>(exponent));
    mpz_pow_ui(a.get_num_mpz_t(), a.get_num_mpz_t(), exponent);
    mpz_pow_ui(a.get_den_mpz_t(), a.get_den_mpz_t(), exponent);
  } else {
    mpz_powm_ui(a.get_num_mpz_t(), a.get_num_mpz_t(), exponent,
                field_.characteristic().get_mpz_t());
  }
  settle(a);
}

void GmpScalars::invert(Element& a) const {
  if (field_.has_modulus() && gcd(a.get_num(), field_.characteristic()) != 1) refuse_zero_divisor();
  mpq_inv(a.get_mpq_t(), a.get_mpq_t());
  assign(a, a);
}

void GmpScalars::to_integer(mpz_class& integer, const Element& a, const mpz_class& denominator) {
  mpz_divexact(integer.get_mpz_t(), denominator.get_mpz_t(), a.get_den_mpz_t());
  integer *= a.get_num();
}

mpq_class GmpScalars::from_integer(const mpz_class& integer, const mpz_class& denominator) const {
  mpq_class a(integer, denominator);
  if (denominator != 1) a.canonicalize();
  settle(a);
  return a;
}

void GmpScalars::store(Polynomial& polynomial, std::size_t y_exponent,
                       std::vector<Element> row) const {
  // set_row reduces every entry in one call, which is only short enough for a light row.
  constexpr std::size_t most_limbs_at_once = 1 << 14;
  std::size_t weight = 0;
  for (const Element& a : row) weight += limbs(a);
  if (weight <= most_limbs_at_once) {
    quota_.work(weight);
    return polynomial.set_row(y_exponent, std::move(row));
  }
  // From the top, so that the row is allocated once.
  for (std::size_t i = row.size(); i-- > 0;) {
    quota_.work(limbs(row[i]));
    if (row[i] != 0) polynomial.add_term(row[i], i, y_exponent);
  }
}

void GmpScalars::settle(Element& a) const {
  quota_.work(limbs(a));
  if (!field_.is_rational()) {
    const mpz_class& p = field_.characteristic();
    if (a.get_num() < 0 || a.get_num() >= p) {
      quota_.work(8 + product_work(limbs(a), mpz_size(p.get_mpz_t())));
      mpz_mod(a.get_num_mpz_t(), a.get_num_mpz_t(), p.get_mpz_t());
    }
  } else if (limbs(a) * GMP_NUMB_BITS > quota_.limits().number_bits) {
    quota_.check_number_bits(static_cast<double>(
        std::max(mpz_sizeinbase(a.get_num_mpz_t(), 2), mpz_sizeinbase(a.get_den_mpz_t(), 2))));
  }
}

std::size_t product_work(std::size_t limbs, std::size_t other_limbs) {
  const auto [shorter, longer] = std::minmax(limbs, other_limbs);
  // Past a few dozen limbs, GMP is faster than the schoolbook method.
  return 1 + longer * (shorter < 36 ? shorter : saturate(6 * std::sqrt(shorter))) / 8;
}

double log2_magnitude(const mpz_class& integer) {
  if (integer == 0) return 0;
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, integer.get_mpz_t());
  return static_cast<double>(exponent) + std::log2(std::abs(mantissa));
}

}  // namespace truncres::sparse
