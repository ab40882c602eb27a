// Arb's floating-point numbers and balls. FLINT 3 holds Arb, under flint/.
#pragma once

#include "curves/flint/numbers.hpp"

#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/arb_poly.h>
#else
#include <acb.h>
#include <acb_poly.h>
#include <arb.h>
#include <arb_fmpz_poly.h>
#include <arb_poly.h>
#endif

namespace truncres::curves {

template <>
struct Lifetime<mag_struct> {
  static void init(mag_struct* a) { mag_init(a); }
  static void set(mag_struct* a, const mag_struct* b) { mag_set(a, b); }
  static void clear(mag_struct* a) { mag_clear(a); }
};

template <>
struct Lifetime<arf_struct> {
  static void init(arf_struct* a) { arf_init(a); }
  static void set(arf_struct* a, const arf_struct* b) { arf_set(a, b); }
  static void clear(arf_struct* a) { arf_clear(a); }
};

template <>
struct Lifetime<arb_struct> {
  static void init(arb_struct* a) { arb_init(a); }
  static void set(arb_struct* a, const arb_struct* b) { arb_set(a, b); }
  static void clear(arb_struct* a) { arb_clear(a); }
};

template <>
struct Lifetime<acb_struct> {
  static void init(acb_struct* a) { acb_init(a); }
  static void set(acb_struct* a, const acb_struct* b) { acb_set(a, b); }
  static void clear(acb_struct* a) { acb_clear(a); }
};

template <>
struct Lifetime<acb_poly_struct> {
  static void init(acb_poly_struct* a) { acb_poly_init(a); }
  static void set(acb_poly_struct* a, const acb_poly_struct* b) { acb_poly_set(a, b); }
  static void clear(acb_poly_struct* a) { acb_poly_clear(a); }
};

using Magnitude = Owned<mag_struct>;  ///< a bound of 30 bits, with any exponent
using Float = Owned<arf_struct>;
using RealBall = Owned<arb_struct>;
using ComplexBall = Owned<acb_struct>;  ///< a rectangle: one RealBall for each part
using BallPolynomial = Owned<acb_poly_struct>;

}  // namespace truncres::curves
