// The transform: radix-4 passes across vectors, then the last levels within pairs of vectors.
// Reductions are as few as the bounds of the butterflies allow; bounds are in multiples of p.

// Up to this many doubles, whole passes stay in the first-level cache.
constexpr std::size_t cache_block = 2048;

/// Where a pass stands in its transform.
struct PassOrder {
  bool first;
  bool last;
};

template <PassOrder order, class Butterflies, class... Packs>
HWY_INLINE void enter_if_first(const Butterflies& p, Packs&... values) {
  if constexpr (order.first) (p.enter(values), ...);
}

template <PassOrder order, Direction direction, class Butterflies, class... Packs>
HWY_INLINE void leave_if_last(const Butterflies& p, Packs&... values) {
  if constexpr (order.last) (p.template leave<direction>(values), ...);
}

/// One level, on a single node.
template <class Butterflies, Direction direction, PassOrder order, std::size_t width = 4>
void radix2_pass(const TransformNode& node, double* out, const double* in) {
  const std::size_t half = node.size / 2;
  if constexpr (width > 2) {
    if (half < width * lanes)
      return radix2_pass<Butterflies, direction, order, width / 2>(node, out, in);
  }
  const Butterflies p(node);
  const auto root = p.root(all(node.roots[node.index]));
  for (std::size_t i = 0; i < half; i += width * lanes) {
    auto x = load<width>(in + i);
    auto y = load<width>(in + i + half);
    enter_if_first<order>(p, x, y);
    if constexpr (direction == Direction::forward) p.reduce(x);
    p.template butterfly<direction>(x, y, [&](std::size_t) { return root; });
    if constexpr (direction == Direction::inverse) p.reduce(x);
    leave_if_last<order, direction>(p, x, y);
    store(out + i, x);
    store(out + i + half, y);
  }
}

/// Butterflies on (a, b) and (c, d) at once.
template <Direction direction, class Butterflies, std::size_t width, class Root>
HWY_INLINE void butterflies(const Butterflies& p, Pack<width>& a, Pack<width>& b, Root ab_root,
                            Pack<width>& c, Pack<width>& d, Root cd_root) {
  auto x = pack<2 * width>([&](std::size_t i) { return (i < width ? a : c).at[i % width]; });
  auto y = pack<2 * width>([&](std::size_t i) { return (i < width ? b : d).at[i % width]; });
  p.template butterfly<direction>(x, y,
                                  [&](std::size_t i) { return i < width ? ab_root : cd_root; });
  a = pack<width>([&](std::size_t i) { return x.at[i]; });
  b = pack<width>([&](std::size_t i) { return y.at[i]; });
  c = pack<width>([&](std::size_t i) { return x.at[width + i]; });
  d = pack<width>([&](std::size_t i) { return y.at[width + i]; });
}

/// Two levels, on all the descendants of `node` that have the given size. Values stay within 1.8
/// going forward and 1.6 going back, or 3 and 1 if the butterflies are tight.
template <class Butterflies, Direction direction, PassOrder order>
HWY_NOINLINE void radix4_pass(const TransformNode& node, std::size_t size, double* out,
                              const double* in) {
  const std::size_t quarter = size / 4;
  constexpr std::size_t width = 2;
  const Butterflies p(node);
  const double* roots = node.roots;
  const std::size_t count = node.size >> std::countr_zero(size);
  // The compiler keeps a local copy in registers, which it cannot do through the pointer.
  Lookahead wanted = node.lookahead != nullptr ? *node.lookahead : Lookahead();
  for (std::size_t j = node.index * count, end = j + count; j < end; ++j, in += size, out += size) {
    const auto root = p.root(all(roots[j]));
    const auto left_root = p.root(all(roots[2 * j]));
    const auto right_root = p.root(all(roots[2 * j + 1]));
    for (std::size_t i = 0; i < quarter; i += width * lanes) {
      wanted.fetch_one();
      auto a = load<width>(in + i);
      auto b = load<width>(in + i + quarter);
      auto c = load<width>(in + i + 2 * quarter);
      auto d = load<width>(in + i + 3 * quarter);
      enter_if_first<order>(p, a, b, c, d);
      if constexpr (direction == Direction::forward) {
        p.reduce(a);
        butterflies<direction>(p, a, c, root, b, d, root);
      }
      butterflies<direction>(p, a, b, left_root, c, d, right_root);
      if constexpr (direction == Direction::inverse) {
        butterflies<direction>(p, a, c, root, b, d, root);
        p.reduce(a);
        if constexpr (Butterflies::is_tight) p.reduce(b);
      }
      leave_if_last<order, direction>(p, a, b, c, d);
      store(out + i, a);
      store(out + i + quarter, b);
      store(out + i + 2 * quarter, c);
      store(out + i + 3 * quarter, d);
    }
  }
  if (node.lookahead != nullptr) *node.lookahead = wanted;
}

