// Arithmetics modulo a prime p of one word, each the quickest for some length of p. All are
// built around one operation, a sum of up to three products with a single reduction.
//
// They have the same members. A value is "loose" as sums leave it, or "tight", which makes it
// unique. A product has a Multiplier, made once from a tight value, and a Multiplicand, made from a
// loose one. `finish` reduces a sum of products. `finish_onto` adds a tight value too, and allows
// only one of the multiplicands to have been loose.

constexpr hn::Repartition<std::uint32_t, hn::ScalableTag<Word>> half_tag;
constexpr hn::RebindToSigned<hn::ScalableTag<Word>> signed_tag;

/// The full products of the low 32 bits.
HWY_INLINE Words multiply_halves(Words a, Words b) {
  return hn::MulEven(hn::BitCast(half_tag, a), hn::BitCast(half_tag, b));
}

/// x - bound if that is not negative, else x, for both below 2^63.
HWY_INLINE Words below(Words bound, Words x) {
#if HWY_TARGET == HWY_AVX3
  return hn::Min(x, x - bound);
#else
  const auto is_less = hn::BitCast(signed_tag, x) < hn::BitCast(signed_tag, bound);
  return x - hn::IfThenZeroElse(hn::RebindMask(word_tag, is_less), bound);
#endif
}

/// For p < 2^30, in Montgomery's form with radix 2^32. Loose is below 4p. A sum takes 9 operations.
class NarrowArithmetic {
 public:
  static constexpr int most_bits = 30;
  static constexpr int constant_bits = 64;
  using Multiplier = Words;
  using Multiplicand = Words;
  using Sum = Words;

  HWY_INLINE explicit NarrowArithmetic(const LaneModulus& p)
      : p_(all_words(p.value)),
        minus_inverse_(all_words(p.minus_inverse)),
        radix_squared_(all_words(p.constant)) {}

  HWY_INLINE Words encode(Words x) const { return tight(finish(product(radix_squared_, x))); }
  HWY_INLINE Words decode(Words x) const { return tight(finish(x)); }
  HWY_INLINE Words tight(Words x) const { return below(p_, below(p_ + p_, x)); }
  HWY_INLINE Words negate(Words x) const { return p_ - x; }
  HWY_INLINE Multiplier multiplier(Words x) const { return x; }
  HWY_INLINE Multiplicand multiplicand(Words x) const { return x; }
  HWY_INLINE Sum product(Multiplier a, Multiplicand b) const { return multiply_halves(a, b); }
  HWY_INLINE Sum add(Sum sum, Multiplier a, Multiplicand b) const { return sum + product(a, b); }
  HWY_INLINE Words finish(Sum sum) const {
    return high_half(sum + multiply_halves(multiply_halves(sum, minus_inverse_), p_));
  }
  HWY_INLINE Words finish_onto(Words x, Sum sum) const { return x + finish(sum); }

 private:
  Words p_;
  Words minus_inverse_;
  Words radix_squared_;
};

/// For p < 2^49, on integers in doubles, summed as by ExactSums. Tight is within p/2 of zero, and
/// loose within 1.32 * 2^50, so three products stay below 2^100. A sum takes 16 operations.
class FloatArithmetic {
 public:
  static constexpr int most_bits = transform_prime_bits;
  static constexpr int constant_bits = 0;
  using Multiplier = Doubles;
  using Multiplicand = Doubles;
  struct Sum {
    Doubles high;
    Doubles low;
  };

  HWY_INLINE explicit FloatArithmetic(const LaneModulus& p)
      : prime_(static_cast<double>(p.value)), p_({prime_, 1 / prime_}) {}

  HWY_INLINE Words encode(Words x) const { return bits(p_.reduce(to_doubles(x))); }
  HWY_INLINE Words decode(Words x) const {
    const Doubles centred = p_.reduce(multiplicand(x));
    return to_words(centred + hn::IfThenElseZero(centred < all(0), all(prime_)));
  }
  // Adding zero turns a negative zero into a word of zeros.
  HWY_INLINE Words tight(Words x) const { return bits(p_.reduce(multiplicand(x)) + all(0)); }
  HWY_INLINE Words negate(Words x) const { return bits(hn::Neg(multiplicand(x))); }
  HWY_INLINE Multiplier multiplier(Words x) const { return multiplicand(x); }
  HWY_INLINE Multiplicand multiplicand(Words x) const { return hn::BitCast(double_tag, x); }
  HWY_INLINE Sum product(Multiplier a, Multiplicand b) const {
    const Doubles high = hn::MulAdd(a, b, all(high_offset));
    return {high, hn::MulAdd(a, b, all(high_offset) - high)};
  }
  HWY_INLINE Sum add(Sum sum, Multiplier a, Multiplicand b) const {
    const Doubles high = hn::MulAdd(a, b, sum.high);
    return {high, sum.low + hn::MulAdd(a, b, sum.high - high)};
  }
  HWY_INLINE Words finish(Sum sum) const {
    return bits(p_.reduce(sum.high - all(high_offset)) + sum.low);
  }
  HWY_INLINE Words finish_onto(Words x, Sum sum) const {
    return finish({sum.high, sum.low + multiplicand(x)});
  }

