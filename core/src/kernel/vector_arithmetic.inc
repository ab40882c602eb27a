// Exact modular arithmetic on vectors of doubles, by fused multiply-add.

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::ScalableTag<double> double_tag;
constexpr hn::ScalableTag<Word> word_tag;
using Doubles = hn::Vec<hn::ScalableTag<double>>;
using Words = hn::Vec<hn::ScalableTag<Word>>;
constexpr std::size_t lanes = hn::MaxLanes(double_tag);

// Adding this to a number below 2^51 rounds it, and leaves the integer in the low bits.
constexpr double rounder = 0x1.8p52;

HWY_INLINE Doubles load(const double* from) {
  Doubles x = hn::Load(double_tag, from);
#if HWY_ARCH_X86
  asm("" : "+v"(x.raw));  // keeps x in a register: GCC would reload it for each use
#endif
  return x;
}

HWY_INLINE void store(double* to, Doubles x) { hn::Store(x, double_tag, to); }
HWY_INLINE Doubles all(double x) { return hn::Set(double_tag, x); }

/// Several vectors that go through each operation together. A modular product is a chain of five
/// dependent operations, and a processor overlaps few of them unless they are issued side by side.
template <std::size_t width>
struct Pack {
  Doubles at[width];
};

template <std::size_t width, class Make>
HWY_INLINE Pack<width> pack(const Make& make) {
  Pack<width> result;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < width; ++i) result.at[i] = make(i);
  return result;
}

template <std::size_t width>
HWY_INLINE Pack<width> operator+(const Pack<width>& a, const Pack<width>& b) {
  return pack<width>([&](std::size_t i) { return a.at[i] + b.at[i]; });
}

template <std::size_t width>
HWY_INLINE Pack<width> operator-(const Pack<width>& a, const Pack<width>& b) {
  return pack<width>([&](std::size_t i) { return a.at[i] - b.at[i]; });
}

template <std::size_t width>
HWY_INLINE Pack<width> load(const double* from) {
  return pack<width>([&](std::size_t i) { return load(from + i * lanes); });
}

template <std::size_t width>
HWY_INLINE void store(double* to, const Pack<width>& x) {
#pragma GCC unroll 8
  for (std::size_t i = 0; i < width; ++i) store(to + i * lanes, x.at[i]);
}

template <std::size_t width>
HWY_INLINE Pack<width> all(double x) {
  return pack<width>([&](std::size_t) { return all(x); });
}

/// Arithmetic modulo a transform prime p. Bounds are in multiples of p.
class FloatModulus {
 public:
  HWY_INLINE explicit FloatModulus(FloatPrime prime)
      : p_(all(prime.value)), reciprocal_(all(prime.reciprocal)) {}

  /// For |x| / p < 2^51. The result is within 1/2 + |x| / (2^53 p).
  template <std::size_t width>
  [[nodiscard]] HWY_INLINE Pack<width> reduce(const Pack<width>& x) const {
    const auto shifted =
        pack<width>([&](std::size_t i) { return hn::MulAdd(x.at[i], reciprocal_, all(rounder)); });
    const auto quotient = pack<width>([&](std::size_t i) { return shifted.at[i] - all(rounder); });
    return pack<width>([&](std::size_t i) { return hn::NegMulAdd(quotient.at[i], p_, x.at[i]); });
  }

  /// For a within A < 8 and b reduced. The result is within 1/2 + A/16.
  template <std::size_t width>
  [[nodiscard]] HWY_INLINE Pack<width> multiply(const Pack<width>& a, const Pack<width>& b) const {
    const auto high = pack<width>([&](std::size_t i) { return a.at[i] * b.at[i]; });
    const auto low =
        pack<width>([&](std::size_t i) { return hn::MulSub(a.at[i], b.at[i], high.at[i]); });
    return reduce(high) + low;
  }

  [[nodiscard]] HWY_INLINE Doubles reduce(Doubles x) const { return reduce(Pack<1>{x}).at[0]; }
  [[nodiscard]] HWY_INLINE Doubles multiply(Doubles a, Doubles b) const {
    return multiply(Pack<1>{a}, Pack<1>{b}).at[0];
  }

 private:
  Doubles p_;
  Doubles reciprocal_;
};

#if HWY_TARGET == HWY_AVX3
// The sum plus the low or the high 52 bits of the product of the low 52 bits of a and b, by AVX-512
// IFMA. They are in assembly, so that their callers need not be compiled for a target of their own.
HWY_INLINE Words add_low(Words sum, Words a, Words b) {
  asm("vpmadd52luq %2, %1, %0" : "+v"(sum.raw) : "v"(a.raw), "v"(b.raw));
  return sum;
}

HWY_INLINE Words add_high(Words sum, Words a, Words b) {
  asm("vpmadd52huq %2, %1, %0" : "+v"(sum.raw) : "v"(a.raw), "v"(b.raw));
  return sum;
}
#endif
