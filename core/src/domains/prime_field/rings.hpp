// The rings Z/n. An element is its residue in [0, n), least significant word first.
#pragma once

#include <gmpxx.h>

#include <memory>

#include "ring/ring.hpp"

namespace truncres::detail {

enum class ModulusKind { prime, prime_power };

[[nodiscard]] std::unique_ptr<Ring> make_word_ring(Context& context, Word modulus,
                                                   ModulusKind kind = ModulusKind::prime);
/// For a prime of two words or more.
[[nodiscard]] std::unique_ptr<Ring> make_big_ring(Context& context, const mpz_class& prime);

[[nodiscard]] inline std::unique_ptr<Ring> make_prime_field(Context& context,
                                                            const mpz_class& prime) {
  return prime.fits_ulong_p() ? make_word_ring(context, prime.get_ui())
                              : make_big_ring(context, prime);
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
