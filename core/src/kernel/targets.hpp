// Which instruction sets Highway compiles the kernels for: AVX-512 and AVX2 on x86-64, and NEON on
// 64-bit ARM, whatever -march says and whichever targets a release of Highway adds. Include this
// before Highway, and compile a kernel only where TRUNCRES_IS_VECTOR_TARGET holds.
#pragma once

#if defined(__x86_64__)
#define TRUNCRES_VECTOR_TARGETS (HWY_AVX3 | HWY_AVX2)
#define HWY_COMPILE_ALL_ATTAINABLE  // or it would drop those below what -march promises
#elif defined(__aarch64__)
// Every 64-bit ARM has NEON. The bit above it is NEON without the cryptographic extension, a target
// of its own from Highway 1.0.4 on, and unused before.
#define TRUNCRES_VECTOR_TARGETS (HWY_NEON | (HWY_NEON << 1))
#define HWY_COMPILE_ONLY_STATIC
#define TOOLCHAIN_MISS_SYS_AUXV_H  // so that it asks the compiler for no extension
#else
#define TRUNCRES_VECTOR_TARGETS 0
#define HWY_COMPILE_ONLY_STATIC
#endif

#define HWY_DISABLED_TARGETS (~(TRUNCRES_VECTOR_TARGETS | HWY_SCALAR | HWY_EMU128))
#define HWY_IS_DEBUG_BUILD 0  // its assertions are all that would need its compiled library

#define TRUNCRES_IS_VECTOR_TARGET ((HWY_TARGET & TRUNCRES_VECTOR_TARGETS) != 0)

// Which were compiled. The namespace of the first two is N_AVX3 or N_AVX2; a name of the last is
// reached by HWY_STATIC_DISPATCH.
#define TRUNCRES_HAS_AVX512 ((HWY_TARGETS & HWY_AVX3) != 0)
#define TRUNCRES_HAS_AVX2 ((HWY_TARGETS & HWY_AVX2) != 0)
#define TRUNCRES_HAS_NEON (HWY_ARCH_ARM_A64 && (HWY_TARGETS & TRUNCRES_VECTOR_TARGETS) != 0)
