#include "poly/sparse/product.hpp"

#include <bit>
#include <cmath>
#include <vector>

#include "poly/sparse/exponent_grid.hpp"
#include "poly/sparse/kronecker.hpp"
#include "poly/sparse/named.hpp"
#include "poly/sparse/scalars.hpp"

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

/// The highest exponents in a combined list that is not zero, or bounds on those of a product.
struct Degrees {
  template <class Scalars>
  Degrees(const Scalars& scalars, const Terms<Scalars>& terms) : y(terms.back().y) {
    for (const SparseTerm<Scalars>& term : terms) x = std::max<std::uint64_t>(x, term.x);
    if constexpr (has_names<Scalars>) {
      names.resize(scalars.packing().size());
      for (const SparseTerm<Scalars>& term : terms) {
        scalars.quota().work(names.size());
        std::uint64_t sum = std::uint64_t{term.x} + term.y;
        for (std::size_t name = 0; name < names.size(); ++name) {
          const std::uint64_t exponent = scalars.packing().get(term.names, name);
          names[name] = std::max(names[name], exponent);
          sum += exponent;
        }
        total = std::max(total, static_cast<double>(sum));
      }
    }
  }

  void multiply(const Degrees& factor) {
    x += factor.x;
    y += factor.y;
    total += factor.total;
    for (std::size_t name = 0; name < names.size(); ++name) names[name] += factor.names[name];
  }

  void raise(std::uint32_t exponent) {
    x *= exponent;
    y *= exponent;
    total *= exponent;
    for (std::uint64_t& degree : names) degree *= exponent;
  }

  /// How many monomials have at most the total degree. Only of use with names.
  [[nodiscard]] double simplex() const {
    const auto occurring = std::ranges::count_if(names, [](auto degree) { return degree > 0; });
    return multiset_count(static_cast<double>(occurring + (x > 0 ? 1 : 0) + (y > 0 ? 2 : 1)),
                          total);
  }

  std::uint64_t x = 0;
  std::uint64_t y = 0;
  std::vector<std::uint64_t> names;
  double total = 0;
};

/// Refuses a result of these degrees and this many terms, of `bits` each over the rationals.
template <class Scalars>
void check_result(const Scalars& scalars, const Degrees& degrees, double terms, double bits) {
  const Field& field = scalars.field();
  if (!field.is_rational())
    bits = field.is_word_size() ? 0 : log2_magnitude(field.characteristic());
  const auto fixed =
      static_cast<double>(sizeof(SparseTerm<Scalars>) + heap_bytes(SparseTerm<Scalars>{}));
  static_cast<void>(scalars.quota().checked_degree(std::max(degrees.x, degrees.y)));
  if constexpr (has_names<Scalars>) {
    for (std::size_t name = 0; name < degrees.names.size(); ++name) {
      static_cast<void>(scalars.checked_exponent(name, degrees.names[name]));
    }
    terms = std::min(terms, degrees.simplex());
    bits += 32 * static_cast<double>(degrees.names.size());
  }
  scalars.quota().check_expansion(terms * (fixed + bits / 8));
}

