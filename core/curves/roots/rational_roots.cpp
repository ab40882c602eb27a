// A rational root is a root modulo every prime that does not divide the leading coefficient. If all
// roots modulo one such prime are simple, each lifts to one p-adic root, and no other can be
// rational.
#include "curves/roots/rational_roots.hpp"

#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <numeric>
#include <optional>

namespace truncres::curves {
namespace {

/// About two polynomials in three have a root modulo a prime, so few get past this many by chance.
constexpr int trial_primes = 16;

struct Residues {
  ulong prime;
  std::vector<ulong> roots;
  bool simple;
};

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
  std::vector<ulong> points;
  std::vector<ulong> values(std::max<slong>(length, 64));
  const auto evaluate =
      length < 256 ? _nmod_poly_evaluate_nmod_vec_iter : _nmod_poly_evaluate_nmod_vec_fast;
  for (ulong first = 1; first < prime && residues.simple; first += points.size()) {
    context.checkpoint();
    points.resize(std::min(values.size(), prime - first));
    std::iota(points.begin(), points.end(), first);
    evaluate(values.data(), folded.data(), length, points.data(), std::ssize(points), modulus);
    for (std::size_t i = 0; i < points.size() && residues.simple; ++i) {
      if (values[i] != 0) continue;
      residues.roots.push_back(points[i]);
      residues.simple = _nmod_poly_evaluate_nmod(slope.data(), length, points[i], modulus) != 0;
    }
  }
  return residues;
}

bool is_root(const IntegerPolynomial& f, const Rational& x) {
  if (fmpq_is_zero(x) != 0 || fmpz_divisible(f->coeffs, fmpq_numref(x)) == 0 ||
      fmpz_divisible(fmpz_poly_lead(f), fmpq_denref(x)) == 0) {
    return false;
  }
  Rational value;
  fmpz_poly_evaluate_fmpq(value, f, x);
  return fmpq_is_zero(value) != 0;
}

/// Newton's iteration, until the root shows itself as a fraction or is too long to be one.
std::optional<Rational> lift(const IntegerPolynomial& f, ulong residue, ulong prime,
                             detail::Context& context) {
  const auto longest = std::max(fmpz_bits(f->coeffs), fmpz_bits(fmpz_poly_lead(f)));
  Integer root;
  Integer modulus;
  fmpz_set_ui(root, residue);
  fmpz_set_ui(modulus, prime);
  for (Rational x;;) {
    if (fmpq_reconstruct_fmpz(x, root, modulus) != 0 && is_root(f, x)) return x;
    if (fmpz_bits(modulus) > 2 * longest + 2) return std::nullopt;
    fmpz_mul(modulus, modulus, modulus);
    Integer value;
    Integer slope;
    for (slong i = f->length; i-- > 0;) {
      if (i % 64 == 0) context.checkpoint();
      fmpz_mul(slope, slope, root);
      fmpz_add(slope, slope, value);
      fmpz_mod(slope, slope, modulus);
      fmpz_mul(value, value, root);
      fmpz_add(value, value, f->coeffs + i);
      fmpz_mod(value, value, modulus);
    }
    fmpz_invmod(slope, slope, modulus);
    fmpz_submul(root, value, slope);
    fmpz_mod(root, root, modulus);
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
    const Residues residues = fewest_residues(f, context);
    for (const ulong residue : residues.roots) {
      if (auto root = lift(f, residue, residues.prime, context)) roots.push_back(std::move(*root));
    }
  }
  std::ranges::sort(roots, [](const Rational& a, const Rational& b) { return fmpq_cmp(a, b) < 0; });
  return roots;
}

}  // namespace truncres::curves
