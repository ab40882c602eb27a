// The transform: radix-4 passes across vectors, then the last levels within pairs of vectors.
// Reductions are as few as the bounds in Modulus allow.

// Up to this many doubles, whole passes stay in the first-level cache.
constexpr std::size_t kCacheBlock = 2048;

enum class Direction { forward, inverse };

template <Direction direction, std::size_t width>
HWY_INLINE void butterfly(const Modulus& p, Pack<width>& x, Pack<width>& y,
                          const Pack<width>& root) {
  if constexpr (direction == Direction::forward) {
    const Pack<width> twisted = p.multiply(y, root);
    y = x - twisted;
    x = x + twisted;
  } else {
    const Pack<width> difference = x - y;
    x = x + y;
    y = p.multiply(difference, root);
  }
}

/// Butterflies on (a, b) and (c, d) at once.
template <Direction direction, std::size_t width>
HWY_INLINE void butterflies(const Modulus& p, Pack<width>& a, Pack<width>& b, Doubles ab_root,
                            Pack<width>& c, Pack<width>& d, Doubles cd_root) {
  auto x = pack<2 * width>([&](std::size_t i) { return (i < width ? a : c).at[i % width]; });
  auto y = pack<2 * width>([&](std::size_t i) { return (i < width ? b : d).at[i % width]; });
  butterfly<direction>(
      p, x, y, pack<2 * width>([&](std::size_t i) { return i < width ? ab_root : cd_root; }));
  a = pack<width>([&](std::size_t i) { return x.at[i]; });
  b = pack<width>([&](std::size_t i) { return y.at[i]; });
  c = pack<width>([&](std::size_t i) { return x.at[width + i]; });
  d = pack<width>([&](std::size_t i) { return y.at[width + i]; });
}

/// One level, on a single node.
template <Direction direction, std::size_t width = 4>
void radix2_pass(const TransformNode& node, double* out, const double* in) {
  const std::size_t half = node.size / 2;
  if constexpr (width > 2) {
    if (half < width * kLanes) return radix2_pass<direction, width / 2>(node, out, in);
  }
  const Modulus p(node.prime);
  const auto root = all<width>(node.roots[node.index]);
  for (std::size_t i = 0; i < half; i += width * kLanes) {
    auto x = load<width>(in + i);
    auto y = load<width>(in + i + half);
    if constexpr (direction == Direction::forward) x = p.reduce(x);
    butterfly<direction>(p, x, y, root);
    if constexpr (direction == Direction::inverse) x = p.reduce(x);
    store(out + i, x);
    store(out + i + half, y);
  }
}

/// Two levels, on all the descendants of `node` that have the given size. Values stay within 1.8
/// going forward and 1.6 going back.
template <Direction direction>
void radix4_pass(const TransformNode& node, std::size_t size, double* out, const double* in) {
  const std::size_t quarter = size / 4;
  constexpr std::size_t width = 2;
  const Modulus p(node.prime);
  const double* roots = node.roots;
  const std::size_t count = node.size >> std::countr_zero(size);
  for (std::size_t j = node.index * count, end = j + count; j < end; ++j, in += size, out += size) {
    const Doubles root = all(roots[j]);
    const Doubles left_root = all(roots[2 * j]);
    const Doubles right_root = all(roots[2 * j + 1]);
    for (std::size_t i = 0; i < quarter; i += width * kLanes) {
      auto a = load<width>(in + i);
      auto b = load<width>(in + i + quarter);
      auto c = load<width>(in + i + 2 * quarter);
      auto d = load<width>(in + i + 3 * quarter);
      if constexpr (direction == Direction::forward) {
        a = p.reduce(a);
        butterflies<direction>(p, a, c, root, b, d, root);
      }
      butterflies<direction>(p, a, b, left_root, c, d, right_root);
      if constexpr (direction == Direction::inverse) {
        butterflies<direction>(p, a, c, root, b, d, root);
        a = p.reduce(a);
      }
      store(out + i, a);
      store(out + i + quarter, b);
      store(out + i + 2 * quarter, c);
      store(out + i + 3 * quarter, d);
    }
  }
}

/// Swaps the odd runs of `run` lanes in x with the even runs in y. Its own inverse.
template <std::size_t run>
HWY_INLINE void exchange(Doubles& x, Doubles& y) {
  const Doubles a = x;
  if constexpr (run == 1) {
    x = hn::InterleaveLower(kDoubles, a, y);
    y = hn::InterleaveUpper(kDoubles, a, y);
  } else if constexpr (run == kLanes / 2) {
    x = hn::ConcatLowerLower(kDoubles, y, a);
    y = hn::ConcatUpperUpper(kDoubles, y, a);
  } else {
#if HWY_TARGET == HWY_AVX3
    x.raw = _mm512_permutex2var_pd(a.raw, _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13), y.raw);
    y.raw = _mm512_permutex2var_pd(a.raw, _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15), y.raw);
#endif
  }
}

