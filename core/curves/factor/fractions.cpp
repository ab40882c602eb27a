#include "curves/factor/fractions.hpp"

#include "ring/prime_field/rings.hpp"

namespace truncres::curves::factoring {

void FieldImages::in_next(detail::FunctionRef<void(const finite::FiniteField&)> work) {
  if (!algebra_.field().is_rational()) return work({context_, algebra_});
  while (true) {
    context_.checkpoint();
    try {
      return work({context_, algebra_, primes_.next()});
    } catch (const detail::ZeroDivisor&) {
      continue;
    }
  }
}

std::optional<std::vector<mpq_class>> Fractions::add(const finite::FiniteField& field,
                                                     detail::View elements) {
  const detail::View residues = field.flat(elements);
  if (!field.algebra().field().is_rational()) {
    std::vector<mpq_class> numbers(residues.size());
    for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = to_integer(residues[i]);
    return numbers;
  }
  const detail::WordModulus p(field.prime().get_ui());
  const detail::Word inverse = p.invert(fmpz_fdiv_ui(modulus_, p.value()));
  values_.resize(residues.size());
  for (std::size_t i = 0; i < values_.size(); ++i) {
    const detail::Word error = p.subtract(residues.words()[i], fmpz_fdiv_ui(values_[i], p.value()));
    fmpz_addmul_ui(values_[i], modulus_, p.multiply(error, inverse));
  }
  fmpz_mul_ui(modulus_, modulus_, p.value());
  if (++primes_ < next_guess_) return {};
  next_guess_ = primes_ + 1 + primes_ / 4;
  return guess();
}

// The numbers tend to share a denominator, so each is multiplied by those before it, after which
// most are integers.
std::optional<std::vector<mpq_class>> Fractions::guess() const {
  constexpr flint_bitcnt_t spare_bits = 16;
  const flint_bitcnt_t most_bits = fmpz_bits(modulus_) - spare_bits;
  Integer denominator;
  fmpz_one(denominator);
  Integer scaled;
  Rational fraction;
  std::vector<mpq_class> result(values_.size());
  for (std::size_t i = 0; i < result.size(); ++i) {
    if (fmpz_is_zero(values_[i])) continue;
    fmpz_mul(scaled, values_[i], denominator);
    fmpz_mod(scaled, scaled, modulus_);
    if (!fmpq_reconstruct_fmpz(fraction, scaled, modulus_) ||
        fmpz_bits(&fraction->num) + fmpz_bits(&fraction->den) > most_bits) {
      return {};
    }
    fmpz_mul(denominator, denominator, &fraction->den);
    fmpz_get_mpz(result[i].get_num_mpz_t(), &fraction->num);
    fmpz_get_mpz(result[i].get_den_mpz_t(), denominator);
  }
  return result;
}

}  // namespace truncres::curves::factoring
