#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "runtime/context.hpp"

namespace truncres::detail {

/// Chinese remaindering from distinct word-size primes, over a tree of products.
/// Time: quasi-linear in the length of their product, to set up and for each integer.
class Crt {
 public:
  Crt(Context& context, std::span<const Word> primes);

  [[nodiscard]] const mpz_class& modulus() const { return products_[1]; }

  /// The integer of least magnitude that is residue(i) modulo prime i. Thread-safe.
  [[nodiscard]] mpz_class combine(FunctionRef<Word(std::size_t)> residue) const;

  /// Replaces an integer by the one of least magnitude that is congruent to it.
  void balance(mpz_class& a) const;

  /// The least d > 0 for which d a is congruent to an integer below `bound` in magnitude, if that d
  /// is below `bound` too. Time: quadratic.
  [[nodiscard]] std::optional<mpz_class> denominator_of(const mpz_class& a,
                                                        const mpz_class& bound) const;

 private:
  /// A node covers the primes [begin, end); its children are 2 index and 2 index + 1.
  struct Node {
    std::size_t index;
    std::size_t begin;
    std::size_t end;

    [[nodiscard]] bool is_leaf() const;
    [[nodiscard]] Node left() const { return {2 * index, begin, (begin + end) / 2}; }
    [[nodiscard]] Node right() const { return {2 * index + 1, (begin + end) / 2, end}; }
  };

  void multiply_up(const Node& node);
  void find_weights(const Node& node, const mpz_class& cofactor);
  [[nodiscard]] mpz_class sum(const Node& node, FunctionRef<Word(std::size_t)> residue) const;

  Context& context_;
  Charge charge_;
  std::vector<WordModulus> primes_;
  std::vector<mpz_class> products_;
  std::vector<mpz_class> leaf_cofactors_;  // the product of a prime's leaf, without it
  std::vector<Word> weights_;              // the inverse of the product of all other primes
  mpz_class half_modulus_;
};

}  // namespace truncres::detail
