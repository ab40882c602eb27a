// Polynomials over Z that are hard for a root finder, in different ways.
#pragma once

#include <doctest/doctest.h>

#include <random>
#include <string>
#include <vector>

#include "curves/flint/balls.hpp"
#include "runtime/context.hpp"

namespace truncres::curves {

/// A FLINT polynomial with operators.
struct Zx {
  IntegerPolynomial f;

  Zx(slong constant = 0) { fmpz_poly_set_si(f, constant); }

  /// 2^shift x^degree.
  static Zx term(slong degree, ulong shift = 0) {
    Zx a;
    fmpz_poly_set_coeff_si(a.f, degree, 1);
    fmpz_poly_scalar_mul_2exp(a.f, a.f, shift);
    return a;
  }

  /// No coefficient is zero.
  static Zx random(std::mt19937& random, slong degree, ulong widest_shift = 0) {
    Zx a;
    for (slong i = 0; i <= degree; ++i) {
      a = a +
          (2 * static_cast<slong>(random() % 1000) - 999) * term(i, random() % (widest_shift + 1));
    }
    return a;
  }

  static Zx chebyshev(ulong degree) {
    Zx a;
    fmpz_poly_chebyshev_t(a.f, degree);
    return a;
  }

  template <class Factor>
  static Zx product(slong count, const Factor& factor) {
    Zx a = 1;
    for (slong i = 1; i <= count; ++i) a = a * factor(i);
    return a;
  }

  [[nodiscard]] Zx power(ulong exponent) const {
    Zx a;
    fmpz_poly_pow(a.f, f, exponent);
    return a;
  }

  [[nodiscard]] Zx square_free() const {
    Zx a;
    fmpz_poly_derivative(a.f, f);
    fmpz_poly_gcd(a.f, a.f, f);
    fmpz_poly_div(a.f, f, a.f);
    return a;
  }

  Zx operator()(const Zx& b) const { return apply(fmpz_poly_compose, *this, b); }
  friend Zx operator+(const Zx& a, const Zx& b) { return apply(fmpz_poly_add, a, b); }
  friend Zx operator-(const Zx& a, const Zx& b) { return apply(fmpz_poly_sub, a, b); }
  friend Zx operator*(const Zx& a, const Zx& b) { return apply(fmpz_poly_mul, a, b); }

 private:
  static Zx apply(decltype(fmpz_poly_add) operation, const Zx& a, const Zx& b) {
    Zx c;
    operation(c.f, a.f, b.f);
    return c;
  }
};

inline constexpr unsigned polynomial_kinds = 12;

/// Square-free, and not constant.
inline Zx polynomial_of_kind(unsigned kind, std::mt19937& random) {
  const auto pick = [&](slong low, slong high) {
    return low + static_cast<slong>(random() % (high - low + 1));
  };
  const Zx x = Zx::term(1);
  const Zx big = Zx::term(0, pick(1, 400));
  const slong n = pick(1, 24);
  const slong m = pick(2, 5);
  const auto make = [&]() -> Zx {
    switch (kind % polynomial_kinds) {
      case 0:
        return Zx::random(random, 2 * n);
      case 1:  // moduli far beyond the range of doubles
        return Zx::random(random, n, 3000);
      case 2:  // Wilkinson's, far from the origin
        return Zx::product(n, [&](slong i) { return x - big - i; });
      case 3:
        return Zx::chebyshev(2 * n)(x + pick(0, 1));
      case 4:  // Mignotte's clusters, real or not
        return Zx::term(n + m) + (2 * pick(0, 1) - 1) * (Zx::term(1, pick(1, 40)) - 3).power(m);
      case 5:  // many clusters
        return big * Zx::random(random, pick(1, 6)).power(m) + Zx::random(random, n);
      case 6:  // clusters in clusters
        return big.power(4) * (big * (3 * x - 1).power(2) - 1).power(m) - x;
      case 7:  // roots that close in on 1, with no gap to call a cluster by
        return Zx::product(n, [&](slong i) { return Zx::term(0, m * i) * (x - 1) - 1; });
      case 8:  // in a power of x, and with the root 0
        return Zx::random(random, pick(1, 8))(Zx::term(m)) * Zx::term(pick(0, 1));
      case 9:  // a hair off the real axis, and on it
        return Zx::product(m, [&](slong i) { return (big * (x - i).power(2) + 1) * (x - i); });
      case 10:  // on a vertical line, and on the imaginary axis
        return Zx::product(n / 2 + 1, [&](slong i) { return (x - m + 2).power(2) + i * i; }) *
               (x + 1);
      default:  // few terms
        return Zx::term(n + m, pick(0, 90)) + pick(-3, 3) * big * Zx::term(m) + pick(1, 9);
    }
  };
  return make().square_free();
}

/// Runs a check with each table of kernels. A search that does not end fails it.
template <class Check>
void with_each_kernel(const Check& check) {
  for (const detail::Kernels* kernels : detail::supported_kernels()) {
    if (kernels->name == "ifma") continue;  // it shares its root kernels with avx512
    INFO("kernels ", std::string(kernels->name));
    const Control control{.deadline = std::chrono::steady_clock::now() + std::chrono::minutes(5)};
    detail::Context context(control, {}, *kernels);
    check(context);
  }
}

inline ComplexBall point_at(double re, double im, slong exponent = 0) {
  ComplexBall z;
  acb_set_d_d(z, re, im);
  acb_mul_2exp_si(z, z, exponent);
  return z;
}

inline ComplexBall exact_value(const IntegerPolynomial& f, const ComplexBall& z) {
  ComplexBall value;
  for (slong i = f->length; i-- > 0;) {
    acb_mul(value, value, z, ARF_PREC_EXACT);
    acb_add_fmpz(value, value, f->coeffs + i, ARF_PREC_EXACT);
  }
  return value;
}

}  // namespace truncres::curves
