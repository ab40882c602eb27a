// Products in Z/n are computed over the integers, modulo enough transform primes.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "kernel/primes.hpp"
#include "ring/basis.hpp"

namespace truncres::detail {

/// A basis of distinct primes, from which `decode` recovers an integer by Chinese remaindering.
class CrtBasis : public Basis {
 public:
  explicit CrtBasis(std::vector<PrimeTransform*> channels);

  /// They include the inverse of the other primes' product.
  [[nodiscard]] std::vector<double> scales(std::size_t points) const final;

 private:
  std::vector<Word> cofactor_inverses_;
};

/// One ring's bases of 1, 2, ... primes, made on demand. They share their tables of roots.
class CrtBases {
 public:
  using Maker = FunctionRef<std::unique_ptr<Basis>(std::vector<PrimeTransform*>)>;

  explicit CrtBases(Context& context) : context_(context) {}

  /// The smallest that tells apart the integers of magnitude up to 2^bits, ready for transforms of
  /// up to `points` points.
  const Basis& covering(double bits, std::size_t points, Maker make);

 private:
  Context& context_;
  TransformPrimes primes_ = TransformPrimes::for_products();
  std::vector<std::unique_ptr<PrimeTransform>> channels_;
  std::vector<double> capacity_bits_;          // of the first 1, 2, ... channels
  std::vector<std::unique_ptr<Basis>> bases_;  // likewise
};

}  // namespace truncres::detail
