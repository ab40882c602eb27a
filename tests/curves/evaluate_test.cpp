#include "curves/roots/evaluate.hpp"

#include "curves/roots/roots.hpp"
#include "curves/roots/values.hpp"
#include "sample_polynomials.hpp"

namespace truncres::curves {
namespace {

/// Points of all lengths and sizes, on the axes and beside them, and at the roots.
std::vector<ComplexBall> trying_points(const Zx& a, std::mt19937& random,
                                       detail::Context& context) {
  std::uniform_real_distribution<double> uniform(-1, 1);
  std::vector<ComplexBall> points{point_at(0, 0), point_at(1, 0), point_at(0, -1),
                                  point_at(1, 0x1p-400)};
  for (const slong exponent :
       {0, 0, 0, 1, 1, -1, 23, 24, -24, 310, -310, 1012, 1024, 1100, -1100}) {
    points.push_back(point_at(uniform(random), uniform(random), exponent));
    points.push_back(point_at(uniform(random), 0, exponent));
  }
  const Roots roots(a.f, Wanted::complex, 800, context);
  for (std::size_t i = 0; i < roots.size() && i < 18; ++i) {
    const double bits = std::array{20, 53, 106, 130, 700, 800}[random() % 6];
    points.push_back(rounded_midpoint(roots[i], log_upper(roots[i]) - bits));
  }
  return points;
}

TEST_CASE("every arithmetic encloses the exact value, about as closely as asked") {
  with_each_kernel([](detail::Context& context) {
    for (unsigned seed = 0; seed < 2 * polynomial_kinds; ++seed) {
      CAPTURE(seed);
      std::mt19937 random(seed);
      const Zx a = polynomial_of_kind(seed, random);
      const Zx b = seed < polynomial_kinds ? 0 : Zx::random(random, a.f->length - 1, 200);
      const auto coefficients = [&](slong bits) {
        BallPolynomial f;
        acb_poly_set2_fmpz_poly(f, a.f, b.f, bits);
        return f;
      };
      Coefficients f({coefficients, b.f->length == 0}, context);
      const std::vector<ComplexBall> points = trying_points(a, random, context);
      std::vector<ComplexBall> exact;
      for (const ComplexBall& z : points) {
        ComplexBall& value = exact.emplace_back(exact_value(b.f, z));
        acb_mul_onei(value, value);
        acb_add(value, value, exact_value(a.f, z), ARF_PREC_EXACT);
      }
      for (const double bits : {0, 41, 46, 90, 97, 150, 400, 1200, 4000}) {
        CAPTURE(bits);
        std::vector<Evaluation> list;
        list.reserve(points.size());
        for (const ComplexBall& z : points)
          list.push_back({z, f.log_largest_term(log_upper(z)) - bits});
        const std::vector<ComplexBall> values = evaluate(f, list, context);
        for (std::size_t i = 0; i < points.size(); ++i) {
          CAPTURE(i);
          REQUIRE(acb_contains(values[i], exact[i]) != 0);
          REQUIRE(log_radius(values[i]) <= list[i].log_tolerance + 6);
          REQUIRE((!f.real() || acb_is_real(points[i]) == 0 || acb_is_real(values[i]) != 0));
        }
      }
    }
  });
}

TEST_CASE("the bounds hold where every digit is at its largest") {
  with_each_kernel([](detail::Context& context) {
    for (const slong length : {53, 106, 107, 720, 744, 745}) {
      Zx a;
      for (slong i = 0; i <= 60; ++i) a = a + Zx::term(i, 1000) - Zx::term(i);
      Coefficients f(approximable(a.f), context);
      std::vector<ComplexBall> points(16, point_at(-1, -1, -length));
      for (std::size_t i = 0; i < points.size(); ++i) {
        acb_add(points[i], points[i], point_at(1, 1), ARF_PREC_EXACT);
        if (i >= 8) arb_zero(&points[i]->imag);
      }
      for (const double bits : {30, 85, 1400}) {
        std::vector<Evaluation> list;
        list.reserve(points.size());
        for (const ComplexBall& z : points)
          list.push_back({z, f.log_largest_term(log_upper(z)) - bits});
        const std::vector<ComplexBall> values = evaluate(f, list, context);
        for (const std::size_t i : {0, 15})
          CHECK(acb_contains(values[i], exact_value(a.f, points[i])) != 0);
      }
    }
  });
}

TEST_CASE("the values on a ball hold those at its corners, and shrink with it") {
  with_each_kernel([](detail::Context& context) {
    for (unsigned seed = 0; seed < polynomial_kinds; ++seed) {
      CAPTURE(seed);
      std::mt19937 random(seed);
      const Zx a = polynomial_of_kind(seed, random);
      IntegerPolynomial slope;
      fmpz_poly_derivative(slope, a.f);
      // At a root of a, its slope cancels the most, and only the bend bounds its square.
      for (const IntegerPolynomial& g : {slope, a.power(2).f}) {
        std::vector<ComplexBall> balls = trying_points(a, random, context);
        for (ComplexBall& z : balls) {
          const double bits = std::array{-2.0, 3.0, 60.0, 300.0, infinity}[random() % 5];
          widen(z, std::max(log_upper(z), -2000.0) - bits, acb_is_real(z) != 0);
        }
        balls.push_back(balls.back());
        acb_conj(balls.back(), balls.back());
        const std::vector<ComplexBall> values = values_at(g, balls, 70, context);
        for (std::size_t i = 0; i < balls.size(); ++i) {
          CAPTURE(i);
          ComplexBall corner;
          arb_get_ubound_arf(arb_midref(&corner->real), &balls[i]->real, 400);
          arb_get_lbound_arf(arb_midref(&corner->imag), &balls[i]->imag, 400);
          if (acb_contains(balls[i], corner) == 0) acb_get_mid(corner, balls[i]);
          REQUIRE(acb_contains(values[i], exact_value(g, corner)) != 0);
          REQUIRE((acb_is_exact(balls[i]) == 0 || acb_rel_accuracy_bits(values[i]) >= 68));
          REQUIRE((acb_is_real(balls[i]) == 0 || acb_is_real(values[i]) != 0));
        }
      }
      const Roots roots(a.f, Wanted::complex, 8000, context);
      for (const ComplexBall& value : values_at(slope, roots.enclosures(), 70, context)) {
        REQUIRE(acb_rel_accuracy_bits(value) >= 68);
      }
    }
  });
}

}  // namespace
}  // namespace truncres::curves
