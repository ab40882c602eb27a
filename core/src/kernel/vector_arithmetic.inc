// Exact modular arithmetic on vectors of doubles, by fused multiply-add.

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::ScalableTag<double> kDoubles;
constexpr hn::ScalableTag<Word> kWords;
using Doubles = hn::Vec<hn::ScalableTag<double>>;
using Words = hn::Vec<hn::ScalableTag<Word>>;
constexpr std::size_t kLanes = hn::MaxLanes(kDoubles);

// Adding this to a number below 2^51 rounds it, and leaves the integer in the low bits.
constexpr double kRounder = 0x1.8p52;

HWY_INLINE Doubles load(const double* from) { return hn::Load(kDoubles, from); }
HWY_INLINE void store(double* to, Doubles x) { hn::Store(x, kDoubles, to); }
HWY_INLINE Doubles all(double x) { return hn::Set(kDoubles, x); }

/// Arithmetic modulo a transform prime p. Bounds are in multiples of p.
class Modulus {
 public:
  HWY_INLINE explicit Modulus(FloatPrime prime)
      : p_(all(prime.value)), reciprocal_(all(prime.reciprocal)) {}

  /// For |x| / p < 2^51. The result is within 1/2 + |x| / (2^53 p).
  [[nodiscard]] HWY_INLINE Doubles reduce(Doubles x) const {
    const Doubles quotient = hn::MulAdd(x, reciprocal_, all(kRounder)) - all(kRounder);
    return hn::NegMulAdd(quotient, p_, x);
  }

  /// For a within A < 8 and b reduced. The result is within 1/2 + A/16.
  [[nodiscard]] HWY_INLINE Doubles multiply(Doubles a, Doubles b) const {
    const Doubles high = a * b;
    return reduce(high) + hn::MulSub(a, b, high);
  }

 private:
  Doubles p_;
  Doubles reciprocal_;
};
