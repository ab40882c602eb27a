// Polynomials over a number field from their images modulo primes.
#pragma once

#include <optional>
#include <vector>

#include "curves/finite/finite_field.hpp"
#include "curves/flint/numbers.hpp"
#include "kernel/primes.hpp"

namespace truncres::curves::factoring {

/// The coefficients of an algebra modulo one prime after another, or in its own characteristic.
class FieldImages {
 public:
  FieldImages(Algebra algebra, const Control& control)
      : algebra_(std::move(algebra)), context_(control) {}

  /// Passes over the primes at which `work` throws ZeroDivisor.
  void in_next(detail::FunctionRef<void(const finite::FiniteField&)> work);

 private:
  Algebra algebra_;
  detail::Context context_;
  detail::TransformPrimes primes_ = detail::TransformPrimes::for_rationals();
};

/// Numbers that are known in more and more of those images.
class Fractions {
 public:
  Fractions() { fmpz_one(modulus_); }

  /// Takes the coordinates of as many elements as before. Now and then it returns a guess at the
  /// numbers, if they are too short for chance. That takes an image for each 24 bits of the
  /// longest.
  [[nodiscard]] std::optional<std::vector<mpq_class>> add(const finite::FiniteField& field,
                                                          detail::View elements);

 private:
  [[nodiscard]] std::optional<std::vector<mpq_class>> guess() const;

  Integer modulus_;
  std::vector<Integer> values_;
  std::size_t primes_ = 0;
  std::size_t next_guess_ = 1;
};

}  // namespace truncres::curves::factoring
