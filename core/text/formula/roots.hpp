// Square roots of rational numbers. Q(sqrt(n)) has the generator "sqrtN", "sqrtmN" for a negative
// n, or "I" for -1, where n is an integer without small square factors.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <string_view>
#include <truncres/algebra.hpp>

namespace truncres::text {

/// The integer under the root for the words I, %i, sqrt2, sqrtm3, sqrt(2) and Sqrt[2]; else empty.
[[nodiscard]] std::string radicand_of(std::string_view word);

/// The non-negative root, if `number` is the square of a rational.
[[nodiscard]] std::optional<mpq_class> rational_root(const mpq_class& number);

/// The n for a `number` that is no square. Throws InvalidInput if it is too long to be in a name.
[[nodiscard]] mpz_class reduced_radicand(const mpq_class& number);

[[nodiscard]] std::string root_name(const mpz_class& n);

/// As other systems read it: I, sqrt(2) or sqrt(-3).
[[nodiscard]] std::string root_text(const mpz_class& n);

/// The n if `generator` is the name of a root and `algebra` agrees with it; else 0.
[[nodiscard]] mpz_class radicand_of(std::string_view generator, const Algebra& algebra);

}  // namespace truncres::text
