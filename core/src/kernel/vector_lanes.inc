// The kernels of lane_kernels.hpp, written once over the arithmetics of vector_moduli.inc.

template <class Arithmetic>
HWY_INLINE Words times(const Arithmetic& p, const typename Arithmetic::Multiplier& a, Words b) {
  return p.finish(p.product(a, p.multiplicand(b)));
}

template <class Arithmetic>
void encode_lanes(const LaneModulus& modulus, Word* out, const Word* in, std::size_t count) {
  const Arithmetic p(modulus);
  for (std::size_t i = 0; i < count; i += lanes) {
    store_words(out + i, count - i, p.encode(load_words(in + i, count - i)));
  }
}

template <class Arithmetic>
void decode_lanes(const LaneModulus& modulus, Word* out, const Word* in, std::size_t count) {
  const Arithmetic p(modulus);
  for (std::size_t i = 0; i < count; i += lanes) {
    store_words(out + i, count - i, p.decode(load_words(in + i, count - i)));
  }
}

template <class Arithmetic>
void multiply_lanes(const LaneModulus& modulus, Word* out, const Word* a, const Word* b,
                    std::size_t count) {
  const Arithmetic p(modulus);
  for (std::size_t i = 0; i < count; i += lanes) {
    const auto factor = p.multiplier(p.tight(load_words(a + i, count - i)));
    store_words(out + i, count - i, times(p, factor, load_words(b + i, count - i)));
  }
}

template <class Arithmetic>
void multiply_residues(const LaneModulus& modulus, Word* out, const Word* a, const Word* b,
                       std::size_t count) {
  const Arithmetic p(modulus);
  for (std::size_t i = 0; i < count; i += lanes) {
    const auto factor = p.multiplier(p.encode(load_words(a + i, count - i)));
    const Words other = load_words(b + i, count - i);
    // Except in doubles, an encoded factor times a plain residue is a plain residue.
    store_words(out + i, count - i,
                std::is_same_v<Arithmetic, FloatArithmetic>
                    ? p.decode(times(p, factor, p.encode(other)))
                    : p.tight(times(p, factor, other)));
  }
}

template <class Arithmetic>
std::size_t count_zeros(const LaneModulus& modulus, Word* batch, std::size_t length) {
  const Arithmetic p(modulus);
  std::size_t zeros = 0;
  for (std::size_t i = 0; i < length; i += lanes) {
    const Words x = p.tight(hn::LoadU(word_tag, batch + i));
    hn::StoreU(x, word_tag, batch + i);
    zeros += hn::CountTrue(word_tag, x == all_words(0));
  }
  return zeros;
}

/// One step of pseudo-division in one vector of lanes, whose coefficients lie `length` apart: each
/// a[j] becomes square a[j] + for_here b[j] + for_below b[j - 1].
struct DivisionStep {
  Words square;
  Words for_here;
  Words for_below;
};

/// Its products wait for each other, so callers plan the steps of a whole batch side by side.
template <class Arithmetic>
HWY_INLINE DivisionStep plan_step(const Arithmetic& p, const Word* a, const Word* b, Words lead,
                                  std::size_t degree, std::size_t length) {
  const auto at = [&](const Word* from, std::size_t j) {
    return hn::LoadU(word_tag, from + j * length);
  };
  const Words top = p.tight(at(a, degree + 1));
  const auto minus_lead = p.multiplier(p.negate(lead));
  const auto difference = p.add(p.product(minus_lead, p.multiplicand(at(a, degree))),
                                p.multiplier(top), p.multiplicand(at(b, degree - 1)));
  return {p.tight(times(p, p.multiplier(lead), lead)), p.tight(p.finish(difference)),
          p.tight(times(p, minus_lead, top))};
}

// Downward, since the next step starts from the top coefficients.
template <class Arithmetic>
HWY_INLINE void take_step(const Arithmetic& p, const DivisionStep& step, Word* a, const Word* b,
                          std::size_t degree, std::size_t length) {
  const auto for_a = p.multiplier(step.square);
  const auto for_here = p.multiplier(step.for_here);
  const auto for_below = p.multiplier(step.for_below);
  std::size_t i = (degree - 1) * length;
  for (auto here = p.multiplicand(hn::LoadU(word_tag, b + i));; i -= length) {
    const auto sum =
        p.add(p.product(for_here, here), for_a, p.multiplicand(hn::LoadU(word_tag, a + i)));
    if (i == 0) return hn::StoreU(p.finish(sum), word_tag, a);
    here = p.multiplicand(hn::LoadU(word_tag, b + i - length));
    hn::StoreU(p.finish(p.add(sum, for_below, here)), word_tag, a + i);
  }
}

