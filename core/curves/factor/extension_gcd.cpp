#include "curves/factor/extension_gcd.hpp"

#include <algorithm>
#include <utility>

#include "curves/factor/extension_arithmetic.hpp"
#include "curves/factor/gcd_image.hpp"
#include "curves/flint/numbers.hpp"
#include "domains/prime_field/rings.hpp"
#include "kernel/primes.hpp"

namespace truncres::curves::factoring {
namespace {

/// Rational numbers that are known modulo more and more primes.
class Fractions {
 public:
  void add(detail::View residues, detail::Word prime) {
    const detail::WordModulus p(prime);
    const detail::Word inverse = p.invert(fmpz_fdiv_ui(modulus_, prime));
    values_.resize(residues.size());
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const detail::Word error = p.subtract(residues.words()[i], fmpz_fdiv_ui(values_[i], prime));
      fmpz_addmul_ui(values_[i], modulus_, p.multiply(error, inverse));
    }
    fmpz_mul_ui(modulus_, modulus_, prime);
  }

  /// Nothing unless all are too short for chance. They tend to share a denominator, so each is
  /// multiplied by those before it, after which most are integers.
  [[nodiscard]] std::optional<std::vector<mpq_class>> guess() const {
    constexpr flint_bitcnt_t spare_bits = 16;
    const flint_bitcnt_t most_bits = fmpz_bits(modulus_) - spare_bits;
    Integer denominator = one();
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

 private:
  static Integer one() {
    Integer result;
    fmpz_one(result);
    return result;
  }

  Integer modulus_ = one();
  std::vector<Integer> values_;
};

class GcdSearch {
 public:
  GcdSearch(const AlgebraPolynomial& p, const AlgebraPolynomial& q, const Control& control)
      : p_(p), q_(q), context_(control) {}

  // Few primes and points are unlucky, but one of them spoils an attempt. Each has new ones.
  Cofactors run() {
    while (true) {
      if (std::optional<Cofactors> found = attempt()) return std::move(*found);
    }
  }

 private:
  std::optional<Cofactors> attempt() {
    const Exponents of_p = degrees_of(p_).in_name;
    const Exponents of_q = degrees_of(q_).in_name;
    bounds_.assign(of_p.size(), 0);
    in_next_field([&](const finite::FiniteField& field) {
      for (std::size_t name = 0; name < bounds_.size(); ++name) {
        if (of_p[name] == 0 || of_q[name] == 0) continue;
        bounds_[name] = gcd_degree_bound(field, p_, q_, name, random_);
      }
    });
    if (bounds_ == Exponents(bounds_.size())) return Cofactors{constant(p_.algebra(), {1}), p_, q_};
    if (bounds_ == of_p || bounds_ == of_q) return proven(made_monic(bounds_ == of_q ? q_ : p_));

    Fractions fractions;
    for (std::size_t primes = 1, next_guess = 1; primes <= most_primes_; ++primes) {
      bool has_image = false;
      std::optional<std::vector<mpq_class>> numbers;
      in_next_field([&](const finite::FiniteField& field) {
        const std::optional<detail::Vector> image = guess_gcd(field, p_, q_, bounds_, random_);
        if (!image) return;
        has_image = true;
        const detail::View residues = field.flat(*image);
        if (is_rational()) return fractions.add(residues, field.prime().get_ui());
        numbers.emplace();
        for (std::size_t i = 0; i < residues.size(); ++i) {
          numbers->emplace_back(to_integer(residues[i]));
        }
      });
      if (!has_image) return {};
      if (!is_rational()) return proven(candidate(*numbers));
      if (primes < next_guess) continue;
      next_guess = primes + 1 + primes / 4;
      numbers = fractions.guess();
      if (auto found = numbers ? proven(candidate(*numbers)) : std::nullopt) return found;
    }
    most_primes_ *= 4;
    return {};
  }

  [[nodiscard]] bool is_rational() const { return p_.algebra().field().is_rational(); }

  void in_next_field(detail::FunctionRef<void(const finite::FiniteField&)> work) {
    if (!is_rational()) return work({context_, p_.algebra()});
    while (true) {
      context_.checkpoint();
      try {
        return work({context_, p_.algebra(), primes_.next()});
      } catch (const detail::ZeroDivisor&) {
        continue;
      }
    }
  }

  /// From coordinates in the order of guess_gcd.
  [[nodiscard]] AlgebraPolynomial candidate(std::vector<mpq_class>& numbers) const {
    TermCollector terms(p_.algebra());
    Exponents exponents(bounds_.size() + 1);
    for (std::size_t i = numbers.size(); i-- > 0;) {
      if (numbers[i] == 0) continue;
      exponents.back() = i % p_.algebra().degree();
      for (std::size_t name = bounds_.size(), rest = i / p_.algebra().degree(); name-- > 0;) {
        exponents[name] = rest % (bounds_[name] + 1);
        rest /= bounds_[name] + 1;
      }
      terms.add(exponents, std::move(numbers[i]));
    }
    return std::move(terms).finish();
  }

  [[nodiscard]] std::optional<Cofactors> proven(const AlgebraPolynomial& g) const {
    if (degrees_of(g).in_name != bounds_ || first_coefficient(g) != Coordinates{1}) return {};
    context_.checkpoint();
    std::optional<AlgebraPolynomial> p = extension_quotient(p_, g);
    context_.checkpoint();
    std::optional<AlgebraPolynomial> q = p ? extension_quotient(q_, g) : std::nullopt;
    if (!q) return {};
    return Cofactors{g, std::move(*p), std::move(*q)};
  }

  const AlgebraPolynomial& p_;
  const AlgebraPolynomial& q_;
  detail::Context context_;
  finite::Random random_;
  detail::TransformPrimes primes_ = detail::TransformPrimes::for_rationals();
  Exponents bounds_;
  std::size_t most_primes_ = 256;
};

}  // namespace

Cofactors extension_cofactors(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                              const Control& control) {
  return GcdSearch(p, q, control).run();
}

}  // namespace truncres::curves::factoring
