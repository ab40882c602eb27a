#pragma once

#include <numeric>

#include "modular/driver.hpp"
#include "modular/rationals/integer_operand.hpp"
#include "modular/rationals/number_field.hpp"

namespace truncres::detail {

/// An operand over a number field, ready to be reduced modulo many primes, with bounds on its
/// multiple by denominator(), which is integral.
class ClearedOperand {
 public:
  ClearedOperand(Context& context, const NumberField& field, const Inputs& inputs, const Input& a);

  [[nodiscard]] const mpz_class& denominator() const { return denominator_; }
  [[nodiscard]] std::size_t degree_x() const;
  [[nodiscard]] std::size_t entries() const {
    return std::reduce(lengths_.begin(), lengths_.end());
  }
  /// As IntegerOperand::log2_norms around the point, in every complex embedding.
  [[nodiscard]] const PerRadius& log2_norms() const { return norms_; }
  /// Likewise for the sum of the magnitudes in each row.
  [[nodiscard]] double log2_norm_of_sums() const { return norms_around({}, false)[0]; }

  /// Its parts modulo a prime that does not divide the denominator.
  [[nodiscard]] std::vector<Vector> reduce(const Ring& prime_field, const WordModulus& p) const;

  /// From those parts: the operand where the generator is `root`, or in an extension ring. Over
  /// the rationals the only part is used up.
  [[nodiscard]] Operand at_root(const Ring& prime_field, std::vector<Vector>& parts,
                                View root) const;
  [[nodiscard]] Operand in_extension(const Ring& ring, std::span<const Vector> parts) const;

 private:
  [[nodiscard]] PerRadius norms_around(std::optional<double> centre, bool may_cancel) const;

  Context& context_;
  std::vector<std::size_t> lengths_;
  std::vector<std::size_t> powers_;  // of the generator, for each part
  std::vector<IntegerOperand> parts_;
  std::vector<double> weights_;  // log2 of the size of what each part is multiplied by
  bool is_rational_;
  mpz_class denominator_ = 1;
  PerRadius norms_{};
};

/// Inputs over a number field in that form. Sizes and integrality are those of NumberField.
struct ClearedInputs {
  ClearedInputs(const Inputs& source, Context& context);

  /// Q, or else P again.
  [[nodiscard]] const ClearedOperand& last() const { return q ? *q : p; }
  [[nodiscard]] std::size_t degree_x() const { return std::max(p.degree_x(), last().degree_x()); }

  /// What makes the values of a formula integral: as powers, and multiplied out.
  [[nodiscard]] std::array<std::pair<const mpz_class*, std::size_t>, 3> denominator_powers(
      const FormulaDegrees& degrees) const;
  [[nodiscard]] mpz_class denominator(const FormulaDegrees& degrees) const;

  const Inputs& inputs;
  NumberField number_field;
  mpz_class at_denominator;
  ClearedOperand p;
  std::optional<ClearedOperand> q;
};

}  // namespace truncres::detail
