#include "curves/roots/proof.hpp"

#include <algorithm>

#include "sample_polynomials.hpp"

namespace truncres::curves {
namespace {

Candidate candidate_at(const Zx& a, const ComplexBall& z) {
  IntegerPolynomial slope;
  fmpz_poly_derivative(slope, a.f);
  Candidate candidate{z, {}};
  acb_div(candidate.correction, exact_value(a.f, z), exact_value(slope, z), 200);
  return candidate;
}

std::optional<std::vector<IsolatedRoot>> prove_at(const Zx& a,
                                                  const std::vector<ComplexBall>& points,
                                                  bool real = true) {
  std::vector<Candidate> candidates;
  candidates.reserve(points.size());
  for (const ComplexBall& z : points) candidates.push_back(candidate_at(a, z));
  return prove(candidates, a.f->length - 1, real);
}

TEST_CASE("the proof takes good points, and refuses each kind of wrong ones") {
  const Zx x = Zx::term(1);
  const Zx a = (x - 1) * (x - 2) * (x * x + 9);
  const ComplexBall one = point_at(1.001, 0);
  const ComplexBall two = point_at(2, 0);
  const ComplexBall upper = point_at(0.001, 3);
  const ComplexBall lower = point_at(0, -3);
  CHECK(prove_at(a, {one, two, upper}));
  CHECK(prove_at(a, {one, two, upper, lower}, false));

  CHECK(!prove_at(a, {one, two}));
  CHECK(!prove_at(a, {one, two, upper}, false));
  CHECK(!prove_at(a, {one, two, lower}));
  CHECK(!prove_at(a, {upper, upper}));
  CHECK(!prove_at(a, {two, two, upper}));
  CHECK(!prove_at(a, {one, point_at(0.999, 0), upper}));
  CHECK(!prove_at(a, {one, point_at(7, 0), upper}));
  CHECK(!prove_at(a, {point_at(1, 1e-30), upper}));  // one real root, passed off as a pair
  CHECK(!prove_at(x * x + 1, {point_at(0, 0), point_at(1, 0)}));
  CHECK(!prove_at((x - 1).power(2), {point_at(1 - 1e-9, 0), point_at(1 + 1e-9, 0)}));

  ComplexBall inexact = two;
  arb_add_error_2exp_si(&inexact->real, -90);
  CHECK(!prove(std::array{Candidate{inexact, {}}}, 1, true));
}

TEST_CASE("a pair of roots a hair off the axis is not taken for real") {
  const Zx a = Zx::term(0, 2000) * (Zx::term(1) - 1).power(2) + 1;
  for (const slong exponent : {-30, -999, -1000, -1001, -3000}) {
    std::vector<ComplexBall> points{point_at(1, 0, exponent), point_at(-1, 0, exponent)};
    for (ComplexBall& z : points) acb_add_ui(z, z, 1, ARF_PREC_EXACT);
    CHECK(!prove_at(a, points));
  }
  CHECK(prove_at(a, {point_at(1, 0x1p-1000)}));
}

TEST_CASE("whatever points the proof accepts, its balls and gaps are true") {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> uniform(-1, 1);
  int accepted = 0;
  constexpr int trials = 1500;
  for (int trial = 0; trial < trials; ++trial) {
    CAPTURE(trial);
    // Integer roots, some crowded far from the origin; each point is near any one of them.
    const slong degree = 2 + trial % 4;
    const ulong shift = std::array{0, 50, 60, 700}[random() % 4];
    std::vector<ComplexBall> roots;
    const Zx a = Zx::product(degree, [&](slong i) {
      const Zx root = i * i + (i > 1 ? Zx::term(0, shift) : 0);
      acb_set_fmpz(roots.emplace_back(), root.f->coeffs);
      return Zx::term(1) - root;
    });
    const auto near = [&](const ComplexBall& root) {
      ComplexBall z =
          point_at(uniform(random), uniform(random), -static_cast<slong>(random() % 16));
      acb_add(z, z, root, ARF_PREC_EXACT);
      return z;
    };
    std::vector<ComplexBall> points;
    for (slong i = 0; i < degree; ++i) points.push_back(near(roots[random() % 8 == 0 ? 0 : i]));
    auto proven = prove_at(a, points, false);
    if (!proven) continue;
    ++accepted;
    for (const ComplexBall& root : roots) {
      const auto holds = [&](const IsolatedRoot& r) { return acb_contains(r.ball, root) != 0; };
      REQUIRE(std::ranges::count_if(*proven, holds) == 1);
      IsolatedRoot& own = *std::ranges::find_if(*proven, holds);
      for (const ComplexBall& other : roots) {
        ComplexBall difference;
        acb_sub(difference, root, other, 64);
        Magnitude distance;
        acb_get_mag(distance, difference);
        REQUIRE((&other == &root || mag_cmp(own.gap, distance) <= 0));
        // Not even a point beside another root leads the ball astray.
        narrow(own, candidate_at(a, near(other)), degree, false);
        REQUIRE(holds(own));
      }
    }
  }
  CHECK((accepted > trials / 10 && accepted < trials * 2 / 3));
}

}  // namespace
}  // namespace truncres::curves
