// Sums of products, at four operations a term instead of the seven of a modular product and sum.

constexpr double high_offset = 0x1.8p101;

/// Exact sums in `width` adjacent vectors. A sum's high part is added to a constant so large that
/// it rounds to multiples of 2^49; what each rounding drops is recovered and kept in the low part.
template <std::size_t width>
class ExactSums {
 public:
  /// How many products of reduced values fit between two calls to fold.
  static constexpr std::size_t capacity = 16;

  HWY_INLINE explicit ExactSums(const double* addend) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < width; ++i) {
      high_[i] = all(high_offset);
      low_[i] = addend != nullptr ? load(addend + i * lanes) : all(0);
    }
  }

  HWY_INLINE void add(std::size_t i, Doubles a, Doubles b) {
    const Doubles sum = hn::MulAdd(a, b, high_[i]);
    low_[i] = low_[i] + hn::MulAdd(a, b, high_[i] - sum);
    high_[i] = sum;
  }

  HWY_INLINE void add(const double* a, const double* b) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < width; ++i) add(i, load(a + i * lanes), load(b + i * lanes));
  }

  HWY_INLINE void fold(const FloatModulus& p) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < width; ++i) {
      low_[i] = p.reduce(p.reduce(high_[i] - all(high_offset)) + low_[i]);
      high_[i] = all(high_offset);
    }
  }

  HWY_INLINE void finish(const FloatModulus& p, double* out) {
    fold(p);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < width; ++i) store(out + i * lanes, low_[i]);
  }

 private:
  Doubles high_[width];
  Doubles low_[width];
};

template <std::size_t width>
HWY_INLINE void accumulate_at(std::size_t offset, const FloatModulus& p, double* out,
                              const double* addend, std::span<const Convolution> convolutions,
                              std::size_t stride) {
  ExactSums<width> sums(addend != nullptr ? addend + offset : nullptr);
  std::size_t room = sums.capacity;
  for (const auto& [a, b, terms] : convolutions) {
    for (std::size_t j = 0; j < terms;) {
      if (room == 0) {
        sums.fold(p);
        room = sums.capacity;
      }
      const std::size_t end = std::min(terms, j + room);
      room -= end - j;
#pragma GCC unroll 2
      for (; j < end; ++j) sums.add(a + offset + j * stride, b + offset - j * stride);
    }
  }
  sums.finish(p, out + offset);
}

/// The common case of a few single products, without the bookkeeping.
template <std::size_t count>
void accumulate_singles(const FloatModulus& p, double* out, const double* addend,
                        const Convolution* convolutions, std::size_t length) {
  constexpr std::size_t width = strip_size / lanes;
  std::array<Convolution, count> factors;
  std::copy_n(convolutions, count, factors.begin());
  for (std::size_t offset = 0; offset < length; offset += strip_size) {
    ExactSums<width> sums(addend != nullptr ? addend + offset : nullptr);
#pragma GCC unroll 4
    for (const Convolution& factor : factors) sums.add(factor.a + offset, factor.b + offset);
    sums.finish(p, out + offset);
  }
}

void accumulate(FloatPrime prime, double* out, const double* addend,
                std::span<const Convolution> convolutions, std::size_t stride, std::size_t length) {
  const FloatModulus p(prime);
  if (std::ranges::all_of(convolutions, [](const Convolution& c) { return c.terms == 1; })) {
    const Convolution* first = convolutions.data();
    if (convolutions.size() == 1) return accumulate_singles<1>(p, out, addend, first, length);
    if (convolutions.size() == 2) return accumulate_singles<2>(p, out, addend, first, length);
    if (convolutions.size() == 3) return accumulate_singles<3>(p, out, addend, first, length);
  }
  std::size_t i = 0;
  for (; i + 4 * lanes <= length; i += 4 * lanes) {
    accumulate_at<4>(i, p, out, addend, convolutions, stride);
  }
  if (i < length) accumulate_at<strip_size / lanes>(i, p, out, addend, convolutions, stride);
}

/// For one or two arrays, modular products take fewer operations than ExactSums does.
HWY_INLINE void combine_two(const FloatModulus& p, double* out, WeightedArray first,
                            const WeightedArray* other, std::size_t length) {
  constexpr std::size_t width = strip_size / lanes;
  const WeightedArray second = other != nullptr ? *other : WeightedArray{nullptr, 0};
  for (std::size_t i = 0; i < length; i += strip_size) {
    auto sum = load<width>(first.values + i);
    if (first.weight != 1) sum = p.multiply(sum, all<width>(first.weight));
    if (other != nullptr)
      sum = sum + p.multiply(load<width>(second.values + i), all<width>(second.weight));
    store(out + i, p.reduce(sum));
  }
}

void combine(FloatPrime prime, double* out, std::span<const WeightedArray> arrays,
             std::size_t length) {
  constexpr std::size_t width = strip_size / lanes;
  const FloatModulus p(prime);
  if (arrays.size() <= 2)
    return combine_two(p, out, arrays.front(), arrays.size() == 2 ? &arrays[1] : nullptr, length);
  for (std::size_t offset = 0; offset < length; offset += strip_size) {
    ExactSums<width> sums(nullptr);
    for (std::size_t j = 0; j < arrays.size(); ++j) {
      if (j % sums.capacity == 0 && j != 0) sums.fold(p);
#pragma GCC unroll 4
      for (std::size_t i = 0; i < width; ++i) {
        sums.add(i, load(arrays[j].values + offset + i * lanes), all(arrays[j].weight));
      }
    }
    sums.finish(p, out + offset);
  }
}

void gather(double* out, const double* in, std::size_t stride, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i)
    store(out + i * strip_size, load<strip_size / lanes>(in + i * stride));
}

void scatter(FloatPrime prime, double* out, std::size_t stride, WeightedArray in, bool adds,
             std::size_t count) {
  constexpr std::size_t width = strip_size / lanes;
  const FloatModulus p(prime);
  for (std::size_t i = 0; i < count; ++i) {
    auto sum = p.multiply(load<width>(in.values + i * strip_size), all<width>(in.weight));
    if (adds) sum = sum + load<width>(out + i * stride);
    store(out + i * stride, p.reduce(sum));
  }
}
