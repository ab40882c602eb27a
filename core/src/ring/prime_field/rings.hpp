// The rings Z/n. An element is its residue in [0, n), least significant word first.
#pragma once

#include <gmpxx.h>

#include <memory>

#include "ring/ring.hpp"

namespace truncres::detail {

/// Only a ring that is known to be a field has a lift, or runs transforms modulo its own n.
enum class ModulusKind { prime, any };

[[nodiscard]] std::unique_ptr<Ring> make_word_ring(Context& context, Word modulus,
                                                   ModulusKind kind = ModulusKind::prime);

/// For n of two words or more.
[[nodiscard]] std::unique_ptr<Ring> make_big_ring(Context& context, const mpz_class& n);

[[nodiscard]] inline std::unique_ptr<Ring> make_modular_ring(Context& context, const mpz_class& n,
                                                             ModulusKind kind = ModulusKind::any) {
  return n.fits_ulong_p() ? make_word_ring(context, n.get_ui(), kind) : make_big_ring(context, n);
}

[[nodiscard]] inline std::unique_ptr<Ring> make_prime_field(Context& context,
                                                            const mpz_class& prime) {
  return make_modular_ring(context, prime, ModulusKind::prime);
}

[[nodiscard]] inline ZeroDivisor zero_divisor(const mpz_class& factor) {
  ZeroDivisor error;
  const Word* words = mpz_limbs_read(factor.get_mpz_t());
  error.factor.assign(words, words + mpz_size(factor.get_mpz_t()));
  return error;
}

inline void set_element(Span element, const mpz_class& residue) {
  for (std::size_t i = 0; i < element.width(); ++i) {
    element.words()[i] = mpz_getlimbn(residue.get_mpz_t(), static_cast<mp_size_t>(i));
  }
}

[[nodiscard]] inline mpz_class to_integer(View element) {
  mpz_t alias;
  return mpz_class(mpz_roinit_n(alias, element.words(), static_cast<mp_size_t>(element.width())));
}

}  // namespace truncres::detail
