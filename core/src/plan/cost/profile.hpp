#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <cmath>

#include "kernel/kernels.hpp"
#include "plan/cost/cost_model.hpp"
#include "plan/instance.hpp"

namespace truncres::detail {

/// The cost model's view of the field of p elements, at the sizes of an instance.
[[nodiscard]] inline FieldProfile prime_field_profile(const mpz_class& p,
                                                      const Instance& instance) {
  const std::size_t bits = mpz_sizeinbase(p.get_mpz_t(), 2);
  const auto width = static_cast<double>(mpz_size(p.get_mpz_t()));
  const auto terms = static_cast<double>(instance.terms);
  const auto degrees = static_cast<double>(instance.m + instance.n);
  const bool is_lifted = p < instance.terms;
  const bool is_transform_prime =
      bits <= transform_prime_bits && !is_lifted &&
      std::exp2(mpz_scan1(p.get_mpz_t(), 1)) >= 4 * std::max(terms, degrees) + 64;
  const double product_bits = 2 * (static_cast<double>(bits) + (is_lifted ? std::log2(terms) : 0)) +
                              std::log2(terms * (degrees + 2));
  // One figure for each arithmetic of the kernels, and then for plain lanes on GMP.
  const double lane_nanoseconds = bits <= 30     ? 0.1
                                  : bits <= 49   ? 0.12
                                  : bits <= 60   ? 0.35
                                  : bits <= 64   ? 0.5
                                  : bits <= 1762 ? width * (4 + 1.6 * width)
                                                 : 2 * width * width;
  return {width, is_transform_prime ? 1 : std::ceil(product_bits / 48.9), lane_nanoseconds,
          p.fits_ulong_p() ? p.get_ui() : ~Word{0}, bits > 64 ? 0x1p64 : p.get_d() - 1};
}

}  // namespace truncres::detail
