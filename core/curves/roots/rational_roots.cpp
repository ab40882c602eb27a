// A rational root is a root modulo every prime that does not divide the leading coefficient. If all
// roots modulo one such prime are simple, each lifts to one p-adic root, and no other can be
// rational.
#include "curves/roots/rational_roots.hpp"

#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <span>

namespace truncres::curves {
namespace {

/// About two polynomials in three have a root modulo a prime, so few get past this many by chance.
constexpr int trial_primes = 16;

/// Two primes seldom agree on more roots than this by chance.
constexpr std::size_t chance_roots = 8;

struct Residues {
  ulong prime;
  std::vector<ulong> roots;
  bool simple;
};

/// From this many coefficients and points on, FLINT's product tree is faster than Horner's rule.
constexpr std::size_t tree_length = 2048;

std::vector<ulong> values_modulo(std::span<const ulong> f, std::span<const ulong> points,
                                 nmod_t modulus) {
  std::vector<ulong> values(points.size());
  if (std::min(f.size(), points.size()) >= tree_length) {
    _nmod_poly_evaluate_nmod_vec_fast(values.data(), f.data(), std::ssize(f), points.data(),
                                      std::ssize(points), modulus);
    return values;
  }
  std::vector<ulong> ratios(points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
    ratios[i] = n_mulmod_precomp_shoup(points[i], modulus.n);
  for (std::size_t k = f.size(); k-- > 0;) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      const ulong sum = n_mulmod_shoup(points[i], values[i], ratios[i], modulus.n) + f[k];
      values[i] = std::min(sum, sum - modulus.n);
    }
  }
  return values;
}

/// The roots modulo a prime other than 0. There x^(p - 1) = 1, which shortens the polynomial.
Residues roots_modulo(const IntegerPolynomial& f, ulong prime, detail::Context& context) {
  nmod_t modulus;
  nmod_init(&modulus, prime);
  const slong length = std::min(f->length, static_cast<slong>(prime) - 1);
  std::vector<ulong> folded(length);
  std::vector<ulong> slope(length);  // x f'
  for (slong i = 0, place = 0; i < f->length; ++i, place = place + 1 == length ? 0 : place + 1) {
    if (fmpz_is_zero(f->coeffs + i) != 0) continue;
    const ulong a = fmpz_fdiv_ui(f->coeffs + i, prime);
    folded[place] = nmod_add(folded[place], a, modulus);
    slope[place] = nmod_add(slope[place], nmod_mul(a, i % prime, modulus), modulus);
  }
  Residues residues{prime, {}, true};
  const ulong batch = folded.size() < tree_length ? 32 : folded.size();
  for (ulong first = 1; first < prime && residues.simple; first += batch) {
    context.checkpoint();
    std::vector<ulong> points(std::min(batch, prime - first));
    std::iota(points.begin(), points.end(), first);
    const std::vector<ulong> values = values_modulo(folded, points, modulus);
    std::erase_if(points, [&](ulong point) { return values[point - first] != 0; });
    residues.simple = std::ranges::count(values_modulo(slope, points, modulus), 0) == 0;
    residues.roots.insert(residues.roots.end(), points.begin(), points.end());
  }
  return residues;
}

/// Replaces f by its quotient by den x - num, if that divides it. f(0) is not zero.
bool divide_out(IntegerPolynomial& f, const Rational& x, IntegerPolynomial& quotient) {
  if (fmpq_is_zero(x) != 0 || fmpz_divisible(f->coeffs, fmpq_numref(x)) == 0 ||
      fmpz_divisible(fmpz_poly_lead(f), fmpq_denref(x)) == 0) {
    return false;
  }
  // Dividing by the larger of the two ends a false trial early, but dividing by 1 is free.
  const bool downward =
      fmpz_is_one(fmpq_denref(x)) != 0 || fmpz_cmpabs(fmpq_denref(x), fmpq_numref(x)) >= 0;
  const slong degree = f->length - 1;
  const fmpz* divisor = downward ? fmpq_denref(x) : fmpq_numref(x);
  const fmpz* other = downward ? fmpq_numref(x) : fmpq_denref(x);
  fmpz_poly_fit_length(quotient, degree);
  _fmpz_poly_set_length(quotient, degree);
  Integer remainder;
  const fmpz* last = remainder;
  for (slong i = 0; i < degree; ++i) {
    fmpz* next = quotient->coeffs + (downward ? degree - 1 - i : i);
    fmpz_mul(next, last, other);
    fmpz_add(next, next, f->coeffs + (downward ? degree - i : i));
    if (fmpz_is_one(divisor) == 0) fmpz_tdiv_qr(next, remainder, next, divisor);
    if (fmpz_is_zero(remainder) == 0) return false;
    last = next;
  }
  fmpz_mul(remainder, last, other);
  fmpz_add(remainder, remainder, f->coeffs + (downward ? 0 : degree));
  if (fmpz_is_zero(remainder) == 0) return false;
  fmpz_poly_swap(f, quotient);  // up to its sign
  return true;
}

/// Lifts simple roots to the largest power of their prime below 2^62, which it returns.
ulong lift_in_words(const IntegerPolynomial& f, Residues& residues, detail::Context& context) {
  ulong power = residues.prime;
  int exponent = 1;
  for (; power < (ulong{1} << 62) / residues.prime; power *= residues.prime) ++exponent;
  nmod_t modulus;
  nmod_init(&modulus, power);
  std::vector<ulong> reduced(f->length);
  std::vector<ulong> derived(f->length - 1);
  for (slong i = 0; i < f->length; ++i) reduced[i] = fmpz_fdiv_ui(f->coeffs + i, power);
  _nmod_poly_derivative(derived.data(), reduced.data(), f->length, modulus);
  for (int known = 1; known < exponent; known *= 2) {
    context.checkpoint();
    const std::vector<ulong> values = values_modulo(reduced, residues.roots, modulus);
    if (std::ranges::all_of(values, [](ulong value) { return value == 0; })) break;
    const std::vector<ulong> slopes = values_modulo(derived, residues.roots, modulus);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const ulong step = nmod_mul(values[i], n_invmod(slopes[i], power), modulus);
      residues.roots[i] = nmod_sub(residues.roots[i], step, modulus);
    }
  }
  return power;
}