 private:
  static HWY_INLINE Words bits(Doubles x) { return hn::BitCast(word_tag, x); }

  double prime_;
  FloatModulus p_;
};

#if HWY_TARGET == HWY_AVX3
/// For p < 2^49, on plain residues, by Shoup's product on AVX-512 IFMA. Loose is below 5.2 p in the
/// low 52 bits, with anything above them. A sum takes 7 operations.
class IfmaArithmetic {
 public:
  static constexpr int most_bits = transform_prime_bits;
  static constexpr int constant_bits = 104;
  /// c, and 2^52 c / p less at most 1.125.
  struct Multiplier {
    Words value;
    Words ratio;
  };
  using Multiplicand = Words;
  struct Sum {
    Words wrapped;
    Words quotient;
  };

  // 2^104 less its residue is a multiple of p, so the inverse of p gives their quotient's low word.
  HWY_INLINE explicit IfmaArithmetic(const LaneModulus& p)
      : p_(all_words(p.value)),
        minus_p_(all_words(-p.value)),
        ratio_of_one_(all_words((Word{1} << 52) / p.value)),
        ratio_fraction_(all_words(p.constant * p.minus_inverse)) {}

  HWY_INLINE Words encode(Words x) const { return x; }
  HWY_INLINE Words decode(Words x) const { return tight(x); }
  HWY_INLINE Words tight(Words x) const {
    const Words rest = finish({x, add_high(all_words(0), x, ratio_of_one_)});
    return below(p_, hn::And(rest, all_words((Word{1} << 52) - 1)));
  }
  HWY_INLINE Words negate(Words x) const { return p_ - x; }
  HWY_INLINE Multiplier multiplier(Words x) const {
    return {x, add_high(add_low(all_words(0), x, ratio_of_one_), x, ratio_fraction_)};
  }
  HWY_INLINE Multiplicand multiplicand(Words x) const { return x; }
  HWY_INLINE Sum product(const Multiplier& a, Multiplicand b) const {
    return add({all_words(0), all_words(0)}, a, b);
  }
  HWY_INLINE Sum add(const Sum& sum, const Multiplier& a, Multiplicand b) const {
    return {add_low(sum.wrapped, a.value, b), add_high(sum.quotient, a.ratio, b)};
  }
  HWY_INLINE Words finish(const Sum& sum) const {
    return add_low(sum.wrapped, sum.quotient, minus_p_);
  }
  HWY_INLINE Words finish_onto(Words x, const Sum& sum) const { return x + finish(sum); }

 private:
  Words p_;
  Words minus_p_;
  Words ratio_of_one_;    // 2^104 / p above its low 52 bits
  Words ratio_fraction_;  // and within them
};
#endif

/// For p < 2^60, in Montgomery's form with radix 2^62, on two limbs of 31 bits that are multiplied
/// by Karatsuba's rule. Loose is below 2p. A sum takes about 40 operations.
class WideArithmetic {
 public:
  static constexpr int most_bits = 60;
  static constexpr int constant_bits = 124;
  struct Halves {
    Words low;
    Words high;
    Words both;  ///< low + high
  };
  using Multiplier = Halves;
  using Multiplicand = Halves;
  /// The sums of the products of each kind of limb. `both` may wrap around.
  using Sum = Halves;

  HWY_INLINE explicit WideArithmetic(const LaneModulus& p)
      : p_(all_words(p.value)),
        p_limbs_(multiplicand(p_)),
        minus_inverse_(all_words(p.minus_inverse)),
        radix_squared_(all_words(p.constant)) {}

