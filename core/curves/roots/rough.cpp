#include "curves/roots/rough.hpp"

#include <numbers>
#include <numeric>

#include "curves/roots/aberth.hpp"

namespace truncres::curves {
namespace {

/// Roots share an exponent while the logarithms of their moduli differ by less than this.
constexpr double band_width = 160;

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

/// Iterates on roots[begin, end), which share an exponent.
void find_band(const Coefficients& f, std::vector<RoughRoot>& roots, std::size_t begin,
               std::size_t end, detail::Context& context) {
  const double unit = roots[begin].position.exponent;
  std::vector<Complex> points(roots.size());
  for (std::size_t i = 0; i < roots.size(); ++i) points[i] = roots[i].position.in_units(unit);
  std::vector<std::size_t> band(end - begin);
  std::iota(band.begin(), band.end(), begin);

  const detail::RootKernels& kernels = detail::root_kernels(context.kernels());
  std::vector<WideComplex> slopes(roots.size());
  const auto sample = [&](Block block, const detail::ProbeBlock& probes, Samples& samples) {
    detail::SplitBlock z;
    for (std::size_t lane = 0; lane < detail::block_points; ++lane) {
      const WideComplex point = WideComplex{probes.at[lane], unit}.normalised();
      z.high.set(lane, point.mantissa);
      z.exponent[lane] = point.exponent;
      z.log_modulus[lane] = point.log_modulus();
    }
    detail::HornerBlock out;
    kernels.horner(f.splits(), z, out);
    for (std::size_t lane = 0; lane < block.size(); ++lane) {
      const Complex at = probes.at[lane];
      const Complex slope = out.slope[lane] * (std::conj(at) / std::norm(at));
      samples[lane] = {out.high[lane], slope, out.error[lane] / 16};
      slopes[block[lane]] = {slope, out.exponent[lane] - unit};
    }
  };
  const std::vector<Rest> rests = aberth(points, band, sample, context);
  for (const std::size_t i : band) {
    roots[i] = {{points[i], unit},
                unit + std::log2(rests[i].error),
                unit + std::log2(std::min(rests[i].nearest, std::sqrt(std::norm(points[i])))),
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