template <class Arithmetic>
void eliminate(const LaneModulus& modulus, Word* window, const Word* divisor, std::size_t degree,
               Word* square, std::size_t length) {
  const Arithmetic p(modulus);
  DivisionStep steps[longest_batch / lanes];
  for (std::size_t i = 0; i < length; i += lanes) {
    const Words lead = p.tight(hn::LoadU(word_tag, divisor + degree * length + i));
    steps[i / lanes] = plan_step(p, window + i, divisor + i, lead, degree, length);
    hn::StoreU(steps[i / lanes].square, word_tag, square + i);
  }
  for (std::size_t i = 0; i < length; i += lanes) {
    take_step(p, steps[i / lanes], window + i, divisor + i, degree, length);
  }
}

template <class Arithmetic>
std::size_t descend(const LaneModulus& modulus, Word* a, Word* b, std::size_t degree,
                    std::size_t last, Word* products, std::size_t length) {
  const Arithmetic p(modulus);
  DivisionStep steps[longest_batch / lanes];
  for (; degree > last; --degree, std::swap(a, b)) {
    bool has_zero = false;
    for (std::size_t i = 0; i < length; i += lanes) {
      const Words lead = p.tight(hn::LoadU(word_tag, b + degree * length + i));
      has_zero |= !hn::AllFalse(word_tag, lead == all_words(0));
      steps[i / lanes] = plan_step(p, a + i, b + i, lead, degree, length);
    }
    if (has_zero) break;
    for (std::size_t i = 0; i < length; i += lanes) {
      Word* const second = products + length + i;
      const Words old = hn::LoadU(word_tag, second);
      hn::StoreU(times(p, p.multiplier(p.tight(old)), hn::LoadU(word_tag, products + i)), word_tag,
                 products + i);
      hn::StoreU(times(p, p.multiplier(steps[i / lanes].square), old), word_tag, second);
      take_step(p, steps[i / lanes], a + i, b + i, degree, length);
    }
  }
  return degree;
}

template <class Arithmetic>
void horner(const LaneModulus& modulus, Word* values, const Word* points, std::size_t length,
            std::span<const Word> starts, std::span<const std::uint32_t> steps,
            const Word* coefficients) {
  const Arithmetic p(modulus);
  for (std::size_t i = 0; i < length; i += lanes) {
    for (std::size_t j = 0; j < starts.size(); ++j) {
      hn::StoreU(all_words(starts[j]), word_tag, values + j * length + i);
    }
    const Words point = p.tight(hn::LoadU(word_tag, points + i));
    const auto x = p.multiplier(point);
    const Words square = p.tight(times(p, x, point));
    const auto x2 = p.multiplier(square);
    const auto x3 = p.multiplier(p.tight(times(p, x, square)));
    const Word* c = coefficients;
    for (const std::uint32_t j : steps) {
      Word* const value = values + j * length + i;
      const auto sum = p.add(
          p.add(p.product(x, p.multiplicand(all_words(c[1]))), x2, p.multiplicand(all_words(c[2]))),
          x3, p.multiplicand(hn::LoadU(word_tag, value)));
      hn::StoreU(p.finish_onto(all_words(c[0]), sum), word_tag, value);
      c += 3;
    }
  }
}

template <class Arithmetic>
constexpr LaneKernels lane_kernels_over() {
  return {Arithmetic::most_bits,    Arithmetic::constant_bits,  encode_lanes<Arithmetic>,
          decode_lanes<Arithmetic>, multiply_lanes<Arithmetic>, multiply_residues<Arithmetic>,
          count_zeros<Arithmetic>,  eliminate<Arithmetic>,      descend<Arithmetic>,
          horner<Arithmetic>};
}

template <class UpTo49Bits>
constexpr std::array lane_kernels{
    lane_kernels_over<NarrowArithmetic>(), lane_kernels_over<UpTo49Bits>(),
    lane_kernels_over<WideArithmetic>(), lane_kernels_over<FullArithmetic>()};