  HWY_INLINE Words encode(Words x) const {
    return finish(product(multiplier(radix_squared_), multiplicand(x)));
  }
  HWY_INLINE Words decode(Words x) const { return finish({x, all_words(0), x}); }
  HWY_INLINE Words tight(Words x) const { return below(p_, x); }
  HWY_INLINE Words negate(Words x) const { return p_ - x; }
  HWY_INLINE Multiplier multiplier(Words x) const { return multiplicand(x); }
  static HWY_INLINE Multiplicand multiplicand(Words x) {
    const Words low = low_limb(x);
    const Words high = hn::ShiftRight<limb_bits>(x);
    return {low, high, low + high};
  }
  HWY_INLINE Sum product(const Multiplier& a, const Multiplicand& b) const {
    return {multiply_halves(a.low, b.low), multiply_halves(a.high, b.high),
            multiply_halves(a.both, b.both)};
  }
  HWY_INLINE Sum add(const Sum& sum, const Multiplier& a, const Multiplicand& b) const {
    const Sum more = product(a, b);
    return {sum.low + more.low, sum.high + more.high, sum.both + more.both};
  }
  /// A sum below 4 p^2 gives a tight value.
  HWY_INLINE Words finish(const Sum& sum) const {
    const Words middle = sum.both - sum.low - sum.high;
    return tight(carry(carry(sum.low, middle), sum.high));
  }
  HWY_INLINE Words finish_onto(Words x, const Sum& sum) const { return x + finish(sum); }

 private:
  static constexpr int limb_bits = 31;

  static HWY_INLINE Words low_limb(Words x) {
    return hn::And(x, all_words((Word{1} << limb_bits) - 1));
  }

  /// (low + 2^31 high + m p) / 2^31, for the m < 2^31 that makes it an integer.
  HWY_INLINE Words carry(Words low, Words high) const {
    const Words m = low_limb(multiply_halves(low, minus_inverse_));
    return hn::ShiftRight<limb_bits>(low + multiply_halves(m, p_limbs_.low)) +
           (high + multiply_halves(m, p_limbs_.high));
  }

  Words p_;
  Halves p_limbs_;
  Words minus_inverse_;
  Words radix_squared_;
};

/// For any p, on plain residues, which are all tight. A sum is taken modulo 2^64, and its quotient
/// by p in doubles. That takes about 50 operations.
class FullArithmetic {
 public:
  static constexpr int most_bits = 64;
  static constexpr int constant_bits = 0;
  /// c and 2^32 c modulo p, for the low and the high half of a multiplicand, and their ratios to p.
  struct Multiplier {
    Words for_low;
    Words for_high;
    Doubles low_ratio;
    Doubles high_ratio;
  };
  struct Multiplicand {
    Words low;
    Words high;
    Doubles low_value;
    Doubles high_value;
  };
  /// Modulo 2^64 the sum is low + 2^32 high.
  struct Sum {
    Words low;
    Words high;
    Doubles quotient;
  };

  HWY_INLINE explicit FullArithmetic(const LaneModulus& p)
      : p_(p.value), reciprocal_(all(1 / static_cast<double>(p.value))) {}

  HWY_INLINE Words encode(Words x) const { return x; }
  HWY_INLINE Words decode(Words x) const { return x; }
  HWY_INLINE Words tight(Words x) const { return x; }
  HWY_INLINE Words negate(Words x) const { return subtract_modulo(all_words(p_), all_words(0), x); }
  HWY_INLINE Multiplier multiplier(Words x) const {
    const Doubles low_ratio = ratio(x);
    const Words shifted = remainder(p_, hn::ShiftLeft<32>(x), low_ratio * all(0x1p32));
    return {x, shifted, low_ratio, ratio(shifted)};
  }
  HWY_INLINE Multiplicand multiplicand(Words x) const {
    return {x, high_half(x), to_doubles(low_half(x)), to_doubles(high_half(x))};
  }
  HWY_INLINE Sum product(const Multiplier& a, const Multiplicand& b) const {
    return add({all_words(0), all_words(0), all(0)}, a, b);
  }
  HWY_INLINE Sum add(const Sum& sum, const Multiplier& a, const Multiplicand& b) const {
    return {
        sum.low + multiply_halves(a.for_low, b.low) + multiply_halves(a.for_high, b.high),
        sum.high + multiply_halves(high_half(a.for_low), b.low) +
            multiply_halves(high_half(a.for_high), b.high),
        hn::MulAdd(a.high_ratio, b.high_value, hn::MulAdd(a.low_ratio, b.low_value, sum.quotient))};
  }
  HWY_INLINE Words finish(const Sum& sum) const {
    return remainder(p_, sum.low + hn::ShiftLeft<32>(sum.high), sum.quotient);
  }
  HWY_INLINE Words finish_onto(Words x, const Sum& sum) const {
    return add_modulo(all_words(p_), x, finish(sum));
  }

 private:
  HWY_INLINE Doubles ratio(Words x) const {
    return hn::MulAdd(to_doubles(high_half(x)), all(0x1p32), to_doubles(low_half(x))) * reciprocal_;
  }

  Word p_;
  Doubles reciprocal_;
};
