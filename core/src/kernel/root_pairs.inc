// Sums and products over pairs of points. They guide the search, and no proof rests on them.

/// Calls visit(j, z - points[j], offset), where the offset is zero in the lane whose own point is
/// j.
template <class Visit>
HWY_INLINE void for_differences(std::span<const Complex> points, const ProbeBlock& z,
                                std::size_t lane, const Visit& visit) {
  const Complexes at = load(z.at, lane);
  Doubles offset = load(&z.own[lane]);
  for (std::size_t j = 0; j < points.size(); ++j) {
    visit(j, at - all(points[j]), offset);
    offset = offset - all(1.0);
  }
}

/// |d|^2, or infinity where the offset is zero.
HWY_INLINE Doubles other_norm(Complexes d, Doubles offset) {
  return if_zero(offset, all(std::numeric_limits<double>::infinity()), Scaling::norm(d));
}

void repulsion(std::span<const Complex> points, const ProbeBlock& z, ComplexBlock& sum,
               RealBlock& nearest) {
  for (std::size_t lane = 0; lane < block_points; lane += lanes) {
    Complexes total = all(Complex{});
    Doubles least = all(std::numeric_limits<double>::infinity());
    for_differences(points, z, lane, [&](std::size_t, Complexes d, Doubles offset) {
      const Doubles norm = other_norm(d, offset);
      const Doubles inverse = all(1.0) / norm;
      total = {add_product(total.re, d.re, inverse), subtract_product(total.im, d.im, inverse)};
      least = minimum(least, norm);
    });
    store(sum, lane, total);
    store(&nearest[lane], least);
  }
}

void product(std::span<const Complex> points, const ProbeBlock& z, ComplexBlock& mantissa,
             RealBlock& exponent, RealBlock& nearest) {
  for (std::size_t lane = 0; lane < block_points; lane += lanes) {
    Complexes total = all(Complex{1});
    Doubles scale = all(0.0);
    Doubles least = all(std::numeric_limits<double>::infinity());
    for_differences(points, z, lane, [&](std::size_t j, Complexes d, Doubles offset) {
      least = minimum(least, other_norm(d, offset));
      total = total * Complexes{if_zero(offset, all(1.0), d.re), if_zero(offset, offset, d.im)};
      if (j % 4 != 3) return;
      const Doubles excess = exponent_of(magnitude(total.re) + magnitude(total.im));
      total = total * power_of_two(all(0.0) - excess);
      scale = scale + excess;
    });
    store(mantissa, lane, total);
    store(&exponent[lane], scale);
    store(&nearest[lane], least);
  }
}

void pole_sums(std::span<const Complex> poles, const Complex* weights, const ProbeBlock& z,
               PoleSums& out) {
  for (std::size_t lane = 0; lane < block_points; lane += lanes) {
    Complexes plain = all(Complex{});
    Complexes weighted = plain;
    Complexes squared = plain;
    Doubles size = all(0.0);
    for_differences(poles, z, lane, [&](std::size_t j, Complexes d, Doubles offset) {
      const Complexes inverse =
          Complexes{d.re, all(0.0) - d.im} * (all(1.0) / other_norm(d, offset));
      const Complexes term = all(weights[j]) * inverse;
      plain = plain + inverse;
      weighted = weighted + term;
      squared = squared + term * inverse;
      size = size + Scaling::norm(term);
    });
    store(out.plain, lane, plain);
    store(out.weighted, lane, weighted);
    store(out.squared, lane, squared);
    store(&out.size[lane], size);
  }
}

constexpr RootKernels table{horner, paired_horner, digit_horner, repulsion, product, pole_sums};
