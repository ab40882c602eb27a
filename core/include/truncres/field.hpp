#pragma once

#include <gmpxx.h>

#include <memory>

namespace truncres {

/// The rationals or a prime field. Immutable, cheap to copy and safe to share between threads.
class Field {
 public:
  /// Characteristic 0 gives the rationals. Throws InvalidInput for anything else but a prime.
  /// The test is exact below 2^64 and Baillie-PSW above, at a cost cubic in the number of bits.
  explicit Field(const mpz_class& characteristic);

  [[nodiscard]] const mpz_class& characteristic() const noexcept { return *characteristic_; }
  [[nodiscard]] bool is_rational() const noexcept { return sgn(*characteristic_) == 0; }

  /// True for a prime below 2^64, whose elements take 8 bytes each.
  [[nodiscard]] bool is_word_size() const noexcept {
    return !is_rational() && characteristic_->fits_ulong_p();
  }

  /// The element that `value` stands for: a residue in [0, p), or a fraction in lowest terms.
  /// Throws InvalidInput if its denominator is zero in the field.
  [[nodiscard]] mpq_class reduce(mpq_class value) const;

  friend bool operator==(const Field& a, const Field& b) noexcept {
    return a.characteristic() == b.characteristic();
  }

 private:
  std::shared_ptr<const mpz_class> characteristic_;
};

}  // namespace truncres
