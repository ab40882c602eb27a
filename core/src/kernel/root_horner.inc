// Horner's rule at three precisions. The including file supplies Doubles and its operations.

struct Complexes {
  Doubles re;
  Doubles im;
};

HWY_INLINE Complexes load(const ComplexBlock& block, std::size_t lane) {
  return {load(&block.re[lane]), load(&block.im[lane])};
}

HWY_INLINE void store(ComplexBlock& block, std::size_t lane, Complexes z) {
  store(&block.re[lane], z.re);
  store(&block.im[lane], z.im);
}

HWY_INLINE Complexes all(const Complex& z) { return {all(z.real()), all(z.imag())}; }
HWY_INLINE Complexes operator+(Complexes a, Complexes b) { return {a.re + b.re, a.im + b.im}; }
HWY_INLINE Complexes operator-(Complexes a, Complexes b) { return {a.re - b.re, a.im - b.im}; }
HWY_INLINE Complexes operator*(Complexes a, Doubles b) { return {a.re * b, a.im * b}; }

HWY_INLINE Complexes operator*(Complexes a, Complexes b) {
  return {subtract_product(a.re * b.re, a.im, b.im), add_product(a.re * b.im, a.im, b.re)};
}

HWY_INLINE Complexes add_product(Complexes c, Complexes a, Complexes b) {
  return {subtract_product(add_product(c.re, a.re, b.re), a.im, b.im),
          add_product(add_product(c.im, a.re, b.im), a.im, b.re)};
}

/// The scale of each lane's partial value p, and the running bound of its error.
///
/// In the new scale, a step is p z + a with each part of a below 1. If it errs by at most
/// c (|p z| + 1), then c `size` bounds the error of all steps. The 1 also covers underflow.
class Scaling {
 public:
  HWY_INLINE Scaling(const SplitBlock& z, std::size_t lane, double leading_exponent)
      : exponent(all(leading_exponent) - load(&z.exponent[lane])),
        size(all(0.0)),
        point_factor(size),
        coefficient_factor(size),
        point_exponent_(load(&z.exponent[lane])),
        log_modulus_(load(&z.log_modulus[lane])),
        modulus_(square_root(norm(load(z.high, lane)))),
        log_term_(all(leading_exponent) - log_modulus_) {}

  HWY_INLINE void step(double coefficient_exponent, Complexes p) {
    // Smaller factors are raised to 2^-300, which avoids subnormal numbers; 2^-150 |p| pays for it.
    const Doubles least = all(-300.0);
    const Doubles shifted = exponent + point_exponent_;
    log_term_ = maximum(log_term_ + log_modulus_, all(coefficient_exponent));
    exponent = (log_term_ + all(rounder)) - all(rounder);
    point_factor = power_of_two(maximum(shifted - exponent, least));
    coefficient_factor = power_of_two(maximum(all(coefficient_exponent) - exponent, least));
    size = add_product(all(1.0), size + (magnitude(p.re) + magnitude(p.im)),
                       add_product(all(0x1p-150), modulus_, point_factor));
  }

  static HWY_INLINE Doubles norm(Complexes z) { return add_product(z.re * z.re, z.im, z.im); }

  Doubles exponent;
  Doubles size;
  Doubles point_factor;
  Doubles coefficient_factor;

 private:
  Doubles point_exponent_;
  Doubles log_modulus_;
  Doubles modulus_;
  Doubles log_term_;
};

// With u = 2^-53, each part of a step errs by at most u (3 |p z| + 3) in rounding, and by
// u (3 |p z| + 2) for the low halves left out. So c = 9 u, and 16 u covers the rounding of `size`.
void horner(std::span<const SplitNumber> f, const SplitBlock& z, HornerBlock& out) {
  for (std::size_t lane = 0; lane < block_points; lane += lanes) {
    const Complexes point = load(z.high, lane);
    Scaling scaling(z, lane, f.back().exponent);
    Complexes p = all(Complex{});
    Complexes slope = p;
    for (std::size_t i = f.size(); i-- > 0;) {
      const SplitNumber& a = f[i];
      scaling.step(a.exponent, p);
      const Complexes factor = point * scaling.point_factor;
      const Complexes product = p * factor;
      slope = add_product(product, slope, factor);
      p = product + all(a.high) * scaling.coefficient_factor;
    }
    store(out.high, lane, p);
    store(out.low, lane, all(Complex{}));
    store(out.slope, lane, slope);
    store(&out.exponent[lane], scaling.exponent);
    store(&out.error[lane], scaling.size * all(0x1p-49));
  }
}

struct Pair {
  Doubles high;
  Doubles low;
};

/// Knuth's sum: high + low is exactly a + b.
HWY_INLINE Pair exact_sum(Doubles a, Doubles b) {
  const Doubles sum = a + b;
  const Doubles part = sum - a;
  return {sum, (a - (sum - part)) + (b - part)};
}

