#pragma once

#include <gmpxx.h>

#include <memory>
#include <utility>

namespace truncres {

/// The rationals or a prime field; or Z/n, for the operations that need no division. Immutable,
/// cheap to copy and safe to share between threads.
class Field {
 public:
  /// Characteristic 0 gives the rationals. Throws InvalidInput for anything else but a prime.
  /// The test is exact below 2^64 and Baillie-PSW above, at a cost cubic in the number of bits.
  explicit Field(const mpz_class& characteristic);

  /// Z/n, whose characteristic is n. It counts as no field even if n is a prime. Throws
  /// InvalidInput if n is below 2.
  [[nodiscard]] static Field modulo(const mpz_class& n);
  [[nodiscard]] bool has_modulus() const noexcept { return has_modulus_; }

  [[nodiscard]] const mpz_class& characteristic() const noexcept { return *characteristic_; }
  [[nodiscard]] bool is_rational() const noexcept { return sgn(*characteristic_) == 0; }

  /// True for a positive characteristic below 2^64, where elements take 8 bytes each.
  [[nodiscard]] bool is_word_size() const noexcept {
    return !is_rational() && characteristic_->fits_ulong_p();
  }

  /// The element that `value` stands for: a residue in [0, p), or a fraction in lowest terms.
  /// Throws InvalidInput if its denominator has no inverse.
  [[nodiscard]] mpq_class reduce(mpq_class value) const;

  friend bool operator==(const Field& a, const Field& b) noexcept {
    return a.characteristic() == b.characteristic() && a.has_modulus_ == b.has_modulus_;
  }

 private:
  Field(std::shared_ptr<const mpz_class> modulus, bool has_modulus)
      : characteristic_(std::move(modulus)), has_modulus_(has_modulus) {}

  std::shared_ptr<const mpz_class> characteristic_;
  bool has_modulus_ = false;
};

}  // namespace truncres
