// Compiles the .inc files beside it for AVX-512 and AVX2, or for NEON, and says which can run.
// Highway does so by including this file again for each target.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/vector.cpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <vector>

#include "kernel/kernels.hpp"
#include "kernel/targets.hpp"

// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#if TRUNCRES_IS_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace truncres::detail::HWY_NAMESPACE {
namespace {

// clang-format off
#include "kernel/vector_arithmetic.inc"
#include "kernel/vector_butterflies.inc"
#include "kernel/vector_transform.inc"
#include "kernel/vector_sums.inc"
#include "kernel/vector_words.inc"
#include "kernel/vector_moduli.inc"
#include "kernel/vector_lanes.inc"
#include "kernel/vector_limbs.inc"
// clang-format on

template <class Butterflies, class Arithmetic>
constexpr Kernels kernels_named(std::string_view name) {
  return {name,
          Butterflies::prepare_roots,
          forward<Butterflies>,
          inverse<Butterflies>,
          accumulate,
          combine,
          gather,
          scatter,
          encode,
          decode,
          add,
          subtract,
          add_scaled,
          scale_by_index,
          lane_kernels<Arithmetic>,
          sum_products};
}

constexpr Kernels float_kernels =
    kernels_named<FloatButterflies, FloatArithmetic>(lanes == 8   ? "avx512"
                                                     : lanes == 4 ? "avx2"
                                                                  : "neon");
#if HWY_TARGET == HWY_AVX3
constexpr Kernels ifma_kernels = kernels_named<IntegerButterflies, IfmaArithmetic>("ifma");
#endif

}  // namespace
}  // namespace truncres::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace truncres::detail {

std::span<const Kernels* const> supported_kernels() {
  static const std::vector<const Kernels*> supported = [] {
    std::vector<const Kernels*> list;
#if HWY_ARCH_X86_64
    __builtin_cpu_init();
#endif
#if TRUNCRES_HAS_AVX512
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw")) {
      if (__builtin_cpu_supports("avx512ifma")) list.push_back(&N_AVX3::ifma_kernels);
      list.push_back(&N_AVX3::float_kernels);
    }
#endif
#if TRUNCRES_HAS_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
        __builtin_cpu_supports("bmi2")) {
      list.push_back(&N_AVX2::float_kernels);
    }
#endif
#if TRUNCRES_HAS_NEON
    list.push_back(&HWY_STATIC_DISPATCH(float_kernels));
#endif
    list.push_back(&portable_kernels());
    return list;
  }();
  return supported;
}

}  // namespace truncres::detail
#endif
