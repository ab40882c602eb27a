#include "curves/roots/rough.hpp"

#include <numbers>
#include <numeric>

#include "curves/roots/aberth.hpp"

namespace truncres::curves {
namespace {

/// Roots share an exponent while the logarithms of their moduli differ by less than this.
constexpr double band_width = 160;

/// A term by itself costs as much as this many steps of Horner's rule.
constexpr std::size_t sparse_term_cost = 128;

std::vector<RoughRoot> starting_points(const Coefficients& f) {
  std::vector<RoughRoot> roots;
  roots.reserve(f.degree());
  double exponent = -infinity;
  const auto corners = f.corners();
  for (std::size_t edge = 1; edge < corners.size(); ++edge) {
    const double count = corners[edge].index - corners[edge - 1].index;
    const double log_radius = (corners[edge - 1].height - corners[edge].height) / count;
    if (log_radius > exponent + band_width / 2) exponent = std::round(log_radius + band_width / 2);
    // Turning each circle by the golden ratio spreads short edges evenly, and breaks all symmetry.
    const double turn = std::numbers::phi * static_cast<double>(edge);
    const Complex rotation = std::polar(1.0, 2 * std::numbers::pi / count);
    Complex z = std::polar(std::exp2(log_radius - exponent), 2 * std::numbers::pi * turn / count);
    for (std::size_t i = 0; i < static_cast<std::size_t>(count); ++i, z *= rotation) {
      roots.push_back({{z, exponent}, 0, 0, 0});
    }
  }
  return roots;
}

/// Horner's rule, on all lanes.
void evaluate_dense(const Coefficients& f, const detail::ComplexBlock& points, double unit,
                    detail::HornerBlock& out, const detail::RootKernels& kernels) {
  detail::SplitBlock z;
  for (std::size_t lane = 0; lane < detail::block_points; ++lane) {
    const WideComplex point = WideComplex{points[lane], unit}.normalised();
    z.high.set(lane, point.mantissa);
    z.exponent[lane] = point.exponent;
    z.log_modulus[lane] = point.log_modulus();
  }
  kernels.horner(f.splits(), z, out);
}

/// The same for one lane, term by term through the logarithm. The error is only an estimate.
void evaluate_sparse(const Coefficients& f, const WideComplex& z, std::size_t lane,
                     detail::HornerBlock& out) {
  const double log_modulus = z.normalised().log_modulus();
  const double angle = std::arg(z.mantissa);
  out.exponent[lane] = f.log_largest_term(log_modulus);
  out.error[lane] = 0;
  Complex value;
  Complex slope;
  for (const slong i : f.support()) {
    const auto power = static_cast<double>(i);
    const detail::SplitNumber& a = f.splits()[i];
    const double size = std::exp2(a.exponent + power * log_modulus - out.exponent[lane]);
    const Complex term = a.high * std::polar(size, power * angle);
    value += term;
    slope += power * term;
    out.error[lane] +=
        0x1p-49 * size * (1 + std::abs(a.exponent) + power * (4 + std::abs(log_modulus)));
  }
  out.high.set(lane, value);
  out.slope.set(lane, slope);
}

/// Iterates on roots[begin, end), which share an exponent.
void find_band(const Coefficients& f, std::vector<RoughRoot>& roots, std::size_t begin,
               std::size_t end, detail::Context& context) {
  const double unit = roots[begin].position.exponent;
  std::vector<Complex> points(roots.size());
  for (std::size_t i = 0; i < roots.size(); ++i) points[i] = roots[i].position.in_units(unit);
  std::vector<std::size_t> band(end - begin);
  std::iota(band.begin(), band.end(), begin);

  const detail::RootKernels& kernels = detail::root_kernels(context.kernels());
  const bool sparse = f.support().size() * sparse_term_cost < f.degree();
  std::vector<WideComplex> slopes(roots.size());
  const auto sample = [&](Block block, const detail::ProbeBlock& probes, Samples& samples) {
    detail::HornerBlock out;
    if (!sparse) evaluate_dense(f, probes.at, unit, out, kernels);
    for (std::size_t lane = 0; lane < block.size(); ++lane) {
      if (sparse) evaluate_sparse(f, {probes.at[lane], unit}, lane, out);
      const Complex slope = out.slope[lane] * reciprocal(probes.at[lane]);
      const double noise = out.error[lane] / 16;
      samples[lane] = {out.high[lane], slope, noise * noise};
      slopes[block[lane]] = {slope, out.exponent[lane] - unit};
    }
  };
  const std::vector<Rest> rests = aberth(points, band, sample, context);
  for (const std::size_t i : band) {
    roots[i] = {{points[i], unit},
                unit + std::log2(rests[i].squared_error) / 2,
                unit + std::log2(std::min(rests[i].squared_nearest, std::norm(points[i]))) / 2,
                slopes[i].log_modulus()};
  }
}

}  // namespace

std::vector<RoughRoot> rough_roots(const Coefficients& f, detail::Context& context) {
  std::vector<RoughRoot> roots = starting_points(f);
  for (std::size_t begin = 0, end = 0; begin < roots.size(); begin = end) {
    while (end < roots.size() && roots[end].position.exponent == roots[begin].position.exponent)
      ++end;
    find_band(f, roots, begin, end, context);
  }
  return roots;
}

}  // namespace truncres::curves
