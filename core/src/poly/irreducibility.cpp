#include "poly/irreducibility.hpp"

#include <NTL/GF2XFactoring.h>
#include <NTL/ZZXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace truncres::detail {
namespace {

NTL::ZZ to_ntl(const mpz_class& a) {
  std::vector<unsigned char> bytes(mpz_sizeinbase(a.get_mpz_t(), 256));
  mpz_export(bytes.data(), nullptr, -1, 1, 0, 0, a.get_mpz_t());
  return sgn(a) * NTL::ZZFromBytes(bytes.data(), std::ssize(bytes));
}

mpz_class to_gmp(const NTL::ZZ& a) {
  std::vector<unsigned char> bytes(NTL::NumBytes(a));
  NTL::BytesFromZZ(bytes.data(), a, std::ssize(bytes));
  mpz_class magnitude;
  mpz_import(magnitude.get_mpz_t(), bytes.size(), -1, 1, 0, 0, bytes.data());
  return NTL::sign(a) * magnitude;
}

/// Times its common denominator.
NTL::ZZX to_ntl(const Coordinates& polynomial) {
  mpz_class denominator = 1;
  for (const mpq_class& c : polynomial) denominator = lcm(denominator, c.get_den());
  NTL::ZZX result;
  for (long i = std::ssize(polynomial); i-- > 0;) {
    const mpq_class& c = polynomial[i];
    SetCoeff(result, i, to_ntl(mpz_class(denominator / c.get_den() * c.get_num())));
  }
  return result;
}

/// The factor of the lowest degree, unless it is all there is.
template <class Factors>
std::optional<Coordinates> lowest_factor(const Factors& factors) {
  if (factors.length() == 1 && factors[0].b == 1) return {};
  const auto& factor =
      std::ranges::min_element(factors, {}, [](const auto& entry) { return deg(entry.a); })->a;
  Coordinates result;
  for (long i = 0; i <= deg(factor); ++i) {
    result.emplace_back(to_gmp(NTL::conv<NTL::ZZ>(coeff(factor, i))));
  }
  return result;
}

/// Calls `use` on the monic image in the one of NTL's types that suits the prime.
template <class Use>
auto modulo_prime(const Field& field, const NTL::ZZX& polynomial, const Use& use) {
  const auto use_monic = [&](auto image) {
    MakeMonic(image);
    return use(image);
  };
  const mpz_class& p = field.characteristic();
  if (p == 2) {
    NTL::GF2X image;
    for (long i = deg(polynomial); i >= 0; --i) SetCoeff(image, i, IsOdd(polynomial[i]));
    return use(image);
  }
  if (p < NTL_SP_BOUND) {
    const NTL::zz_pPush modulus(p.get_si());
    return use_monic(NTL::conv<NTL::zz_pX>(polynomial));
  }
  const NTL::ZZ_pPush modulus(to_ntl(p));
  return use_monic(NTL::conv<NTL::ZZ_pX>(polynomial));
}

double bits_in(const mpz_class& a) { return static_cast<double>(mpz_sizeinbase(a.get_mpz_t(), 2)); }

}  // namespace

std::optional<Coordinates> proper_factor(const Field& field, const Coordinates& polynomial) {
  if (polynomial.size() == 2) return {};
  if (!field.is_rational()) {
    return modulo_prime(field, to_ntl(polynomial),
                        [](const auto& image) { return lowest_factor(CanZass(image)); });
  }
  NTL::ZZ content;
  NTL::vec_pair_ZZX_long factors;
  factor(content, factors, to_ntl(polynomial));
  return lowest_factor(factors);
}

// Fitted from above to the slowest inputs that we found: products of linear factors over a prime
// field, and over the rationals Swinnerton-Dyer polynomials, which split modulo every prime.
double factoring_seconds(const Field& field, const Coordinates& polynomial) {
  const auto n = static_cast<double>(polynomial.size());
  if (n <= 2) return 0;
  if (field.is_rational()) {
    double numerator_bits = 0;
    double denominator_bits = 0;
    for (const mpq_class& c : polynomial) {
      numerator_bits = std::max(numerator_bits, bits_in(c.get_num()));
      denominator_bits += bits_in(c.get_den()) - 1;
    }
    const double words = 1 + (numerator_bits + denominator_bits) / 64;
    return 2.5e-7 * n * n * n + 2e-7 * n * n * std::pow(words, 1.4);
  }
  if (field.characteristic() == 2) return 2e-8 * n * n;
  const double bits = bits_in(field.characteristic());
  const double element = bits <= NTL_SP_NBITS ? 1 : 3 + std::pow(bits / 64, 1.5) / 2;
  return 2.2e-7 * element * n * (bits * std::log2(n) + n);
}

// Most fields have an irreducible trinomial. Where none turns up, more terms are allowed.
Coordinates find_irreducible(const Field& field, std::size_t degree, const Control& control) {
  std::mt19937_64 random(degree);
  for (std::size_t tried = 0;; ++tried) {
    control.checkpoint();
    Coordinates candidate(degree + 1);
    candidate.back() = 1;
    const auto draw = [&] { return field.reduce(1 + random() % (1 + tried)); };
    candidate.front() = draw();
    for (std::size_t terms = 1 + tried / (2 * degree); terms > 0; --terms) {
      candidate[random() % std::min(degree, 2 + tried)] = draw();
    }
    const auto is_irreducible = [](const auto& image) { return IterIrredTest(image) != 0; };
    if (modulo_prime(field, to_ntl(candidate), is_irreducible)) return candidate;
  }
}

}  // namespace truncres::detail
