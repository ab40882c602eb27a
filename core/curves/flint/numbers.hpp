// FLINT's integers and rationals, and polynomials in one name over them.
#pragma once

#include <gmpxx.h>

// FLINT 3 declares its conversions only if GMP comes first.
#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>

#include "curves/flint/owned.hpp"

namespace truncres::curves {

template <>
struct Lifetime<fmpz> {
  static void init(fmpz* a) { fmpz_init(a); }
  static void set(fmpz* a, const fmpz* b) { fmpz_set(a, b); }
  static void clear(fmpz* a) { fmpz_clear(a); }
};

template <>
struct Lifetime<fmpq> {
  static void init(fmpq* a) { fmpq_init(a); }
  static void set(fmpq* a, const fmpq* b) { fmpq_set(a, b); }
  static void clear(fmpq* a) { fmpq_clear(a); }
};

template <>
struct Lifetime<fmpz_poly_struct> {
  static void init(fmpz_poly_struct* a) { fmpz_poly_init(a); }
  static void set(fmpz_poly_struct* a, const fmpz_poly_struct* b) { fmpz_poly_set(a, b); }
  static void clear(fmpz_poly_struct* a) { fmpz_poly_clear(a); }
};

template <>
struct Lifetime<fmpq_poly_struct> {
  static void init(fmpq_poly_struct* a) { fmpq_poly_init(a); }
  static void set(fmpq_poly_struct* a, const fmpq_poly_struct* b) { fmpq_poly_set(a, b); }
  static void clear(fmpq_poly_struct* a) { fmpq_poly_clear(a); }
};

using Integer = Owned<fmpz>;
using Rational = Owned<fmpq>;
using IntegerPolynomial = Owned<fmpz_poly_struct>;
using RationalPolynomial = Owned<fmpq_poly_struct>;

inline Rational to_rational(const mpq_class& value) {
  Rational result;
  fmpq_set_mpq(result, value.get_mpq_t());
  return result;
}

inline mpq_class to_mpq(const fmpq* value) {
  mpq_class result;
  fmpq_get_mpq(result.get_mpq_t(), value);
  return result;
}

}  // namespace truncres::curves