/// Consecutive roots, each repeated over `run` lanes.
template <std::size_t run>
HWY_INLINE Doubles spread(const double* roots) {
  if constexpr (run == kLanes) {
    return all(*roots);
  } else if constexpr (run == 1) {
    return hn::LoadU(kDoubles, roots);
  } else {
#if HWY_TARGET == HWY_AVX3
    const __m512i lane =
        _mm512_setr_epi64(0, 1 / run, 2 / run, 3 / run, 4 / run, 5 / run, 6 / run, 7 / run);
    return {_mm512_maskz_permutexvar_pd(0xff, lane, _mm512_loadu_pd(roots))};
#else
    return {_mm256_permute4x64_pd(_mm256_loadu_pd(roots), 0b01'01'00'00)};
#endif
  }
}

/// The levels from butterflies of span `run` down to the leaves, on pairs of vectors that are
/// nodes first, first + 1, ... Several pairs at once hide the latency of one.
template <Direction direction, std::size_t run, std::size_t pairs>
HWY_INLINE void lane_levels(const Modulus& p, const double* roots, std::size_t first,
                            Pack<pairs>& x, Pack<pairs>& y) {
  const auto exchange_all = [&] {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < pairs; ++i) exchange<run / 2>(x.at[i], y.at[i]);
  };
  if constexpr (direction == Direction::inverse && run > 1) {
    lane_levels<direction, run / 2>(p, roots, first, x, y);
    exchange_all();
  }
  butterfly<direction>(p, x, y, pack<pairs>([&](std::size_t i) {
                         return spread<run>(roots + (first + i) * (kLanes / run));
                       }));
  if constexpr (direction == Direction::inverse && run == 4) x = p.reduce(x);
  if constexpr (direction == Direction::forward && run > 1) {
    exchange_all();
    lane_levels<direction, run / 2>(p, roots, first, x, y);
  }
}

template <Direction direction, std::size_t pairs = kLanes>
void lane_pass(const TransformNode& node, double* out, const double* in) {
  const std::size_t count = node.size / (2 * kLanes);
  if constexpr (pairs > 1) {
    if (count < pairs) return lane_pass<direction, pairs / 2>(node, out, in);
  }
  const Modulus p(node.prime);
  const double* roots = node.roots;
  for (std::size_t j = node.index * count, end = j + count; j < end;
       j += pairs, in += 2 * pairs * kLanes) {
    auto x = pack<pairs>([&](std::size_t i) { return load(in + 2 * i * kLanes); });
    auto y = pack<pairs>([&](std::size_t i) { return load(in + (2 * i + 1) * kLanes); });
    lane_levels<direction, kLanes>(p, roots, j, x, y);
    if constexpr (direction == Direction::forward) {
      x = p.reduce(x);
      y = p.reduce(y);
    }
#pragma GCC unroll 8
    for (std::size_t i = 0; i < pairs; ++i, out += 2 * kLanes)
      store(out, Pack<2>{x.at[i], y.at[i]});
  }
}

/// The size of the nodes at which the passes across vectors end.
std::size_t bottom_size(const TransformNode& node) {
  return node.layout == Layout::single ? 2 * kLanes : kStrip;
}

/// How many ways a node too large for the cache, or with an odd number of levels, splits.
std::size_t fan_out(const TransformNode& node) {
  if ((std::countr_zero(node.size) - std::countr_zero(bottom_size(node))) % 2 != 0) return 2;
  return node.size > kCacheBlock ? 4 : 1;
}

TransformNode child(const TransformNode& node, std::size_t ways, std::size_t i) {
  return {node.prime, node.roots, node.index * ways + i, node.size >> (ways / 2), node.layout};
}

void forward(const TransformNode& node, double* out, const double* in) {
  if (const std::size_t ways = fan_out(node); ways > 1) {
    if (ways == 2) radix2_pass<Direction::forward>(node, out, in);
    if (ways == 4) radix4_pass<Direction::forward>(node, node.size, out, in);
    for (std::size_t i = 0; i < ways; ++i) {
      const TransformNode part = child(node, ways, i);
      forward(part, out + i * part.size, out + i * part.size);
    }
    return;
  }
  for (std::size_t size = node.size; size > bottom_size(node); size /= 4, in = out) {
    radix4_pass<Direction::forward>(node, size, out, in);
  }
  if (node.layout == Layout::single) return lane_pass<Direction::forward>(node, out, in);
  const Modulus p(node.prime);
  for (std::size_t i = 0, size = node.size; i < size; i += kLanes) {
    store(out + i, p.reduce(load(in + i)));
  }
}

void inverse(const TransformNode& node, double* data) {
  if (const std::size_t ways = fan_out(node); ways > 1) {
    for (std::size_t i = 0; i < ways; ++i) {
      const TransformNode part = child(node, ways, i);
      inverse(part, data + i * part.size);
    }
    if (ways == 2) radix2_pass<Direction::inverse>(node, data, data);
    if (ways == 4) radix4_pass<Direction::inverse>(node, node.size, data, data);
    return;
  }
  if (node.layout == Layout::single) lane_pass<Direction::inverse>(node, data, data);
  for (std::size_t size = 4 * bottom_size(node); size <= node.size; size *= 4) {
    radix4_pass<Direction::inverse>(node, size, data, data);
  }
}
