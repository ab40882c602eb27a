// Arithmetic modulo any word n. No vector instruction gives the high half of a 64-bit product, so
// a quotient by n is estimated in doubles, and the remainder is then computed modulo 2^64.

HWY_INLINE Words all_words(Word x) { return hn::Set(word_tag, x); }

/// The first min(count, lanes) words; other lanes are zero.
HWY_INLINE Words load_words(const Word* from, std::size_t count) {
  if (count >= lanes) [[likely]] {
    return hn::LoadU(word_tag, from);
  }
  // NEON has no masked loads or stores, and Highway's substitutes would touch the second word.
  if constexpr (lanes == 2) return hn::IfThenElseZero(hn::FirstN(word_tag, 1), all_words(*from));
  return hn::MaskedLoad(hn::FirstN(word_tag, count), word_tag, from);
}

HWY_INLINE void store_words(Word* to, std::size_t count, Words x) {
  if (count >= lanes) [[likely]] {
    return hn::StoreU(x, word_tag, to);
  }
  if constexpr (lanes == 2) {
    *to = hn::GetLane(x);
  } else {
    hn::BlendedStore(x, hn::FirstN(word_tag, count), word_tag, to);
  }
}

/// For signed words below 2^51 in magnitude.
HWY_INLINE Doubles to_doubles(Words x) {
  return hn::BitCast(double_tag, x + hn::BitCast(word_tag, all(rounder))) - all(rounder);
}

/// The nearest integers, as signed words.
HWY_INLINE Words to_words(Doubles x) {
  return hn::BitCast(word_tag, x + all(rounder)) - hn::BitCast(word_tag, all(rounder));
}

HWY_INLINE Words high_half(Words x) { return hn::ShiftRight<32>(x); }
HWY_INLINE Words low_half(Words x) { return hn::And(x, all_words(0xffffffff)); }

HWY_INLINE Words subtract_modulo(Words n, Words a, Words b) {
  return a - b + hn::IfThenElseZero(a < b, n);
}

HWY_INLINE Words add_modulo(Words n, Words a, Words b) { return subtract_modulo(n, a, n - b); }

/// X modulo n, given X modulo 2^64 and X/n to within 0.4, for |X/n| < 2^51.
HWY_INLINE Words remainder(Word n, Words wrapped, Doubles quotient) {
  const Words rest = wrapped - to_words(quotient) * all_words(n);  // stands for one in (-n, n)
  if (n >> 63 == 0) return rest + hn::IfThenElseZero(all_words(n) < rest, all_words(n));
  // No bit is left for the sign, but the quotient's fraction tells roughly where the rest lies.
  const Doubles fraction = quotient - ((quotient + all(rounder)) - all(rounder));
  const Doubles excess =
      hn::NegMulAdd(fraction, all(static_cast<double>(n) * 0x1p-32), to_doubles(high_half(rest)));
  return rest + hn::IfThenElseZero(hn::RebindMask(word_tag, excess > all(0x1p31)), all_words(n));
}

void encode(const WordCrt& crt, double* out, std::size_t stride, const Word* in,
            std::size_t count) {
  const Word n = crt.modulus;
  const std::size_t primes = crt.count;
  for (std::size_t i = 0; i < padded(count); i += lanes) {
    Words x = i < count ? load_words(in + i, count - i) : all_words(0);
    x = x - hn::IfThenElseZero(all_words(n / 2) < x, all_words(n));
    if (n >> transform_prime_bits == 0) {
      for (std::size_t c = 0; c < primes; ++c) store(out + c * stride + i, to_doubles(x));
      continue;
    }
    const Doubles biased_high = to_doubles(high_half(hn::Xor(x, all_words(Word{1} << 63))));
    const Doubles high = hn::MulSub(biased_high, all(0x1p32), all(0x1p63));
    const Doubles low = to_doubles(low_half(x));
    for (std::size_t c = 0; c < primes; ++c) {
      store(out + c * stride + i, FloatModulus(crt.primes[c]).reduce(high) + low);
    }
  }
}

/// The modulus is itself the transform prime.
void decode_directly(FloatPrime prime, Word* out, const double* in, double scale,
                     std::size_t count) {
  const FloatModulus p(prime);
  for (std::size_t i = 0; i < count; i += lanes) {
    const Doubles x = p.multiply(hn::LoadU(double_tag, in + i), all(scale));
    store_words(out + i, count - i, to_words(x + hn::IfThenElseZero(x < all(0), all(prime.value))));
  }
}

