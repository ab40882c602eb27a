#include "curves/roots/proof.hpp"

#include <algorithm>

#include "curves/roots/scale.hpp"

namespace truncres::curves {
namespace {

/// Lower bounds on the distance from each point to the nearest other. Doubles settle most pairs.
std::vector<Magnitude> nearest_distances(std::span<const Candidate> candidates) {
  slong unit = WORD_MIN;
  for (const Candidate& candidate : candidates)
    unit = std::max(unit, exponent_of(candidate.point) - 199);
  std::vector<std::pair<Complex, std::size_t>> points;
  points.reserve(candidates.size());
  for (const Candidate& candidate : candidates) {
    points.emplace_back(midpoint_of(candidate.point).in_units(static_cast<double>(unit)),
                        points.size());
  }
  std::ranges::sort(points, {}, [](const auto& point) { return point.first.real(); });

  std::vector<Magnitude> distances(candidates.size());
  ComplexBall difference;
  Magnitude bound;
  for (auto own = points.begin(); own != points.end(); ++own) {
    const Complex z = own->first;
    const std::size_t i = own->second;
    // Each part of a point is within 2^-52 of itself, or 2^-200.
    const double rounding = 0x1p-49 * (std::abs(z.real()) + std::abs(z.imag())) + 0x1p-190;
    const auto at_least = [&](double distance) { return distance * (1 - 0x1p-48) - rounding; };
    double least = infinity;
    mag_inf(distances[i]);
    const auto sweep = [&](auto other, auto end) {
      for (; other != end && at_least(std::abs(other->first.real() - z.real())) < least; ++other) {
        const double distance = at_least(std::sqrt(std::norm(other->first - z)));
        if (distance > 16 * rounding) {
          least = std::min(least, distance);
          continue;
        }
        least = std::min(least, 16 * rounding);
        acb_sub(difference, candidates[i].point, candidates[other->second].point, 64);
        acb_get_mag_lower(bound, difference);
        mag_min(distances[i], distances[i], bound);
      }
    };
    sweep(own + 1, points.end());
    sweep(std::make_reverse_iterator(own), points.rend());
    mag_set_d_lower(bound, least);
    mag_mul_2exp_si(bound, bound, unit);
    mag_min(distances[i], distances[i], bound);
  }
  return distances;
}

/// Encloses the one root r that may be closer to the point z than `clearance`.
///
/// The other roots add at most s = (n - 1) / clearance to f'/f. So z - r = N / (1 - N t) for some
/// |t| <= s, which is within |N|^2 s / (1 - |N| s) of N. The ball is infinite unless |N| s < 1.
ComplexBall enclosure(const Candidate& candidate, const Magnitude& clearance, std::size_t degree,
                      bool real) {
  Magnitude size;
  acb_get_mag(size, candidate.correction);
  Magnitude error;
  mag_mul_ui(error, size, degree - 1);
  mag_div(error, error, clearance);
  mag_geom_series(error, error, 1);
  mag_mul(error, error, size);

  ComplexBall ball = candidate.correction;
  acb_add_error_mag(ball, error);
  const double bits = log_upper(candidate.point) - log_radius(ball);
  acb_sub(ball, candidate.point, ball,
          acb_is_exact(ball) != 0 ? ARF_PREC_EXACT : static_cast<slong>(std::max(bits, 0.0)) + 16);
  if (real) arb_zero(&ball->imag);
  return ball;
}

}  // namespace

std::optional<std::vector<IsolatedRoot>> prove(std::span<const Candidate> candidates,
                                               std::size_t degree, bool real) {
  std::size_t count = 0;
  for (const auto& [point, correction] : candidates) {
    if (acb_is_exact(point) == 0 || acb_is_finite(point) == 0 || acb_is_finite(correction) == 0 ||
        (real && arb_is_negative(&point->imag) != 0)) {
      return std::nullopt;
    }
    count += real && acb_is_real(point) == 0 ? 2 : 1;
  }
  if (count != degree) return std::nullopt;

  // If each disc reaches less than 1/8 of the way to the nearest point, all are apart. Of the
  // conjugates, only a point's own can be the nearest.
  std::vector<Magnitude> nearest = nearest_distances(candidates);
  std::vector<IsolatedRoot> roots(candidates.size());
  Magnitude bound;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const bool on_axis = real && acb_is_real(candidates[i].point) != 0;
    if (real && !on_axis) {
      arb_get_mag_lower(bound, &candidates[i].point->imag);
      mag_mul_2exp_si(bound, bound, 1);
      mag_min(nearest[i], nearest[i], bound);
    }
    acb_get_mag(bound, candidates[i].correction);
    mag_mul_ui(bound, bound, 8 * degree);
    if (mag_cmp(bound, nearest[i]) >= 0) return std::nullopt;
    mag_mul_ui_lower(roots[i].gap, nearest[i], 3);
    mag_mul_2exp_si(roots[i].gap, roots[i].gap, -2);
    roots[i].ball = enclosure(candidates[i], roots[i].gap, degree, on_axis);
  }
  return roots;
}

void narrow(IsolatedRoot& root, const Candidate& candidate, std::size_t degree, bool real) {
  ComplexBall offset;
  acb_sub(offset, root.ball, candidate.point, 32);
  Magnitude clearance;
  acb_get_mag(clearance, offset);
  mag_sub_lower(clearance, root.gap, clearance);
  if (mag_is_zero(clearance) != 0 || acb_is_finite(candidate.correction) == 0) return;
  ComplexBall ball = enclosure(candidate, clearance, degree, real && acb_is_real(root.ball) != 0);
  if (log_radius(ball) < log_radius(root.ball)) root.ball = std::move(ball);
}

}  // namespace truncres::curves
