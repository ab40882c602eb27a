#include "curves/roots/aberth.hpp"

#include <algorithm>

namespace truncres::curves {
namespace {

constexpr int most_sweeps = 100;

/// Points can fall into a cycle. So from this sweep on, every third step is shortened and turned.
/// And a point stays beside one that would throw it far off: that one rests on a double root.
constexpr int first_late_sweep = 24;
constexpr Complex damping{0.625, 0.125};

/// A point stops here, a little short of log_widest.
constexpr double farthest = 0x1p190;

/// The square of a step, over that of the distance to the nearest point, after which the next step
/// would be lost in rounding.
constexpr double last_step = 0x1p-48;

}  // namespace

detail::ProbeBlock probes_of(std::span<const Complex> points, Block block) {
  detail::ProbeBlock probes;
  for (std::size_t lane = 0; lane < detail::block_points; ++lane) {
    probes.at.set(lane, points[block[lane]]);
    probes.own[lane] = static_cast<double>(block[lane]);
  }
  return probes;
}

std::vector<Rest> aberth(std::vector<Complex>& points, std::vector<std::size_t> moving,
                         Sampler sampler, detail::Context& context) {
  const detail::RootKernels& kernels = detail::root_kernels(context.kernels());
  std::vector<Rest> rests(points.size());
  std::vector<Complex> next(points.size());
  std::vector<char> resting(points.size());
  int sweep = 0;

  const auto move = [&](std::size_t i, const Sample& f, Complex repulsion, double nearest_squared) {
    const Complex z = points[i];
    const Complex divisor = f.slope - f.value * repulsion;
    const double inverse = 1 / std::norm(divisor);
    const Complex step = f.value * std::conj(divisor) * inverse;
    const double room = std::min(nearest_squared, std::norm(z));
    const bool lost = std::norm(f.value) <= f.squared_noise;
    const bool converged = std::norm(step) <= std::max(last_step * room, 0x1p-104 * std::norm(z));
    const bool late = sweep >= first_late_sweep;
    const double tight = std::max(0x1p-88 * std::norm(z), late ? 0x1p-10 * std::norm(step) : 0);
    const bool crowded = nearest_squared > 0 && nearest_squared < tight;
    resting[i] = static_cast<char>(lost || converged || crowded);
    next[i] = (lost || crowded) && !(std::norm(step) * 64 < room) ? z : z - step;
    if (late && sweep % 3 == 0 && resting[i] == 0) next[i] = z - damping * step;
    const double step_error = std::norm(step) * (converged ? last_step : 1);
    rests[i] = {f.squared_noise * inverse + step_error + 0x1p-106 * std::norm(z), nearest_squared};
    if (const double size = larger_part(next[i]); size > farthest && size < infinity) {
      next[i] *= farthest / size;
      resting[i] = 1;
    }
    if (!(std::norm(next[i]) < infinity) || !(rests[i].squared_error < infinity)) {
      // Points met, or a sum overflowed. A direction of its own parts this one from the others.
      next[i] = z + std::polar(0x1p-30 * std::abs(z) + 0x1p-190, static_cast<double>(i));
      rests[i].squared_error = infinity;
      resting[i] = 0;
    }
  };

  for (; sweep < most_sweeps && !moving.empty(); ++sweep) {
    for_blocks(context, moving, 4 * static_cast<double>(points.size()) + 300, [&](Block block) {
      const detail::ProbeBlock probes = probes_of(points, block);
      Samples samples;
      sampler(block, probes, samples);
      detail::ComplexBlock repulsion;
      detail::RealBlock nearest;
      kernels.repulsion(points, probes, repulsion, nearest);
      for (std::size_t lane = 0; lane < block.size(); ++lane) {
        move(block[lane], samples[lane], repulsion[lane], nearest[lane]);
      }
    });
    for (const std::size_t i : moving) points[i] = next[i];
    std::erase_if(moving, [&](std::size_t i) { return resting[i] != 0; });
  }
  return rests;
}

}  // namespace truncres::curves
