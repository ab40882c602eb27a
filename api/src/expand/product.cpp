#include "expand/product.hpp"

#include <bit>
#include <cmath>

#include "expand/kronecker.hpp"
#include "expand/lattice.hpp"
#include "expand/rings.hpp"

namespace truncres::api {
namespace {

// Rough times in nanoseconds, to choose between the two products.
constexpr double kronecker_set_up = 1000;
constexpr double kronecker_per_slot_byte = 20;
constexpr double sparse_per_pair = 60;
constexpr double sparse_per_pair_byte = 2;

template <class Ring>
double term_count(const Terms<Ring>& terms) {
  return static_cast<double>(terms.size());
}

template <class Ring>
std::uint64_t degree_x(const Terms<Ring>& terms) {
  std::uint32_t degree = 0;
  for (const Monomial<Ring>& term : terms) degree = std::max(degree, term.x);
  return degree;
}

/// Refuses a result of these degrees and this many terms, of `bits` each over the rationals.
template <class Ring>
void check_result(const Ring& ring, std::uint64_t x_degree, std::uint64_t y_degree, double terms,
                  double bits) {
  const Field& field = ring.field();
  if (!field.is_rational())
    bits = field.is_word_size() ? 0 : log2_magnitude(field.characteristic());
  const auto fixed = static_cast<double>(sizeof(Monomial<Ring>) + heap_bytes(Monomial<Ring>{}));
  static_cast<void>(ring.meter().checked_degree(std::max(x_degree, y_degree)));
  ring.meter().check_expansion(terms * (fixed + bits / 8));
}

/// The ways to choose `exponent` of `terms` terms with repeats: a bound on the terms of a power.
double multiset_count(double terms, double exponent) {
  double count = 1;
  for (std::size_t i = 1; i <= saturate(std::min(terms - 1, exponent)) && count < 0x1p63; ++i) {
    count *= (terms + exponent) / static_cast<double>(i) - 1;
  }
  return count;
}

/// Powers are taken digit by digit in this radix: modulo p, f(x, y)^p is f(x^p, y^p).
std::uint32_t radix_for(const Field& field, std::uint32_t exponent) {
  const bool small = !field.is_rational() && field.characteristic() <= exponent;
  return small ? static_cast<std::uint32_t>(field.characteristic().get_ui()) : exponent + 1;
}

template <class Ring>
Terms<Ring> power_by_squaring(const Ring& ring, const Terms<Ring>& base, std::uint32_t exponent) {
  Terms<Ring> result(ring.meter());
  result.push_back({1});
  for (std::uint32_t bit = std::bit_floor(exponent); bit != 0; bit /= 2) {
    result = product(ring, result, result);
    if ((exponent & bit) != 0) result = product(ring, result, base);
  }
  return result;
}

}  // namespace

template <class Ring>
Terms<Ring> product(const Ring& ring, const Terms<Ring>& a, const Terms<Ring>& b) {
  if (a.empty() || b.empty()) return Terms<Ring>(ring.meter());
  const Factor<Ring> first(ring, a);
  const Factor<Ring> second(ring, b);
  const Lattice lattice = Lattice::fit(a, b);
  const double pairs = term_count(a) * term_count(b);
  check_result(ring, degree_x(a) + degree_x(b), a.back().y + b.back().y,
               std::min(pairs, lattice.size()), first.size.bits + second.size.bits);

  const auto slot = static_cast<double>(slot_bytes(first, second));
  const bool dense = kronecker_set_up + lattice.size() * slot * kronecker_per_slot_byte <
                     pairs * (sparse_per_pair + slot * sparse_per_pair_byte);
  if (dense && first.size.denominator && second.size.denominator) {
    return kronecker_product(ring, first, second, lattice);
  }
  return sparse_product(ring, a, b);
}

template <class Ring>
void check_power(const Ring& ring, const Terms<Ring>& base, std::uint64_t exponent) {
  const std::uint32_t n = ring.meter().checked_degree(exponent);
  const std::uint32_t radix = radix_for(ring.field(), n);
  double choices = 1;
  for (std::uint32_t rest = n; rest != 0; rest /= radix) {
    choices *= multiset_count(term_count(base), rest % radix);
  }
  const Lattice::Patch patch = Lattice::fit(base, base).first();
  const double points =
      static_cast<double>(n * patch.rows + 1) * static_cast<double>(n * patch.columns + 1);
  const Height size = height(ring, base);
  const double bits =
      size.bits + std::log2(term_count(base)) + log2_magnitude(size.denominator.value_or(1));
  check_result(ring, degree_x(base) * n, base.back().y * exponent, std::min(choices, points),
               n * bits);
}

template <class Ring>
Terms<Ring> power(const Ring& ring, const Terms<Ring>& base, std::uint32_t exponent) {
  const std::uint32_t radix = radix_for(ring.field(), exponent);
  if (exponent < radix) return power_by_squaring(ring, base, exponent);
  Terms<Ring> upper = power(ring, base, exponent / radix);
  for (Monomial<Ring>& term : upper) {
    term.x *= radix;
    term.y *= radix;
  }
  return product(ring, upper, power_by_squaring(ring, base, exponent % radix));
}

template Terms<WordRing> product(const WordRing&, const Terms<WordRing>&, const Terms<WordRing>&);
template void check_power(const WordRing&, const Terms<WordRing>&, std::uint64_t);
template void check_power(const NumberRing&, const Terms<NumberRing>&, std::uint64_t);
template Terms<WordRing> power(const WordRing&, const Terms<WordRing>&, std::uint32_t);
template Terms<NumberRing> product(const NumberRing&, const Terms<NumberRing>&,
                                   const Terms<NumberRing>&);
template Terms<NumberRing> power(const NumberRing&, const Terms<NumberRing>&, std::uint32_t);

}  // namespace truncres::api
