// Montgomery products modulo a prime of several words, one element in each lane. Elements are cut
// into limbs of 28 bits, so that a whole column of the schoolbook product fits in one word.

constexpr Word limb_mask = (Word{1} << LimbModulus::limb_bits) - 1;

using Limbs = Words[LimbModulus::most_limbs];

/// From up to `count` elements; the other lanes repeat the last one.
HWY_NOINLINE void load_limbs(const LimbModulus& p, Limbs out, const Word* in, std::size_t stride,
                             std::size_t count) {
  HWY_ALIGN Word words[LimbModulus::most_limbs / 2 + 2][lanes];
  for (std::size_t lane = 0; lane < lanes; ++lane, in += lane < count ? stride : 0) {
    for (std::size_t w = 0; w < p.width; ++w) words[w][lane] = in[w];
  }
  std::fill_n(words[p.width], lanes, 0);
  for (std::size_t i = 0; i < p.limbs.size(); ++i) {
    const std::size_t w = i * LimbModulus::limb_bits / 64;
    const int shift = static_cast<int>(i * LimbModulus::limb_bits % 64);
    Words limb = hn::ShiftRightSame(hn::Load(word_tag, words[w]), shift);
    if (shift + LimbModulus::limb_bits > 64) {
      limb = hn::Or(limb, hn::ShiftLeftSame(hn::Load(word_tag, words[w + 1]), 64 - shift));
    }
    out[i] = hn::And(limb, all_words(limb_mask));
  }
}

void store_limbs(const LimbModulus& p, Word* out, const Limbs in, std::size_t count) {
  HWY_ALIGN Word word[lanes];
  for (std::size_t w = 0; w < p.width; ++w) {
    std::size_t i = 64 * w / LimbModulus::limb_bits;
    int filled = static_cast<int>(LimbModulus::limb_bits * (i + 1) - 64 * w);
    Words bits = hn::ShiftRightSame(in[i], LimbModulus::limb_bits - filled);
    for (; ++i < p.limbs.size() && filled < 64; filled += LimbModulus::limb_bits) {
      bits = hn::Or(bits, hn::ShiftLeftSame(in[i], filled));
    }
    hn::Store(bits, word_tag, word);
    for (std::size_t lane = 0; lane < std::min(lanes, count); ++lane)
      out[lane * p.width + w] = word[lane];
  }
}

/// Subtracts p from the lanes that reach it.
void subtract_if_above(const LimbModulus& p, Limbs x) {
  Limbs difference;
  Words borrow = all_words(0);
  for (std::size_t i = 0; i < p.limbs.size(); ++i) {
    const Words limb = x[i] - all_words(p.limbs[i]) - borrow;
    difference[i] = hn::And(limb, all_words(limb_mask));
    borrow = hn::ShiftRight<63>(limb);
  }
  for (std::size_t i = 0; i < p.limbs.size(); ++i) {
    x[i] = hn::IfThenElse(borrow == all_words(0), difference[i], x[i]);
  }
}

void sum_products(const LimbModulus& p, Word* out, std::span<const ElementProduct> products,
                  std::size_t count) {
  const std::size_t size = p.limbs.size();
  // The last pair of factors is p, and the multiplier that clears the low half of the sum.
  Limbs a[4];
  Limbs b[4];
  Limbs result;
  const std::size_t last = products.size();
  for (std::size_t i = 0; i < size; ++i) b[last][i] = all_words(p.limbs[i]);
  for (std::size_t done = 0; done < count; done += lanes) {
    for (std::size_t t = 0; t < last; ++t) {
      const auto& [varying, factor, stride] = products[t];
      load_limbs(p, a[t], varying + done * p.width, p.width, count - done);
      if (stride != 0 || done == 0)
        load_limbs(p, b[t], factor + done * stride, stride, count - done);
    }
    Words column = all_words(0);
    for (std::size_t k = 0; k < 2 * size; ++k) {
      if (k < size) a[last][k] = all_words(0);
      const std::size_t end = std::min(k + 1, size);
      for (std::size_t t = 0; t <= last; ++t) {
#pragma GCC unroll 4
        for (std::size_t i = k + 1 - std::min(k + 1, size); i < end; ++i) {
          column = column + multiply_halves(a[t][i], b[t][k - i]);
        }
      }
      if (k < size) {
        a[last][k] =
            hn::And(multiply_halves(column, all_words(p.minus_inverse)), all_words(limb_mask));
        column = column + multiply_halves(a[last][k], b[last][0]);
      } else {
        result[k - size] = hn::And(column, all_words(limb_mask));
      }
      column = hn::ShiftRight<LimbModulus::limb_bits>(column);
    }
    subtract_if_above(p, result);
    store_limbs(p, out + done * p.width, result, count - done);
  }
}
