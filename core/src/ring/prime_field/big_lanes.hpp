#pragma once

#include <gmpxx.h>

#include <vector>

#include "ring/ring.hpp"

namespace truncres::detail {

/// The lanes of a prime field of several words, in Montgomery's form on the vector kernels.
class BigLanes final : public Lanes {
 public:
  /// Whether the kernels have the arithmetic for this prime.
  [[nodiscard]] static bool serves(const Kernels& kernels, const mpz_class& prime);

  BigLanes(const Ring& field, const mpz_class& prime);

  void encode(Span out, View in) const override { multiply_all(out, in, radix_squared_); }
  void decode(Span out, View in) const override { multiply_all(out, in, one_); }
  void multiply(Span out, View a, View b) const override { sum(out, {each(a, b)}); }

  void eliminate(Span window, View divisor, Span square) const override;
  void horner(Span values, View points, View starts, std::span<const std::uint32_t> steps,
              View coefficients) const override;

 private:
  static ElementProduct each(View a, View b) { return {a.words(), b.words(), b.width()}; }
  static ElementProduct all(View a, View factor) { return {a.words(), factor.words(), 0}; }

  void sum(Span out, std::initializer_list<ElementProduct> products) const;
  void multiply_all(Span out, View in, View factor) const { sum(out, {all(in, factor)}); }

  const Ring& field_;
  std::vector<Word> limbs_;
  Word minus_inverse_;
  Vector one_;
  Vector radix_squared_;
};

}  // namespace truncres::detail
