#pragma once

#include "modular/rationals/integer_operand.hpp"
#include "modular/rationals/number_field.hpp"
#include "plan/instance.hpp"

namespace truncres::detail {

/// An operand over a number field, ready to be reduced modulo many primes, with bounds on its
/// multiple by denominator(), which is integral.
class ClearedOperand {
 public:
  ClearedOperand(Context& context, const NumberField& field, const Parts& a,
                 std::vector<std::size_t> lengths, const Coordinates& at);

  [[nodiscard]] const mpz_class& denominator() const { return denominator_; }
  [[nodiscard]] std::size_t degree_x() const;
  /// As IntegerOperand::log2_norms around the point, in every complex embedding.
  [[nodiscard]] const PerRadius& log2_norms() const { return norms_; }

  /// Its parts modulo a prime that does not divide the denominator.
  [[nodiscard]] std::vector<Vector> reduce(const Ring& prime_field, const WordModulus& p) const;

  /// From those parts: the operand where the generator is `root`, or in an extension ring. Over
  /// the rationals the only part is used up.
  [[nodiscard]] Operand at_root(const Ring& prime_field, std::vector<Vector>& parts,
                                View root) const;
  [[nodiscard]] Operand in_extension(const Ring& ring, std::span<const Vector> parts) const;

 private:
  std::vector<std::size_t> lengths_;
  std::vector<std::size_t> powers_;  // of the generator, for each part
  std::vector<IntegerOperand> parts_;
  bool is_rational_;
  mpz_class denominator_ = 1;
  PerRadius norms_{};
};

}  // namespace truncres::detail
