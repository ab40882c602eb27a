// FLINT's polynomials in several names. Each kind of coefficient has a class that owns a context,
// names FLINT's functions, and converts terms. Monomials are in lexicographic order.
#pragma once

#include "curves/factor/terms.hpp"
#include "curves/flint/numbers.hpp"

// These come after GMP, as numbers.hpp explains.
#include <flint/fmpq_mpoly_factor.h>
#include <flint/fmpz_mod_mpoly_factor.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mpoly_factor.h>
#include <flint/nmod_mpoly_factor.h>
#include <flint/nmod_poly.h>

namespace truncres::curves::factoring {

/// What the kinds share.
template <class FlintContext>
class Names {
 public:
  Names(const Names&) = delete;
  Names& operator=(const Names&) = delete;

  [[nodiscard]] const Algebra& algebra() const { return algebra_; }
  operator const FlintContext*() const { return &context_; }

 protected:
  explicit Names(Algebra algebra) : algebra_(std::move(algebra)) {}
  ~Names() = default;

  [[nodiscard]] slong count() const { return static_cast<slong>(name_count(algebra_)); }

  Algebra algebra_;
  FlintContext context_{};
};

/// The generator of a number field counts as one more name.
struct OverRationals : Names<fmpq_mpoly_ctx_struct> {
  using Value = fmpq_mpoly_struct;
  using Factored = fmpq_mpoly_factor_struct;
  static constexpr auto init = fmpq_mpoly_init;
  static constexpr auto clear = fmpq_mpoly_clear;
  static constexpr auto init_factored = fmpq_mpoly_factor_init;
  static constexpr auto clear_factored = fmpq_mpoly_factor_clear;
  static constexpr auto factor = fmpq_mpoly_factor;
  static constexpr auto square_free = fmpq_mpoly_factor_squarefree;
  static constexpr auto gcd = fmpq_mpoly_gcd;
  static constexpr auto divides = fmpq_mpoly_divides;
  static constexpr auto multiply = fmpq_mpoly_mul;

  explicit OverRationals(const Algebra& algebra);
  ~OverRationals();
  void read(Value* zero, const AlgebraPolynomial& a) const;
  [[nodiscard]] AlgebraPolynomial write(const Value* a) const;
  /// Makes the coefficients coprime integers, the first positive.
  static void normalise(Value* a);
};

struct OverWords : Names<nmod_mpoly_ctx_struct> {
  using Value = nmod_mpoly_struct;
  using Factored = nmod_mpoly_factor_struct;
  static constexpr auto init = nmod_mpoly_init;
  static constexpr auto clear = nmod_mpoly_clear;
  static constexpr auto init_factored = nmod_mpoly_factor_init;
  static constexpr auto clear_factored = nmod_mpoly_factor_clear;
  static constexpr auto factor = nmod_mpoly_factor;
  static constexpr auto square_free = nmod_mpoly_factor_squarefree;
  static constexpr auto gcd = nmod_mpoly_gcd;
  static constexpr auto divides = nmod_mpoly_divides;
  static constexpr auto multiply = nmod_mpoly_mul;

  explicit OverWords(const Algebra& algebra);
  ~OverWords();
  void read(Value* zero, const AlgebraPolynomial& a) const;
  [[nodiscard]] AlgebraPolynomial write(const Value* a) const;
  void normalise(Value* a) const;
};

/// Modulo a prime of several words.
struct OverResidues : Names<fmpz_mod_mpoly_ctx_struct> {
  using Value = fmpz_mod_mpoly_struct;
  using Factored = fmpz_mod_mpoly_factor_struct;
  static constexpr auto init = fmpz_mod_mpoly_init;
  static constexpr auto clear = fmpz_mod_mpoly_clear;
  static constexpr auto init_factored = fmpz_mod_mpoly_factor_init;
  static constexpr auto clear_factored = fmpz_mod_mpoly_factor_clear;
  static constexpr auto factor = fmpz_mod_mpoly_factor;
  static constexpr auto square_free = fmpz_mod_mpoly_factor_squarefree;
  static constexpr auto gcd = fmpz_mod_mpoly_gcd;
  static constexpr auto divides = fmpz_mod_mpoly_divides;
  static constexpr auto multiply = fmpz_mod_mpoly_mul;

  explicit OverResidues(const Algebra& algebra);
  ~OverResidues();
  void read(Value* zero, const AlgebraPolynomial& a) const;
  [[nodiscard]] AlgebraPolynomial write(const Value* a) const;
  void normalise(Value* a) const;
};

/// An extension of a prime field of one word.
struct OverWordExtension : Names<fq_nmod_mpoly_ctx_struct> {
  using Value = fq_nmod_mpoly_struct;
  using Factored = fq_nmod_mpoly_factor_struct;
  static constexpr auto init = fq_nmod_mpoly_init;
  static constexpr auto clear = fq_nmod_mpoly_clear;
  static constexpr auto init_factored = fq_nmod_mpoly_factor_init;
  static constexpr auto clear_factored = fq_nmod_mpoly_factor_clear;
  static constexpr auto factor = fq_nmod_mpoly_factor;
  static constexpr auto square_free = fq_nmod_mpoly_factor_squarefree;
  static constexpr auto gcd = fq_nmod_mpoly_gcd;
  static constexpr auto divides = fq_nmod_mpoly_divides;
  static constexpr auto multiply = fq_nmod_mpoly_mul;

  explicit OverWordExtension(const Algebra& algebra);
  ~OverWordExtension();
  void read(Value* zero, const AlgebraPolynomial& a) const;
  [[nodiscard]] AlgebraPolynomial write(const Value* a) const;
  void normalise(Value* a) const;
};

/// Owns a value that needs a context, which must outlive it.
template <class Kind, class Value, auto init, auto clear>
class InContext {
 public:
  explicit InContext(const Kind& kind) : kind_(kind) { init(&value_, kind); }
  InContext(const Kind& kind, const AlgebraPolynomial& a) : InContext(kind) {
    kind.read(&value_, a);
  }
  InContext(const InContext&) = delete;
  InContext& operator=(const InContext&) = delete;
  ~InContext() { clear(&value_, kind_); }

  operator Value*() { return &value_; }
  operator const Value*() const { return &value_; }
  Value* operator->() { return &value_; }

 private:
  const Kind& kind_;
  Value value_;
};

template <class Kind>
using Multivariate = InContext<Kind, typename Kind::Value, Kind::init, Kind::clear>;
template <class Kind>
using FlintFactors =
    InContext<Kind, typename Kind::Factored, Kind::init_factored, Kind::clear_factored>;

}  // namespace truncres::curves::factoring