/// Swaps the odd runs of `run` lanes in x with the even runs in y. Its own inverse.
template <std::size_t run>
HWY_INLINE void exchange(Doubles& x, Doubles& y) {
  const Doubles a = x;
  if constexpr (run == 1) {
    x = hn::InterleaveLower(double_tag, a, y);
    y = hn::InterleaveUpper(double_tag, a, y);
  } else if constexpr (run == lanes / 2) {
    x = hn::ConcatLowerLower(double_tag, y, a);
    y = hn::ConcatUpperUpper(double_tag, y, a);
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
  if constexpr (run == lanes) {
    return all(*roots);
  } else if constexpr (run == 1) {
    return hn::LoadU(double_tag, roots);
  } else {
#if HWY_TARGET == HWY_AVX3
    const __m512i lane =
        _mm512_setr_epi64(0, 1 / run, 2 / run, 3 / run, 4 / run, 5 / run, 6 / run, 7 / run);
    return {_mm512_maskz_permutexvar_pd(0xff, lane, _mm512_loadu_pd(roots))};
#elif HWY_TARGET == HWY_AVX2
    return {_mm256_permute4x64_pd(_mm256_loadu_pd(roots), 0b01'01'00'00)};
#endif
  }
}

/// The levels from butterflies of span `run` down to the leaves, on pairs of vectors that are
/// nodes first, first + 1, ...
template <Direction direction, std::size_t run, class Butterflies, std::size_t pairs>
HWY_INLINE void lane_levels(const Butterflies& p, const double* roots, std::size_t first,
                            Pack<pairs>& x, Pack<pairs>& y) {
  constexpr bool is_forward = direction == Direction::forward;
  constexpr bool reduces = Butterflies::is_tight
                               ? run == 8 || run == 2
                               : !is_forward && run == std::min<std::size_t>(lanes, 4);
  const auto exchange_all = [&] {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < pairs; ++i) exchange<run / 2>(x.at[i], y.at[i]);
  };
  if constexpr (!is_forward && run > 1) {
    lane_levels<direction, run / 2>(p, roots, first, x, y);
    exchange_all();
  }
  if constexpr (is_forward && reduces) p.reduce(x);
  p.template butterfly<direction>(x, y, [&](std::size_t i) {
    return p.root(spread<run>(roots + (first + i) * (lanes / run)));
  });
  if constexpr (!is_forward && reduces) p.reduce(x);
  if constexpr (is_forward && run > 1) {
    exchange_all();
    lane_levels<direction, run / 2>(p, roots, first, x, y);
  }
}

template <class Butterflies, Direction direction, PassOrder order, std::size_t pairs = lanes>
void lane_pass(const TransformNode& node, double* out, const double* in) {
  const std::size_t count = node.size / (2 * lanes);
  if constexpr (pairs > 1) {
    if (count < pairs) return lane_pass<Butterflies, direction, order, pairs / 2>(node, out, in);
  }
  const Butterflies p(node);
  const double* roots = node.roots;
  for (std::size_t j = node.index * count, end = j + count; j < end;
       j += pairs, in += 2 * pairs * lanes) {
    auto x = pack<pairs>([&](std::size_t i) { return load(in + 2 * i * lanes); });
    auto y = pack<pairs>([&](std::size_t i) { return load(in + (2 * i + 1) * lanes); });
    enter_if_first<order>(p, x, y);
    lane_levels<direction, lanes>(p, roots, j, x, y);
    leave_if_last<order, direction>(p, x, y);
#pragma GCC unroll 8
    for (std::size_t i = 0; i < pairs; ++i, out += 2 * lanes) store(out, Pack<2>{x.at[i], y.at[i]});
  }
}

/// The size of the nodes that the pass next to the leaves works on.
std::size_t bottom_size(const TransformNode& node) {
  return node.layout == Layout::single ? 2 * lanes : 4 * strip_size;
}

/// How many ways a node's top pass splits it: 2 if its number of levels is odd, else 4.
std::size_t fan_out(const TransformNode& node) {
  return (std::countr_zero(node.size) - std::countr_zero(bottom_size(node))) % 2 != 0 ? 2 : 4;
}

TransformNode descendant(const TransformNode& node, std::size_t ways, std::size_t i) {
  return {node.prime,  node.roots,    node.index * ways + i, node.size >> (ways / 2),
          node.layout, node.lookahead};
}

template <class Butterflies, Direction direction, PassOrder order>
HWY_INLINE void top_pass(const TransformNode& node, double* out, const double* in) {
  if (fan_out(node) == 2) return radix2_pass<Butterflies, direction, order>(node, out, in);
  radix4_pass<Butterflies, direction, order>(node, node.size, out, in);
}

/// The pass next to the leaves, on all of a node that has more than one pass.
template <class Butterflies, Direction direction>
HWY_INLINE void bottom_pass(const TransformNode& node, double* data) {
  constexpr PassOrder order{direction == Direction::inverse, direction == Direction::forward};
  if (node.layout == Layout::single)
    return lane_pass<Butterflies, direction, order>(node, data, data);
  radix4_pass<Butterflies, direction, order>(node, bottom_size(node), data, data);
}

/// A transform of at most one pass.
template <class Butterflies, Direction direction>
void only_pass(const TransformNode& node, double* out, const double* in) {
  constexpr PassOrder order{true, true};
  if (node.layout == Layout::single) return lane_pass<Butterflies, direction, order>(node, out, in);
  if (node.size > strip_size) return top_pass<Butterflies, direction, order>(node, out, in);
  store(out, FloatModulus(node.prime).reduce(load<strip_size / lanes>(in)));
}

template <class Butterflies, bool is_top = true>
void forward(const TransformNode& node, double* out, const double* in) {
  constexpr Direction direction = Direction::forward;
  if (node.size <= bottom_size(node)) return only_pass<Butterflies, direction>(node, out, in);
  top_pass<Butterflies, direction, PassOrder{is_top, false}>(node, out, in);
  const std::size_t ways = fan_out(node);
  const std::size_t part = node.size >> (ways / 2);
  if (node.size > cache_block) {
    for (std::size_t i = 0; i < ways; ++i, out += part) {
      forward<Butterflies, false>(descendant(node, ways, i), out, out);
    }
    return;
  }
  for (std::size_t size = part; size > bottom_size(node); size /= 4) {
    radix4_pass<Butterflies, direction, PassOrder{}>(node, size, out, out);
  }
  bottom_pass<Butterflies, direction>(node, out);
}

template <class Butterflies, bool is_top = true>
void inverse(const TransformNode& node, double* data) {
  constexpr Direction direction = Direction::inverse;
  if (node.size <= bottom_size(node)) return only_pass<Butterflies, direction>(node, data, data);
  const std::size_t ways = fan_out(node);
  const std::size_t part = node.size >> (ways / 2);
  if (node.size > cache_block) {
    for (std::size_t i = 0; i < ways; ++i) {
      inverse<Butterflies, false>(descendant(node, ways, i), data + i * part);
    }
  } else {
    bottom_pass<Butterflies, direction>(node, data);
    for (std::size_t size = 4 * bottom_size(node); size <= part; size *= 4) {
      radix4_pass<Butterflies, direction, PassOrder{}>(node, size, data, data);
    }
  }
  top_pass<Butterflies, direction, PassOrder{false, is_top}>(node, data, data);
}
