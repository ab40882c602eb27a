// What is known of the factors of a modulus. Nothing here tries to factor it in earnest.
#pragma once

#include <gmpxx.h>

#include <vector>

#include "kernel/word.hpp"
#include "runtime/function_ref.hpp"

namespace truncres::detail {

/// A divisor of n that is coprime to its cofactor.
struct ModulusFactor {
  mpz_class modulus;
  /// A divisor of the modulus with the same prime factors.
  mpz_class base;
  /// Whether the base is a prime that trial division found. If not, it has no such factor.
  bool is_small = false;
};

/// The powers of each prime up to `bound`, and then the rest, if any is left. Time: `bound`
/// divisions at most, with a call of `checkpoint` after every few thousand.
[[nodiscard]] std::vector<ModulusFactor> small_factors(mpz_class n, Word bound,
                                                       FunctionRef<void()> checkpoint);

/// What a proper divisor of its base tells about a factor: two coprime ones, or a smaller base.
[[nodiscard]] std::vector<ModulusFactor> refined(const ModulusFactor& factor,
                                                 const mpz_class& divisor);

}  // namespace truncres::detail
