#include "sparse/product.hpp"

#include <bit>
#include <cmath>

#include "sparse/exponent_grid.hpp"
#include "sparse/kronecker.hpp"
#include "sparse/scalars.hpp"

namespace truncres::sparse {
namespace {

// Rough times in nanoseconds, to choose between the two products.
constexpr double kronecker_set_up = 1000;
constexpr double kronecker_per_slot_byte = 20;
constexpr double sparse_per_pair = 15;
constexpr double sparse_per_pair_byte = 1;

template <class Scalars>
double term_count(const Terms<Scalars>& terms) {
  return static_cast<double>(terms.size());
}

template <class Scalars>
std::uint64_t degree_x(const Terms<Scalars>& terms) {
  std::uint32_t degree = 0;
  for (const SparseTerm<Scalars>& term : terms) degree = std::max(degree, term.x);
  return degree;
}

/// Refuses a result of these degrees and this many terms, of `bits` each over the rationals.
template <class Scalars>
void check_result(const Scalars& scalars, std::uint64_t x_degree, std::uint64_t y_degree,
                  double terms, double bits) {
  const Field& field = scalars.field();
  if (!field.is_rational())
    bits = field.is_word_size() ? 0 : log2_magnitude(field.characteristic());
  const auto fixed =
      static_cast<double>(sizeof(SparseTerm<Scalars>) + heap_bytes(SparseTerm<Scalars>{}));
  static_cast<void>(scalars.quota().checked_degree(std::max(x_degree, y_degree)));
  scalars.quota().check_expansion(terms * (fixed + bits / 8));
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

template <class Scalars>
Terms<Scalars> power_by_squaring(const Scalars& scalars, const Terms<Scalars>& base,
                                 std::uint32_t exponent) {
  Terms<Scalars> result(scalars.quota());
  result.push_back({1});
  for (std::uint32_t bit = std::bit_floor(exponent); bit != 0; bit /= 2) {
    result = product(scalars, result, result);
    if ((exponent & bit) != 0) result = product(scalars, result, base);
  }
  return result;
}

}  // namespace

template <class Scalars>
Terms<Scalars> product(const Scalars& scalars, const Terms<Scalars>& a, const Terms<Scalars>& b) {
  if (a.empty() || b.empty()) return Terms<Scalars>(scalars.quota());
  const SizedFactor<Scalars> first(scalars, a);
  const SizedFactor<Scalars> second(scalars, b);
  const ExponentGrid grid = ExponentGrid::fit(a, b);
  const double pairs = term_count(a) * term_count(b);
  check_result(scalars, degree_x(a) + degree_x(b), a.back().y + b.back().y,
               std::min(pairs, grid.size()), first.size.bits + second.size.bits);

  const auto slot = static_cast<double>(slot_bytes(first, second));
  const bool dense = kronecker_set_up + grid.size() * slot * kronecker_per_slot_byte <
                     pairs * (sparse_per_pair + slot * sparse_per_pair_byte);
  if (dense && first.size.denominator && second.size.denominator) {
    return kronecker_product(scalars, first, second, grid);
  }
  return termwise_product(scalars, a, b);
}

template <class Scalars>
void check_power(const Scalars& scalars, const Terms<Scalars>& base, std::uint64_t exponent) {
  const std::uint32_t n = scalars.quota().checked_degree(exponent);
  const std::uint32_t radix = radix_for(scalars.field(), n);
  double choices = 1;
  for (std::uint32_t rest = n; rest != 0; rest /= radix) {
    choices *= multiset_count(term_count(base), rest % radix);
  }
  const ExponentGrid::Patch patch = ExponentGrid::fit(base, base).first();
  const double points =
      static_cast<double>(n * patch.rows + 1) * static_cast<double>(n * patch.columns + 1);
  const CoefficientSize size = coefficient_size(scalars, base);
  const double bits =
      size.bits + std::log2(term_count(base)) + log2_magnitude(size.denominator.value_or(1));
  check_result(scalars, degree_x(base) * n, base.back().y * exponent, std::min(choices, points),
               n * bits);
}

template <class Scalars>
Terms<Scalars> power(const Scalars& scalars, const Terms<Scalars>& base, std::uint32_t exponent) {
  const std::uint32_t radix = radix_for(scalars.field(), exponent);
  if (exponent < radix) return power_by_squaring(scalars, base, exponent);
  Terms<Scalars> upper = power(scalars, base, exponent / radix);
  for (SparseTerm<Scalars>& term : upper) {
    term.x *= radix;
    term.y *= radix;
  }
  return product(scalars, upper, power_by_squaring(scalars, base, exponent % radix));
}

template Terms<WordScalars> product(const WordScalars&, const Terms<WordScalars>&,
                                    const Terms<WordScalars>&);
template void check_power(const WordScalars&, const Terms<WordScalars>&, std::uint64_t);
template void check_power(const GmpScalars&, const Terms<GmpScalars>&, std::uint64_t);
template Terms<WordScalars> power(const WordScalars&, const Terms<WordScalars>&, std::uint32_t);
template Terms<GmpScalars> product(const GmpScalars&, const Terms<GmpScalars>&,
                                   const Terms<GmpScalars>&);
template Terms<GmpScalars> power(const GmpScalars&, const Terms<GmpScalars>&, std::uint32_t);

}  // namespace truncres::sparse
