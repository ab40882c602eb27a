#include "curves/flint/multivariate.hpp"

#include <utility>

namespace truncres::curves::factoring {
namespace {

/// Also an element of an extension, which FLINT keeps as a polynomial in the generator.
class WordCoordinates {
 public:
  explicit WordCoordinates(const Algebra& algebra) {
    nmod_poly_init(&value_, algebra.field().characteristic().get_ui());
  }
  WordCoordinates(const WordCoordinates&) = delete;
  WordCoordinates& operator=(const WordCoordinates&) = delete;
  ~WordCoordinates() { nmod_poly_clear(&value_); }

  operator nmod_poly_struct*() { return &value_; }

 private:
  nmod_poly_struct value_{};
};

ulong as_word(std::uint64_t residue) { return residue; }
ulong as_word(const mpq_class& residue) { return residue.get_num().get_ui(); }

/// `add_term` finds the exponents and the number of term i, and adds them.
template <class AddTerm>
AlgebraPolynomial collected(const Algebra& algebra, slong length, const AddTerm& add_term) {
  TermCollector terms(algebra);
  Exponents exponents(name_count(algebra) + 1);
  for (slong i = 0; i < length; ++i) add_term(terms, exponents, i);
  return std::move(terms).finish();
}

}  // namespace

OverRationals::OverRationals(const Algebra& algebra) : Names(algebra) {
  fmpq_mpoly_ctx_init(&context_, count() + (algebra.degree() > 1 ? 1 : 0), ORD_LEX);
}

OverRationals::~OverRationals() { fmpq_mpoly_ctx_clear(&context_); }

// A value is a fraction times a polynomial over Z, so new denominators would rescale all its terms.
void OverRationals::read(Value* zero, const AlgebraPolynomial& a) const {
  mpz_class denominator = 1;
  for_each_term(a, [&](const Exponents&, const mpq_class& c) {
    if (c.get_den() != 1) denominator = lcm(denominator, c.get_den());
  });
  Integer numerator;
  mpz_class scaled;
  for_each_term(a, [&](const Exponents& exponents, const mpq_class& c) {
    if (denominator != 1) scaled = denominator / c.get_den() * c.get_num();
    fmpz_set_mpz(numerator, denominator != 1 ? scaled.get_mpz_t() : c.get_num_mpz_t());
    fmpz_mpoly_push_term_fmpz_ui(zero->zpoly, numerator, exponents.data(), context_.zctx);
  });
  if (a.parts().size() > 1) fmpz_mpoly_sort_terms(zero->zpoly, context_.zctx);
  fmpq_set_mpq(zero->content, mpq_class(1, denominator).get_mpq_t());
  fmpq_mpoly_reduce(zero, *this);
}

AlgebraPolynomial OverRationals::write(const Value* a) const {
  Rational number;
  return collected(algebra_, a->zpoly->length, [&](TermCollector& terms, Exponents& e, slong i) {
    fmpq_mpoly_get_term_exp_ui(e.data(), a, i, *this);
    fmpq_mul_fmpz(number, a->content, a->zpoly->coeffs + i);
    mpq_class c;
    fmpq_get_mpq(c.get_mpq_t(), number);
    terms.add(e, std::move(c));
  });
}

void OverRationals::normalise(Value* a) { fmpq_one(a->content); }

OverWords::OverWords(const Algebra& algebra) : Names(algebra) {
  nmod_mpoly_ctx_init(&context_, count(), ORD_LEX, algebra.field().characteristic().get_ui());
}

OverWords::~OverWords() { nmod_mpoly_ctx_clear(&context_); }

void OverWords::read(Value* zero, const AlgebraPolynomial& a) const {
  for_each_term(a, [&](const Exponents& exponents, const auto& c) {
    nmod_mpoly_push_term_ui_ui(zero, as_word(c), exponents.data(), *this);
  });
  if (a.parts().size() > 1) nmod_mpoly_sort_terms(zero, *this);
}

AlgebraPolynomial OverWords::write(const Value* a) const {
  return collected(algebra_, a->length, [&](TermCollector& terms, Exponents& e, slong i) {
    nmod_mpoly_get_term_exp_ui(e.data(), a, i, *this);
    terms.add(e, a->coeffs[i]);
  });
}

void OverWords::normalise(Value* a) const { nmod_mpoly_make_monic(a, a, *this); }

OverResidues::OverResidues(const Algebra& algebra) : Names(algebra) {
  Integer prime;
  fmpz_set_mpz(prime, algebra.field().characteristic().get_mpz_t());
  fmpz_mod_mpoly_ctx_init(&context_, count(), ORD_LEX, prime);
}

OverResidues::~OverResidues() { fmpz_mod_mpoly_ctx_clear(&context_); }

void OverResidues::read(Value* zero, const AlgebraPolynomial& a) const {
  Integer residue;
  for_each_term(a, [&](const Exponents& exponents, const mpq_class& c) {
    fmpz_set_mpz(residue, c.get_num_mpz_t());
    fmpz_mod_mpoly_push_term_fmpz_ui(zero, residue, exponents.data(), *this);
  });
  if (a.parts().size() > 1) fmpz_mod_mpoly_sort_terms(zero, *this);
}

AlgebraPolynomial OverResidues::write(const Value* a) const {
  return collected(algebra_, a->length, [&](TermCollector& terms, Exponents& e, slong i) {
    fmpz_mod_mpoly_get_term_exp_ui(e.data(), a, i, *this);
    mpq_class c;
    fmpz_get_mpz(c.get_num_mpz_t(), a->coeffs + i);
    terms.add(e, std::move(c));
  });
}

void OverResidues::normalise(Value* a) const { fmpz_mod_mpoly_make_monic(a, a, *this); }

OverWordExtension::OverWordExtension(const Algebra& algebra) : Names(algebra) {
  WordCoordinates modulus(algebra);
  slong power = 0;
  for (const mpq_class& c : algebra.minimal_polynomial()) {
    nmod_poly_set_coeff_ui(modulus, power++, as_word(c));
  }
  fq_nmod_ctx_t field;
  fq_nmod_ctx_init_modulus(field, modulus, "a");
  fq_nmod_mpoly_ctx_init(&context_, count(), ORD_LEX, field);
  fq_nmod_ctx_clear(field);
}

OverWordExtension::~OverWordExtension() { fq_nmod_mpoly_ctx_clear(&context_); }

void OverWordExtension::read(Value* zero, const AlgebraPolynomial& a) const {
  std::map<Exponents, std::vector<std::pair<slong, ulong>>, std::greater<>> terms;
  for_each_term(a, [&](Exponents exponents, const auto& c) {
    const auto power = static_cast<slong>(std::exchange(exponents.back(), 0));
    terms[std::move(exponents)].emplace_back(power, as_word(c));
  });
  WordCoordinates element(algebra_);
  for (const auto& [exponents, coordinates] : terms) {
    nmod_poly_zero(element);
    for (const auto& [power, c] : coordinates) nmod_poly_set_coeff_ui(element, power, c);
    fq_nmod_mpoly_push_term_fq_nmod_ui(zero, element, exponents.data(), *this);
  }
}

AlgebraPolynomial OverWordExtension::write(const Value* a) const {
  WordCoordinates element(algebra_);
  return collected(algebra_, a->length, [&](TermCollector& terms, Exponents& e, slong i) {
    fq_nmod_mpoly_get_term_exp_ui(e.data(), a, i, *this);
    fq_nmod_mpoly_get_term_coeff_fq_nmod(element, a, i, *this);
    for (slong power = 0; power < nmod_poly_length(element); ++power) {
      e.back() = power;
      if (const ulong c = nmod_poly_get_coeff_ui(element, power); c != 0) terms.add(e, c);
    }
  });
}

void OverWordExtension::normalise(Value* a) const { fq_nmod_mpoly_make_monic(a, a, *this); }

}  // namespace truncres::curves::factoring