/// Powers are taken digit by digit in this radix: modulo a prime p, f(x, y)^p is f(x^p, y^p), and
/// likewise for the names.
std::uint32_t radix_for(const Field& field, std::uint32_t exponent) {
  const bool small =
      !field.is_rational() && !field.has_modulus() && field.characteristic() <= exponent;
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

double multiset_count(double things, double count) {
  double ways = 1;
  for (std::size_t i = 1; i <= saturate(std::min(things - 1, count)) && ways < 0x1p63; ++i) {
    ways *= (things + count) / static_cast<double>(i) - 1;
  }
  return ways;
}

template <class Scalars>
Terms<Scalars> product(const Scalars& scalars, const Terms<Scalars>& a, const Terms<Scalars>& b) {
  if (a.empty() || b.empty()) return Terms<Scalars>(scalars.quota());
  const SizedFactor<Scalars> first(scalars, a);
  const SizedFactor<Scalars> second(scalars, b);
  Degrees degrees(scalars, a);
  degrees.multiply({scalars, b});
  ExponentGrid grid = ExponentGrid::fit(a, b);
  if constexpr (has_names<Scalars>) grid.add_names(scalars.packing(), degrees.names);
  const double pairs = term_count(a) * term_count(b);
  check_result(scalars, degrees, std::min(pairs, grid.size()), first.size.bits + second.size.bits);

  const auto slot = static_cast<double>(slot_bytes(first, second));
  const bool dense = kronecker_set_up + grid.size() * slot * kronecker_per_slot_byte <
                     pairs * (sparse_per_pair + slot * sparse_per_pair_byte);
  Terms<Scalars> result = dense && first.size.denominator && second.size.denominator
                              ? kronecker_product(scalars, first, second, grid)
                              : termwise_product(scalars, a, b);
  reduce(scalars, result);
  return result;
}

template <class Scalars>
void check_power(const Scalars& scalars, const Terms<Scalars>& base, std::uint64_t exponent) {
  Degrees degrees(scalars, base);
  // No degree grows in a power of an element of an extension.
  const bool is_free = is_constant(scalars, base.back()) && exponent <= Quota::highest_degree;
  const auto n =
      is_free ? static_cast<std::uint32_t>(exponent) : scalars.quota().checked_degree(exponent);
  degrees.raise(n);
  const std::uint32_t radix = radix_for(scalars.field(), n);
  double choices = 1;
  for (std::uint32_t rest = n; rest != 0; rest /= radix) {
    choices *= multiset_count(term_count(base), rest % radix);
  }
  const ExponentGrid::Patch patch = ExponentGrid::fit(base, base).first();
  double points =
      static_cast<double>(n * patch.rows + 1) * static_cast<double>(n * patch.columns + 1);
  if constexpr (has_names<Scalars>) {
    if (scalars.has_generator() && degrees.names[0] >= scalars.degree()) {
      degrees.names[0] = scalars.degree() - 1;
      choices *= static_cast<double>(scalars.degree());
    }
    for (const std::uint64_t degree : degrees.names) points *= static_cast<double>(degree + 1);
  }
  const CoefficientSize size = coefficient_size(scalars, base);
  const double bits =
      size.bits + std::log2(term_count(base)) + log2_magnitude(size.denominator.value_or(1));
  check_result(scalars, degrees, std::min(choices, points), n * bits);
}

template <class Scalars>
Terms<Scalars> power(const Scalars& scalars, const Terms<Scalars>& base, std::uint32_t exponent) {
  const std::uint32_t radix = radix_for(scalars.field(), exponent);
  if (exponent < radix || is_constant(scalars, base.back()))
    return power_by_squaring(scalars, base, exponent);
  Terms<Scalars> upper = power(scalars, base, exponent / radix);
  for (SparseTerm<Scalars>& term : upper) {
    term.x *= radix;
    term.y *= radix;
    if constexpr (has_names<Scalars>) scalars.raise_names(term.names, radix);
  }
  reduce(scalars, upper);
  return product(scalars, upper, power_by_squaring(scalars, base, exponent % radix));
}

template Terms<WordScalars> product(const WordScalars&, const Terms<WordScalars>&,
                                    const Terms<WordScalars>&);
template void check_power(const WordScalars&, const Terms<WordScalars>&, std::uint64_t);
template Terms<WordScalars> power(const WordScalars&, const Terms<WordScalars>&, std::uint32_t);
template Terms<GmpScalars> product(const GmpScalars&, const Terms<GmpScalars>&,
                                   const Terms<GmpScalars>&);
template void check_power(const GmpScalars&, const Terms<GmpScalars>&, std::uint64_t);
template Terms<GmpScalars> power(const GmpScalars&, const Terms<GmpScalars>&, std::uint32_t);
template Terms<NamedWords> product(const NamedWords&, const Terms<NamedWords>&,
                                   const Terms<NamedWords>&);
template void check_power(const NamedWords&, const Terms<NamedWords>&, std::uint64_t);
template Terms<NamedWords> power(const NamedWords&, const Terms<NamedWords>&, std::uint32_t);
template Terms<NamedGmp> product(const NamedGmp&, const Terms<NamedGmp>&, const Terms<NamedGmp>&);
template void check_power(const NamedGmp&, const Terms<NamedGmp>&, std::uint64_t);
template Terms<NamedGmp> power(const NamedGmp&, const Terms<NamedGmp>&, std::uint32_t);

}  // namespace truncres::sparse
