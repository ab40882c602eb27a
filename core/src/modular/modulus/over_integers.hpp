#pragma once

#include "modular/driver.hpp"

namespace truncres::detail {

/// An instance over Z/n with its residues read as integers, of least magnitude modulo a divisor of
/// n. It keeps the formal degrees and the supports, so any plan for the one suits the other, and
/// its results are right modulo that divisor.
class OverIntegers {
 public:
  OverIntegers(const Instance& instance, const mpz_class& divisor, Context& context);
  OverIntegers(const OverIntegers&) = delete;
  OverIntegers& operator=(const OverIntegers&) = delete;

  [[nodiscard]] const Instance& instance() const { return instance_; }

 private:
  Charge charge_;
  Polynomial p_;
  Polynomial q_;
  Instance instance_;
};

/// About how many bits the coefficients of such a result have.
[[nodiscard]] double bits_over_integers(const Instance& instance, const mpz_class& divisor);

}  // namespace truncres::detail
