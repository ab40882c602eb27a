#include "curves/factor/by_flint.hpp"

#include <array>
#include <map>
#include <string>

#include "curves/flint/multivariate.hpp"

namespace truncres::curves::factoring {
namespace {

template <class Work>
auto in_flint(const Algebra& algebra, const Work& work) {
  if (algebra.field().is_rational()) return work(OverRationals(algebra));
  if (!algebra.field().is_word_size()) return work(OverResidues(algebra));
  return algebra.degree() > 1 ? work(OverWordExtension(algebra)) : work(OverWords(algebra));
}

void require_success(int status, const char* what) {
  if (status == 0) throw Error(std::string("FLINT gave up on ") + what);
}

}  // namespace

bool flint_covers(const Algebra& algebra) {
  return algebra.degree() == 1 || algebra.field().is_word_size();
}

std::vector<Factor> flint_factors(const AlgebraPolynomial& p, Depth depth) {
  return in_flint(p.algebra(), [&]<class Kind>(const Kind& kind) {
    const bool is_whole = depth == Depth::irreducible;
    FlintFactors<Kind> found(kind);
    require_success(
        (is_whole ? Kind::factor : Kind::square_free)(found, Multivariate<Kind>(kind, p), kind),
        "factoring");
    std::multimap<std::size_t, typename Kind::Value*> kept;
    for (slong i = 0; i < found->num; ++i) {
      const std::size_t exponent = fmpz_get_ui(found->exp + i);
      if (const auto same = kept.find(exponent); !is_whole && same != kept.end()) {
        Kind::multiply(same->second, same->second, found->poly + i, kind);
      } else {
        kept.emplace(exponent, found->poly + i);
      }
    }
    std::vector<Factor> factors;
    for (const auto& [exponent, polynomial] : kept) {
      kind.normalise(polynomial);
      factors.push_back({kind.write(polynomial), exponent});
    }
    return factors;
  });
}

AlgebraPolynomial flint_gcd(const AlgebraPolynomial& p, const AlgebraPolynomial& q) {
  return in_flint(p.algebra(), [&]<class Kind>(const Kind& kind) {
    Multivariate<Kind> g(kind);
    require_success(Kind::gcd(g, Multivariate<Kind>(kind, p), Multivariate<Kind>(kind, q), kind),
                    "a gcd");
    kind.normalise(g);
    return kind.write(g);
  });
}

AlgebraPolynomial flint_normalised(const AlgebraPolynomial& p) {
  return in_flint(p.algebra(), [&]<class Kind>(const Kind& kind) {
    Multivariate<Kind> a(kind, p);
    kind.normalise(a);
    return kind.write(a);
  });
}

std::optional<AlgebraPolynomial> flint_quotient(const AlgebraPolynomial& p,
                                                const AlgebraPolynomial& q) {
  return in_flint(p.algebra(), [&]<class Kind>(const Kind& kind) {
    Multivariate<Kind> quotient(kind);
    const bool is_exact =
        Kind::divides(quotient, Multivariate<Kind>(kind, p), Multivariate<Kind>(kind, q), kind);
    return is_exact ? std::optional(kind.write(quotient)) : std::nullopt;
  });
}

// The first terms of Q and of the generator's polynomial share no name, so the two are a Groebner
// basis.
std::optional<AlgebraPolynomial> flint_number_field_quotient(const AlgebraPolynomial& p,
                                                             const AlgebraPolynomial& q) {
  using Value = Multivariate<OverRationals>;
  const Algebra& algebra = p.algebra();
  const OverRationals kind(algebra);
  const auto t = algebra.minimal_polynomial();
  Value modulus(kind, constant(algebra, {t.begin(), t.end() - 1}));
  Exponents top(name_count(algebra) + 1);
  top.back() = algebra.degree();
  Rational one;
  fmpq_one(one);
  fmpq_mpoly_set_coeff_fmpq_ui(modulus, one, top.data(), kind);

  Value divisor(kind, q);
  Value unused(kind);
  Value quotient(kind);
  Value remainder(kind);
  std::array<fmpq_mpoly_struct*, 2> quotients{unused, quotient};
  const std::array<fmpq_mpoly_struct*, 2> divisors{modulus, divisor};
  fmpq_mpoly_divrem_ideal(quotients.data(), remainder, Value(kind, p), divisors.data(), 2, kind);
  if (!fmpq_mpoly_is_zero(remainder, kind)) return {};
  fmpq_mpoly_divrem(unused, remainder, quotient, modulus, kind);
  return kind.write(remainder);
}

}  // namespace truncres::curves::factoring
