#include "poly/irreducibility.hpp"

#include <NTL/GF2XFactoring.h>
#include <NTL/ZZXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "poly/ben_or.hpp"
#include "runtime/abortable.hpp"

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

/// The factor of the lowest degree, unless that is the `degree` of the whole.
template <class Factors>
std::optional<Coordinates> lowest_factor(const Factors& factors, long degree) {
  const auto& factor =
      std::ranges::min_element(factors, {}, [](const auto& entry) { return deg(entry.a); })->a;
  if (deg(factor) == degree) return {};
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

/// Whether one prime shows that no factor is repeated, as it nearly always does if that is so.
bool is_plainly_square_free(const NTL::ZZX& f) {
  const NTL::zz_pPush modulus(NTL::INIT_FFT, 0);
  const auto image = NTL::conv<NTL::zz_pX>(f);
  return deg(image) == deg(f) && deg(GCD(image, diff(image))) == 0;
}

NTL::ZZ at_power_of_two(const NTL::ZZX& f, long bits) {
  NTL::ZZ value;
  for (long i = deg(f); i >= 0; --i) value = (value << bits) + f[i];
  return value;
}

/// The inverse of at_power_of_two, for coefficients of either sign below half of that power.
NTL::ZZX from_digits(NTL::ZZ value, long bits) {
  NTL::ZZX f;
  for (long i = 0; !IsZero(value); ++i) {
    NTL::ZZ digit = trunc_ZZ(value, bits);
    value >>= bits;
    if (NumBits(digit) == bits) {
      digit -= NTL::power2_ZZ(bits);
      ++value;
    }
    SetCoeff(f, i, digit);
  }
  return f;
}

/// f / gcd(f, f'). NTL's own gcd aborts past about a million bits, so this one is that of Char,
/// Geddes and Gonnet: the gcd of the two values at a point beyond twice the coefficients of f, read
/// as a polynomial, is right if it divides both.
NTL::ZZX square_free_part(const NTL::ZZX& f) {
  if (is_plainly_square_free(f)) return f;
  const NTL::ZZX derivative = diff(f);
  for (long bits = MaxBits(f) + 64;; bits += bits / 2) {
    const NTL::ZZ common = GCD(at_power_of_two(f, bits), at_power_of_two(derivative, bits));
    const NTL::ZZX candidate = PrimitivePart(from_digits(common, bits));
    NTL::ZZX quotient;
    if (PlainDivide(quotient, derivative, candidate) != 0 &&
        PlainDivide(quotient, f, candidate) != 0) {
      return quotient;
    }
  }
}

double bits_in(const mpz_class& a) { return static_cast<double>(mpz_sizeinbase(a.get_mpz_t(), 2)); }

}  // namespace

std::optional<Coordinates> proper_factor(const Field& field, const Coordinates& polynomial) {
  const long degree = std::ssize(polynomial) - 1;
  if (degree == 1 || is_plainly_irreducible(field, polynomial)) return {};
  before_abortable_call();
  if (!field.is_rational()) {
    return modulo_prime(field, to_ntl(polynomial),
                        [&](const auto& image) { return lowest_factor(CanZass(image), degree); });
  }
  NTL::ZZ content;
  NTL::vec_pair_ZZX_long factors;
  factor(content, factors, square_free_part(PrimitivePart(to_ntl(polynomial))));
  // Of several with that degree, one that is short enough to read.
  std::ranges::stable_sort(factors, {}, [](const auto& entry) { return MaxBits(entry.a) / 64; });
  return lowest_factor(factors, degree);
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
  before_abortable_call();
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
