#pragma once

#include "modular/rationals/cleared_operand.hpp"

namespace truncres::detail {

/// A prime, and all roots of the minimal polynomial modulo it if they are to be used.
struct ChosenPrime {
  Word value = 0;
  std::vector<Word> roots{};
};

/// The inputs modulo one prime. That is one image in the prime field for each of its roots, or
/// without roots one image in F_p[a]/(T), which may have zero divisors.
class PrimeImages {
 public:
  /// `room` is for integers(). Throws ZeroDivisor if T is not squarefree.
  PrimeImages(const ClearedInputs& cleared, const ChosenPrime& prime, Word* room, Context& context);

  [[nodiscard]] std::size_t size() const { return std::max<std::size_t>(roots_.size(), 1); }
  /// Each may be taken once.
  [[nodiscard]] Image take(std::size_t i);

  /// A further element in image i. Throws ZeroDivisor if the prime divides a denominator.
  [[nodiscard]] Vector element(std::size_t i, const Coordinates& a) const;

  /// Given the same values of a formula in each image: the coordinates of their integral multiples,
  /// one value after another.
  [[nodiscard]] Word* integers(std::span<const Vector> values, const FormulaDegrees& degrees) const;

 private:
  const ClearedInputs& cleared_;
  std::span<const Word> roots_;
  Word* room_;
  WordModulus prime_;
  std::shared_ptr<Ring> field_;
  std::vector<Vector> p_parts_;
  std::vector<Vector> q_parts_;
  std::shared_ptr<Ring> extension_;
};

}  // namespace truncres::detail