/// a b + c d + e.
HWY_INLINE Pair paired_sum(Pair a, Pair b, Pair c, Pair d, Pair e) {
  const Doubles ab = a.high * b.high;
  const Doubles cd = c.high * d.high;
  const Pair products = exact_sum(ab, cd);
  const Pair sum = exact_sum(products.high, e.high);
  const Doubles first =
      add_product(add_product(product_error(a.high, b.high, ab), a.high, b.low), a.low, b.high);
  const Doubles second =
      add_product(add_product(product_error(c.high, d.high, cd), c.high, d.low), c.low, d.high);
  return exact_sum(sum.high, ((first + second) + (products.low + e.low)) + sum.low);
}

// In each part, the low terms add up to at most u (7 |p z| + 2), and none passes through more than
// six roundings. The product of the low halves and the error of z cost 3 u^2 |p z| each, and that
// of the coefficient 2 u^2. So c = 68 u^2, and 128 u^2 covers the rounding of `size`.
void paired_horner(std::span<const SplitNumber> f, const SplitBlock& z, HornerBlock& out) {
  for (std::size_t lane = 0; lane < block_points; lane += lanes) {
    const Complexes point_high = load(z.high, lane);
    const Complexes point_low = load(z.low, lane);
    Scaling scaling(z, lane, f.back().exponent);
    const Doubles zero = all(0.0);
    Pair re{zero, zero};
    Pair im{zero, zero};
    for (std::size_t i = f.size(); i-- > 0;) {
      const SplitNumber& a = f[i];
      scaling.step(a.exponent, {re.high, im.high});
      const Complexes high = point_high * scaling.point_factor;
      const Complexes low = point_low * scaling.point_factor;
      const Complexes a_high = all(a.high) * scaling.coefficient_factor;
      const Complexes a_low = all(a.low) * scaling.coefficient_factor;
      const Pair x{high.re, low.re};
      const Pair next =
          paired_sum(re, x, im, {zero - high.im, zero - low.im}, {a_high.re, a_low.re});
      im = paired_sum(re, {high.im, low.im}, im, x, {a_high.im, a_low.im});
      re = next;
    }
    store(out.high, lane, {re.high, im.high});
    store(out.low, lane, {re.low, im.low});
    store(&out.exponent[lane], scaling.exponent);
    store(&out.error[lane], scaling.size * all(0x1p-99));
  }
}

/// Leaves a digit in [-2^23, 2^23], and returns what it carries.
HWY_INLINE Doubles carry_from(Doubles& column) {
  const Doubles carry = add_product(all(rounder), column, all(0x1p-24)) - all(rounder);
  column = subtract_product(column, carry, all(0x1p24));
  return carry;
}

// A column holds at most 62 products of 2^47 and a carry, so all arithmetic is exact. The only
// error is that of the columns below the first, which are never formed.
template <bool real>
HWY_INLINE void digit_steps(const DigitHorner& task, std::size_t lane, std::ptrdiff_t width,
                            ComplexBlock* old, ComplexBlock* next) {
  const Complexes zero = all(Complex{});
  const ComplexBlock* point = task.point.data();
  const std::ptrdiff_t point_width = std::ssize(task.point);
  for (std::ptrdiff_t j = 0; j < width; ++j) store(old[j], lane, zero);
  std::ptrdiff_t position = 0;
  for (const DigitStep& step : task.steps) {
    const std::ptrdiff_t shift = step.position - position - task.point_position;
    const std::ptrdiff_t skipped = step.position - step.coefficient_position;
    Complexes carry = zero;
    for (std::ptrdiff_t j = 0; j < width; ++j) {
      const auto index = static_cast<std::size_t>(j + skipped);
      Complexes column = index < step.coefficient.size() ? all(step.coefficient[index]) : zero;
      Complexes crossed = zero;
      const std::ptrdiff_t end = std::min(point_width, j + shift + 1);
      for (std::ptrdiff_t k = std::max<std::ptrdiff_t>(0, j + shift - width + 1); k < end; ++k) {
        const Complexes p = load(old[j + shift - k], lane);
        const Complexes z = load(point[k], lane);
        column.re = add_product(column.re, p.re, z.re);
        if constexpr (!real) {
          column.im = add_product(column.im, p.re, z.im);
          crossed = {subtract_product(crossed.re, p.im, z.im), add_product(crossed.im, p.im, z.re)};
        }
      }
      column = real ? column + carry : column + crossed + carry;
      carry.re = carry_from(column.re);
      if constexpr (!real) carry.im = carry_from(column.im);
      store(next[j], lane, column);
    }
    position = step.position;
    std::swap(old, next);
  }
}

void digit_horner(const DigitHorner& task, std::span<ComplexBlock> value,
                  std::span<ComplexBlock> scratch) {
  const std::ptrdiff_t width = std::ssize(value);
  if (task.steps.size() % 2 == 1) std::swap(value, scratch);
  for (std::size_t lane = 0; lane < block_points; lane += lanes) {
    if (task.real) {
      digit_steps<true>(task, lane, width, value.data(), scratch.data());
    } else {
      digit_steps<false>(task, lane, width, value.data(), scratch.data());
    }
  }
}