/// Squares the modulus of simple roots, by a step of Newton's iteration.
void lift(const IntegerPolynomial& f, std::span<Integer> roots, Integer& modulus,
          detail::Context& context) {
  const Integer old = modulus;
  fmpz_mul(modulus, old, old);
  IntegerPolynomial reduced;
  fmpz_poly_scalar_smod_fmpz(reduced, f, modulus);
  for (Integer& root : roots) {
    Integer value;
    Integer slope;
    for (slong i = reduced->length; i-- > 0;) {
      if (i % 64 == 0) context.checkpoint();
      fmpz_mul(slope, slope, root);
      fmpz_add(slope, slope, value);
      fmpz_mod(slope, slope, old);
      fmpz_mul(value, value, root);
      fmpz_add(value, value, reduced->coeffs + i);
      fmpz_mod(value, value, modulus);
    }
    fmpz_invmod(slope, slope, old);
    fmpz_submul(root, value, slope);
    fmpz_mod(root, root, modulus);
  }
}

/// Lifts each root until it shows itself as a fraction, or is too long to be one.
void add_fractions(IntegerPolynomial f, Residues residues, std::vector<Rational>& found,
                   detail::Context& context) {
  Integer modulus;
  fmpz_set_ui(modulus, lift_in_words(f, residues, context));
  std::vector<Integer> roots(residues.roots.size());
  for (std::size_t i = 0; i < roots.size(); ++i) fmpz_set_ui(roots[i], residues.roots[i]);
  IntegerPolynomial scratch;
  for (Rational x;; lift(f, roots, modulus, context)) {
    std::erase_if(roots, [&](const Integer& root) {
      context.checkpoint();
      if (fmpq_reconstruct_fmpz(x, root, modulus) == 0 || !divide_out(f, x, scratch)) return false;
      found.push_back(x);
      return true;
    });
    const auto longest = std::max(fmpz_bits(f->coeffs), fmpz_bits(fmpz_poly_lead(f)));
    if (roots.empty() || fmpz_bits(modulus) > 2 * longest + 2) return;
  }
}

/// Of the primes that were tried, the one with the fewest roots, all simple.
Residues fewest_residues(const IntegerPolynomial& f, detail::Context& context) {
  std::optional<Residues> best;
  ulong prime = 2;
  for (int tried = 0; tried < trial_primes || !best;) {
    prime = n_nextprime(tried < trial_primes ? prime : prime + prime / 2, 1);
    if (fmpz_fdiv_ui(f->coeffs, prime) == 0 || fmpz_fdiv_ui(fmpz_poly_lead(f), prime) == 0)
      continue;
    ++tried;
    Residues residues = roots_modulo(f, prime, context);
    if (residues.roots.empty()) return residues;
    if (best && best->roots.size() == residues.roots.size() && residues.roots.size() > chance_roots)
      break;
    if (residues.simple && (!best || residues.roots.size() < best->roots.size()))
      best = std::move(residues);
  }
  return *best;
}

}  // namespace

std::vector<Rational> rational_roots(const IntegerPolynomial& polynomial,
                                     detail::Context& context) {
  std::vector<Rational> roots;
  IntegerPolynomial shifted;
  if (fmpz_is_zero(polynomial->coeffs) != 0) {
    roots.emplace_back();
    fmpz_poly_shift_right(shifted, polynomial, 1);
  }
  const IntegerPolynomial& f = roots.empty() ? polynomial : shifted;
  if (f->length == 2) {
    Rational& root = roots.emplace_back();
    fmpq_set_fmpz_frac(root, f->coeffs, f->coeffs + 1);
    fmpq_neg(root, root);
  } else if (f->length > 2) {
    Residues residues = fewest_residues(f, context);
    if (!residues.roots.empty()) add_fractions(f, std::move(residues), roots, context);
  }
  std::ranges::sort(roots, [](const Rational& a, const Rational& b) { return fmpq_cmp(a, b) < 0; });
  return roots;
}

}  // namespace truncres::curves
