#include "poly/sparse/kronecker.hpp"

#include "poly/sparse/long_product.hpp"
#include "poly/sparse/named.hpp"

namespace truncres::sparse {
namespace {

static_assert(std::endian::native == std::endian::little, "slots are copied as bytes");

/// The factors, the product and the multiplication's scratch, in sizes of the product.
constexpr double peak_in_products = 8;

mp_size_t limbs_for(std::size_t bytes) { return static_cast<mp_size_t>(bytes / 8 + 1); }

/// Gives `number` at least `bytes` zero bytes to write in, until mpz_limbs_finish.
char* zeroed(mpz_class& number, std::size_t bytes, Quota& quota) {
  const mp_size_t size = limbs_for(bytes);
  mp_limb_t* limbs = mpz_limbs_write(number.get_mpz_t(), size);
  for (mp_size_t i = 0; i < size; ++i, quota.work()) limbs[i] = 0;
  return reinterpret_cast<char*>(limbs);
}

std::string_view bytes_of(const mpz_class& number) {
  return {reinterpret_cast<const char*>(mpz_limbs_read(number.get_mpz_t())),
          mpz_size(number.get_mpz_t()) * sizeof(mp_limb_t)};
}

template <class Scalars>
mpz_class pack(const Scalars& scalars, const SizedFactor<Scalars>& factor, const ExponentGrid& grid,
               const ExponentGrid::Patch& patch, std::size_t slot) {
  const std::size_t bytes = (grid.index(patch, factor.terms.back()) + 1) * slot;
  const std::size_t negative_bytes = scalars.field().is_rational() ? bytes : 0;
  mpz_class positive;
  mpz_class negative;
  char* positive_slots = zeroed(positive, bytes, scalars.quota());
  char* negative_slots = zeroed(negative, negative_bytes, scalars.quota());
  mpz_class integer;
  for (const SparseTerm<Scalars>& term : factor.terms) {
    scalars.quota().work(limbs_for(slot));
    scalars.to_integer(integer, term.coefficient, *factor.size.denominator);
    char* slots = integer > 0 ? positive_slots : negative_slots;
    bytes_of(integer).copy(slots + grid.index(patch, term) * slot, slot);
  }
  mpz_limbs_finish(positive.get_mpz_t(), limbs_for(bytes));
  mpz_limbs_finish(negative.get_mpz_t(), limbs_for(negative_bytes));
  positive -= negative;
  return positive;
}

template <class Scalars>
Terms<Scalars> unpack(const Scalars& scalars, const mpz_class& packed, const mpz_class& denominator,
                      const ExponentGrid& grid, std::size_t slot) {
  const std::string_view slots = bytes_of(packed);
  const mpz_class radix = mpz_class(1) << 8 * slot;
  const mpz_class half = radix / 2;
  Terms<Scalars> terms(scalars.quota());
  mpz_class integer;
  // A slot in the upper half of its range is a negative coefficient, which borrowed from the next.
  bool borrowed = false;
  for (std::size_t index = 0; index * slot < slots.size() || borrowed; ++index) {
    slots.copy(zeroed(integer, slot, scalars.quota()), slot, std::min(index * slot, slots.size()));
    mpz_limbs_finish(integer.get_mpz_t(), limbs_for(slot));
    if (borrowed) ++integer;
    borrowed = integer >= half;
    if (borrowed) integer -= radix;
    if (integer == 0) continue;
    if (packed < 0) integer = -integer;
    SparseTerm<Scalars> term{scalars.from_integer(integer, denominator)};
    grid.place(term, static_cast<std::int64_t>(index));
    if (term.coefficient != 0) terms.push_back(term);
  }
  return terms;
}

template <class Scalars>
CoefficientSize size_of_fractions(const Scalars& scalars, const Terms<Scalars>& terms) {
  Quota& quota = scalars.quota();
  std::optional<mpz_class> common = 1;
  double value_bits = -static_cast<double>(quota.limits().number_bits);
  double written_bits = 0;
  for (const auto& term : terms) {
    quota.work(limbs(term.coefficient) + (common ? mpz_size(common->get_mpz_t()) : 0));
    const double above = log2_magnitude(term.coefficient.get_num());
    const double below = log2_magnitude(term.coefficient.get_den());
    value_bits = std::max(value_bits, above - below);
    written_bits = std::max(written_bits, above + below);
    if (!common || below == 0) continue;
    *common = lcm(*common, term.coefficient.get_den());
    if (mpz_sizeinbase(common->get_mpz_t(), 2) > quota.limits().number_bits) common.reset();
  }
  return {common, common ? std::max(value_bits + log2_magnitude(*common), 0.0) : written_bits};
}

}  // namespace

template <class Scalars>
CoefficientSize coefficient_size(const Scalars& scalars, const Terms<Scalars>& terms) {
  if constexpr (std::is_integral_v<typename Scalars::Element>) {
    return {1, log2_magnitude(scalars.field().characteristic())};
  } else {
    return size_of_fractions(scalars, terms);
  }
}

template <class Scalars>
Terms<Scalars> kronecker_product(const Scalars& scalars, const SizedFactor<Scalars>& a,
                                 const SizedFactor<Scalars>& b, const ExponentGrid& grid) {
  Quota& quota = scalars.quota();
  const std::size_t slot = slot_bytes(a, b);
  const Reservation scratch(quota,
                            saturate(peak_in_products * grid.size() * static_cast<double>(slot)));
  const mpz_class first = pack(scalars, a, grid, grid.first(), slot);
  const mpz_class product =
      &a.terms == &b.terms
          ? long_product(first, first, quota)
          : long_product(first, pack(scalars, b, grid, grid.second(), slot), quota);
  return unpack(scalars, product, *a.size.denominator * *b.size.denominator, grid, slot);
}

template CoefficientSize coefficient_size(const WordScalars&, const Terms<WordScalars>&);
template Terms<WordScalars> kronecker_product(const WordScalars&, const SizedFactor<WordScalars>&,
                                              const SizedFactor<WordScalars>&, const ExponentGrid&);
template CoefficientSize coefficient_size(const GmpScalars&, const Terms<GmpScalars>&);
template Terms<GmpScalars> kronecker_product(const GmpScalars&, const SizedFactor<GmpScalars>&,
                                             const SizedFactor<GmpScalars>&, const ExponentGrid&);
template CoefficientSize coefficient_size(const NamedWords&, const Terms<NamedWords>&);
template Terms<NamedWords> kronecker_product(const NamedWords&, const SizedFactor<NamedWords>&,
                                             const SizedFactor<NamedWords>&, const ExponentGrid&);
template CoefficientSize coefficient_size(const NamedGmp&, const Terms<NamedGmp>&);
template Terms<NamedGmp> kronecker_product(const NamedGmp&, const SizedFactor<NamedGmp>&,
                                           const SizedFactor<NamedGmp>&, const ExponentGrid&);

}  // namespace truncres::sparse