/// X is the sum of digit_c M/p_c, less M times the nearest integer to the sum of digit_c/p_c.
template <std::size_t primes>
void decode_from(const WordCrt& HWY_RESTRICT crt, Word* HWY_RESTRICT out, const double* in,
                 std::size_t stride, const double* scales, std::size_t count) {
  for (std::size_t i = 0; i < count; i += lanes) {
    Doubles overflow = all(rounder);
    Doubles fractions = all(0);
    Doubles quotient = all(0);
    Words wrapped = all_words(0);
#pragma GCC unroll 4
    for (std::size_t c = 0; c < primes; ++c) {
      const Doubles digit =
          FloatModulus(crt.primes[c])
              .multiply(hn::LoadU(double_tag, in + c * stride + i), all(scales[c]));
      fractions = hn::MulAdd(digit, all(crt.primes[c].reciprocal), fractions);
      quotient = hn::MulAdd(digit, all(crt.cofactors[c].ratio), quotient);
      wrapped = wrapped + to_words(digit) * all_words(crt.cofactors[c].wrapped);
    }
    overflow = (fractions + overflow) - overflow;
    quotient = hn::MulAdd(overflow, all(crt.minus_product.ratio), quotient);
    wrapped = wrapped + to_words(fractions) * all_words(crt.minus_product.wrapped);
    store_words(out + i, count - i, remainder(crt.modulus, wrapped, quotient));
  }
}

void decode(const WordCrt& crt, Word* out, const double* in, std::size_t stride,
            const double* scales, std::size_t count) {
  if (crt.count == 1 && crt.primes[0].value == static_cast<double>(crt.modulus)) {
    return decode_directly(crt.primes[0], out, in, scales[0], count);
  }
  static constexpr std::array by_count{decode_from<1>, decode_from<2>, decode_from<3>,
                                       decode_from<4>};
  by_count[crt.count - 1](crt, out, in, stride, scales, count);
}

void add(Word n, Word* out, const Word* a, const Word* b, std::size_t count) {
  for (std::size_t i = 0; i < count; i += lanes) {
    const std::size_t left = count - i;
    store_words(out + i, left,
                add_modulo(all_words(n), load_words(a + i, left), load_words(b + i, left)));
  }
}

void subtract(Word n, Word* out, const Word* a, const Word* b, std::size_t count) {
  for (std::size_t i = 0; i < count; i += lanes) {
    const std::size_t left = count - i;
    store_words(out + i, left,
                subtract_modulo(all_words(n), load_words(a + i, left), load_words(b + i, left)));
  }
}

/// For n below 2^49. Only AVX-512 multiplies whole words in one instruction, so doubles are faster.
void add_scaled_in_doubles(Word modulus, Word* out, const Word* addend, const Word* in, Word factor,
                           std::size_t count) {
  const Doubles n = all(static_cast<double>(modulus));
  const Doubles c = all(static_cast<double>(factor));
  const Doubles ratio = c / n;
  for (std::size_t i = 0; i < count; i += lanes) {
    const Doubles x = to_doubles(load_words(in + i, count - i));
    const Doubles high = x * c;
    const Doubles quotient = hn::MulAdd(x, ratio, all(rounder)) - all(rounder);
    Doubles sum = hn::NegMulAdd(quotient, n, high) + hn::MulSub(x, c, high);  // in (-n, n)
    sum = sum + to_doubles(load_words(addend + i, count - i));
    sum = sum + hn::IfThenElseZero(sum < all(0), n) - hn::IfThenElseZero(sum >= n, n);
    store_words(out + i, count - i, to_words(sum));
  }
}

void add_scaled(const WordModulus& modulus, Word* out, const Word* addend, const Word* in,
                Word factor, std::size_t count) {
  const Word n = modulus.value();
  if (addend != nullptr && n >> transform_prime_bits == 0) {
    return add_scaled_in_doubles(n, out, addend, in, factor, count);
  }
  const Word high_factor = modulus.multiply(factor, Word{1} << 32);
  const Doubles ratio = all(static_cast<double>(factor) / static_cast<double>(n));
  const Doubles high_ratio = all(static_cast<double>(high_factor) / static_cast<double>(n));
  for (std::size_t i = 0; i < count; i += lanes) {
    const std::size_t left = count - i;
    const Words x = load_words(in + i, left);
    const Words high = high_half(x);
    const Words low = low_half(x);
    Words result = remainder(n, high * all_words(high_factor) + low * all_words(factor),
                             hn::MulAdd(to_doubles(high), high_ratio, to_doubles(low) * ratio));
    if (addend != nullptr) result = add_modulo(all_words(n), result, load_words(addend + i, left));
    store_words(out + i, left, result);
  }
}

void scale_by_index(const WordModulus& modulus, Word* out, const Word* in, std::size_t count) {
  const Word n = modulus.value();
  const Doubles reciprocal = all(1 / static_cast<double>(n));
  Words index = hn::Iota(word_tag, 1);
  for (std::size_t i = 0; i < count; i += lanes, index = index + all_words(lanes)) {
    const Words x = load_words(in + i, count - i);
    const Doubles value =
        hn::MulAdd(to_doubles(high_half(x)), all(0x1p32), to_doubles(low_half(x)));
    store_words(out + i, count - i,
                remainder(n, x * index, value * reciprocal * to_doubles(index)));
  }
}
