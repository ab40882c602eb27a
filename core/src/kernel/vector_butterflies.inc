// Two arithmetics for the transform's butterflies. Each has its own encoding of values and roots:
// `enter` converts doubles to it in a transform's first pass, and `leave` converts back in the
// last.

enum class Direction { forward, inverse };

/// Eight operations a butterfly. A reduced value is within 1/2, and a product within 1.
class FloatButterflies {
 public:
  /// Whether values outgrow their range after three levels without a reduction.
  static constexpr bool is_tight = false;

  HWY_INLINE explicit FloatButterflies(const TransformNode& node) : p_(node.prime) {}

  static void prepare_roots(FloatPrime, double* out, const double* in, std::size_t count) {
    std::memmove(out, in, count * sizeof(double));
  }

  using Root = Doubles;
  [[nodiscard]] HWY_INLINE Root root(Doubles entry) const { return entry; }

  template <std::size_t width>
  HWY_INLINE void enter(Pack<width>&) const {}

  template <Direction direction, std::size_t width>
  HWY_INLINE void leave(Pack<width>& x) const {
    if constexpr (direction == Direction::forward) reduce(x);
  }

  template <std::size_t width>
  HWY_INLINE void reduce(Pack<width>& x) const {
    x = p_.reduce(x);
  }

  template <Direction direction, std::size_t width, class RootOf>
  HWY_INLINE void butterfly(Pack<width>& x, Pack<width>& y, const RootOf& root_of) const {
    const Pack<width> roots = pack<width>(root_of);
    if constexpr (direction == Direction::forward) {
      const Pack<width> twisted = p_.multiply(y, roots);
      y = x - twisted;
      x = x + twisted;
    } else {
      const Pack<width> difference = x - y;
      x = x + y;
      y = p_.multiply(difference, roots);
    }
  }

 private:
  FloatModulus p_;
};

#if HWY_TARGET == HWY_AVX3
/// Five or six operations a butterfly, by Shoup's product on the 52-bit multipliers of AVX-512
/// IFMA. A value v in [-4, 4) is held as v + 4 in the low 52 bits of a lane. The multipliers read
/// no other bits, so carries may pile up above. A reduced value and a product are both in [-1, 1).
class IntegerButterflies {
 public:
  static constexpr bool is_tight = true;

  HWY_INLINE explicit IntegerButterflies(const TransformNode& node)
      : float_(node.prime),
        offset_(all(0x1p52 + 4 * node.prime.value)),
        p_(hn::Set(word_tag, static_cast<std::int64_t>(node.prime.value))),
        minus_p_(hn::Zero(word_tag) - p_),
        bias_(hn::ShiftLeft<2>(p_)),
        ratio_of_one_(words(all(node.roots[0]))) {}

  /// The entry for a root w in (0, p) is the integer floor(2^52 w / p).
  static void prepare_roots(FloatPrime prime, double* out, const double* in, std::size_t count) {
    const Doubles p = all(prime.value);
    for (std::size_t i = 0; i < count; i += lanes) {
      const Doubles root = load(in + i);
      const Doubles scaled = (root + hn::IfThenElseZero(root < all(0), p)) * all(0x1p52);
      const Doubles guess = hn::Round(scaled * all(prime.reciprocal));
      const Doubles ratio = guess + hn::Floor(hn::NegMulAdd(guess, p, scaled) / p);
      store(out + i, ratio + all(0x1p52));
    }
  }

  struct Root {
    Words value;
    Words ratio;
  };
  [[nodiscard]] HWY_INLINE Root root(Doubles entry) const {
    return {add_high(hn::Set(word_tag, 1), words(entry), p_), words(entry)};
  }

  template <std::size_t width>
  HWY_INLINE void enter(Pack<width>& x) const {
    x = pack<width>([&](std::size_t i) { return x.at[i] + offset_; });
  }

  template <Direction direction, std::size_t width>
  HWY_INLINE void leave(Pack<width>& x) const {
    const Doubles mantissa = doubles(hn::Set(word_tag, (Word{1} << 52) - 1));
    x = pack<width>(
        [&](std::size_t i) { return hn::OrAnd(all(0x1p52), x.at[i], mantissa) - offset_; });
    if constexpr (direction == Direction::forward) x = float_.reduce(x);
  }

  template <std::size_t width>
  HWY_INLINE void reduce(Pack<width>& x) const {
    const auto quotient = pack<width>([&](std::size_t i) {
      return doubles(add_high(hn::Set(word_tag, -Word{3}), words(x.at[i]), ratio_of_one_));
    });
    x = pack<width>([&](std::size_t i) {
      return doubles(add_low(words(x.at[i]), words(quotient.at[i]), minus_p_));
    });
  }

  template <Direction direction, std::size_t width, class RootOf>
  HWY_INLINE void butterfly(Pack<width>& x, Pack<width>& y, const RootOf& root_of) const {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < width; ++i) {
      const Words a = words(x.at[i]);
      const Words b = words(y.at[i]);
      if constexpr (direction == Direction::forward) {
        const Words sum = add_product(a, b, root_of(i));
        x.at[i] = doubles(sum);
        y.at[i] = doubles(a + a - sum);
      } else {
        x.at[i] = doubles(a + (b - bias_));
        y.at[i] = doubles(add_product(bias_, a - (b - bias_), root_of(i)));
      }
    }
  }

 private:
  static HWY_INLINE Words words(Doubles x) { return hn::BitCast(word_tag, x); }
  static HWY_INLINE Doubles doubles(Words x) { return hn::BitCast(double_tag, x); }

  [[nodiscard]] HWY_INLINE Words add_product(Words sum, Words a, Root root) const {
    const Words quotient = add_high(hn::Set(word_tag, 1), a, root.ratio);
    return add_low(add_low(sum, a, root.value), quotient, minus_p_);
  }

  FloatModulus float_;
  Doubles offset_;
  Words p_;
  Words minus_p_;
  Words bias_;
  Words ratio_of_one_;
};
#endif
