#include <doctest/doctest.h>

#include <algorithm>
#include <complex>
#include <map>
#include <stop_token>

#include "curves/solve/field_division.hpp"
#include "curves/solve/frame.hpp"
#include "systems.hpp"

namespace truncres::curves::solve_test {
namespace {

using systems::curve;
using systems::written;

std::string solved(const std::string& p, const std::string& q, SolveOptions options = {},
                   const std::string& extension = "") {
  if (options.digits == SolveOptions{}.digits) options.digits = 4;
  return written(solve(curve(p, extension), curve(q, extension), options).points);
}

FieldPolynomial in_t(const AlgebraPolynomial& p) { return polynomial_in_x(p.algebra(), p.terms()); }

/// The coordinate as a polynomial in t.
FieldPolynomial reduced(const Quotient& coordinate, const FieldPolynomial& modulus) {
  const Control control;
  detail::Context context(control);
  FieldPolynomial value = in_t(coordinate.numerator);
  if (coordinate.denominator) {
    value = value * inverse_modulo(in_t(*coordinate.denominator), modulus, context);
  }
  return remainder(value, modulus, context);
}

Coordinates rational_coefficients(const FieldPolynomial& a) {
  Coordinates result;
  for (slong i = 0; i <= a.degree(); ++i) {
    result.push_back(a.coefficient(i).empty() ? 0 : a.coefficient(i)[0]);
  }
  return result;
}

/// What multiplicity() says at the points of an orbit over the rationals.
std::optional<std::size_t> multiplicity_of(const systems::System& system, const Orbit& orbit) {
  const FieldPolynomial modulus = in_t(orbit.polynomial);
  std::string extension = written(orbit.polynomial);
  std::ranges::replace(extension, 'x', 'a');
  const AlgebraPolynomial p = curve(system.p, extension);
  const AlgebraPolynomial q = curve(system.q, extension);
  const Point point{rational_coefficients(reduced(orbit.x, modulus)),
                    rational_coefficients(reduced(orbit.y, modulus))};
  if (!orbit.at_infinity) return multiplicity(p, q, point).value;
  const Axis one = point.x.empty() ? Axis::y : Axis::x;
  return multiplicity(in_chart(p, one), in_chart(q, one),
                      {{}, one == Axis::x ? point.y : Coordinates{}})
      .value;
}

void check_orbits_over_rationals(const systems::System& system, const Solutions& found) {
  for (std::size_t i = 0; i < found.orbits.size(); ++i) {
    const Orbit& orbit = found.orbits[i];
    CHECK(multiplicity_of(system, orbit) == orbit.multiplicity);
    const auto real = std::ranges::count_if(found.points, [&](const Solution& point) {
      return point.orbit == i && point.x.imaginary.empty();
    });
    CHECK(real == fmpz_poly_num_real_roots_sturm(integer_multiple(in_t(orbit.polynomial))));
  }
}

/// Substitutes the decimals into the curve, in plain floating point.
void check_on_curve(const AlgebraPolynomial& p, const Solution& point, const Solutions& found) {
  const auto number = [](const Decimal& a) {
    return std::complex(std::stod(a.real), a.imaginary.empty() ? 0 : std::stod(a.imaginary));
  };
  std::complex<double> sum;
  double size = 0;
  for (const AlgebraTerm& term : p.terms()) {
    std::complex<double> value = term.coefficient.get_d();
    for (std::size_t i = 0; i < term.x_exponent; ++i) value *= number(point.x);
    for (std::size_t j = 0; j < term.y_exponent; ++j) value *= number(point.y);
    for (std::size_t k = 0; found.embedding && k < term.monomial[0]; ++k) {
      value *= number(*found.embedding);
    }
    sum += value;
    size += std::abs(value);
  }
  CHECK(std::abs(sum) <= 1e-13 * size);
}

template <class Keep>
std::string written_if(std::vector<Solution> points, const Keep& keep) {
  std::erase_if(points, std::not_fn(keep));
  return written(points);
}

void check_system(const systems::System& system, const std::string& extension) {
  INFO(system.p, " = ", system.q, " = 0 with ", extension);
  const AlgebraPolynomial p = curve(system.p, extension);
  const AlgebraPolynomial q = curve(system.q, extension);
  const Solutions found = solve(p, q, {.orbits = true, .projective = true});

  std::size_t sum = 0;
  std::map<std::size_t, std::ptrdiff_t> sizes;
  for (const Solution& point : found.points) {
    sum += point.multiplicity;
    const Orbit& orbit = found.orbits.at(point.orbit.value_or(SIZE_MAX));
    ++sizes[point.orbit.value_or(0)];
    CHECK(point.point.has_value() == (orbit.polynomial.degree_x() == 1));
    if (point.at_infinity) continue;
    for (const AlgebraPolynomial* side : {&p, &q}) check_on_curve(*side, point, found);
    if (point.point) CHECK(multiplicity(p, q, *point.point).value == point.multiplicity);
  }
  for (std::size_t i = 0; i < found.orbits.size(); ++i) {
    CHECK(sizes[i] == found.orbits[i].polynomial.degree_x());
  }
  if (!found.common_factor) {
    CHECK(sum == highest_total_degree(p) * highest_total_degree(q));
    if (extension.empty()) check_orbits_over_rationals(system, found);
  }

  // Each option takes another path to the same decimals.
  CHECK(written(solve(q, p, {.projective = true}).points) == written(found.points));
  CHECK(written(solve(p, q, {.over = Over::field, .projective = true}).points) ==
        written_if(found.points, [](const Solution& point) { return point.point.has_value(); }));
  if (found.embedding && !found.embedding->imaginary.empty()) return;
  const Box box{{-1, 2}, {0, {}}};
  CHECK(written(solve(p, q, {.box = box, .projective = true}).points) ==
        written_if(found.points, [](const Solution& point) {
          const double x = std::stod(point.x.real);
          return !point.at_infinity && point.x.imaginary.empty() && -1 <= x && x <= 2 &&
                 std::stod(point.y.real) >= 0;
        }));
}

TEST_CASE("degenerate systems agree with Bezout, Sturm and multiplicity()") {
  for (unsigned seed = 0; seed < systems::seeds(135); ++seed) {
    check_system(systems::Drawer(seed, false).system(), "");
  }
}

TEST_CASE("so do those over number fields") {
  const std::vector<std::string> extensions{"a^2-2", "a^2+1", "a^3-2", "2*a^2+a+3"};
  for (unsigned seed = 0; seed < systems::seeds(18); ++seed) {
    check_system(systems::Drawer(seed, true).system(), extensions[seed % extensions.size()]);
  }
}

TEST_CASE("products of lines meet where the lines do") {
  for (unsigned seed = 0; seed < systems::seeds(40); ++seed) {
    systems::Drawer draw(seed, false);
    std::vector<std::array<int, 3>> lines(7);
    std::array<std::string, 2> sides{"1", "1"};
    for (std::size_t i = 0; i < lines.size(); ++i) {
      // The two sides have no direction in common, and may repeat a line.
      const int slope = 2 * draw.between(-1, 1) + static_cast<int>(i % 2);
      lines[i] = {i == 0 ? 1 : slope, i == 0 ? 0 : 1, draw.between(-2, 2)};
      sides[i % 2] += "*(" + std::to_string(lines[i][0]) + "*x+" + std::to_string(lines[i][1]) +
                      "*y-(" + std::to_string(lines[i][2]) + "))";
    }
    std::map<std::pair<mpq_class, mpq_class>, std::size_t> known;
    for (std::size_t i = 0; i < lines.size(); i += 2) {
      for (std::size_t j = 1; j < lines.size(); j += 2) {
        const auto [a, b, c] = lines[i];
        const auto [d, e, f] = lines[j];
        const mpq_class determinant = a * e - b * d;
        ++known[{(c * e - b * f) / determinant, (a * f - c * d) / determinant}];
      }
    }
    std::vector<std::pair<const std::pair<mpq_class, mpq_class>, std::size_t>> found;
    for (const Solution& point : solve(curve(sides[0]), curve(sides[1])).points) {
      Point exact = point.point.value_or(Point{{1000}});
      exact.x.resize(1);
      exact.y.resize(1);
      found.emplace_back(std::pair(exact.x[0], exact.y[0]), point.multiplicity);
    }
    CHECK_MESSAGE(std::ranges::equal(found, known), sides[0], " = ", sides[1]);
  }
}

TEST_CASE("real points come first, and zero is written as 0") {
  CHECK(solved("y^2-x^3", "y^2+x*y+x^2") == "0 0 *4; -0.5-0.866i 1+0i; -0.5+0.866i 1+0i");
  CHECK(solved("x^2+y^2-2", "x*y") == "-1.414 0; 0 -1.414; 0 1.414; 1.414 0");
  CHECK(solved("x^2+1", "y-x^2") == "0-1i -1+0i; 0+1i -1+0i");
  CHECK(solved("x^2-2", "y-x/10^40") == "-1.414 -1.414e-40; 1.414 1.414e-40");
}

TEST_CASE("close points get more digits") {
  CHECK(solved("(x-1)^2-2/10^20", "y") == "0.9999999998585786 0; 1.000000000141421 0");
  CHECK(solved("(x-1)^2+1/10^20", "y-2") == "1-1e-10i 2+0i; 1+1e-10i 2+0i");
}

TEST_CASE("a box is closed and exact") {
  const mpq_class tiny("1/1000000000000000000000000000000000000000000000000");
  const auto in_box = [](const Box& box) {
    return solved("x^2+y^2-3", "(y-1)*(x+1)", {.box = box});
  };
  CHECK(in_box({{-1, {}}, {1, {}}}) == "-1 1.414; 1.414 1");
  CHECK(in_box({{tiny - 1, {}}, {1, {}}}) == "1.414 1");
  CHECK(in_box({{-1, {}}, {1 + tiny, {}}}) == "-1 1.414");
  CHECK(in_box({{}, {1, 1}}) == "-1.414 1; 1.414 1");
  CHECK(solved("x^2-2", "(y^2-9)*(y-x)", {.box = Box{{0, {}}, {-3, 2}}}) ==
        "1.414 -3; 1.414 1.414");
}

TEST_CASE("points on a common factor are left out") {
  const Solutions found = solve(curve("(x-y)*(x^2-2)"), curve("(x-y)*(y^2-2)"), {.digits = 3});
  CHECK(written(found.points) == "-1.41 1.41; 1.41 -1.41");
  CHECK(found.common_factor == curve("y-x"));
  CHECK(solved("(x^2-2)*(x^3-2*x+y)", "(x^2-2)*y") == "0 0");
  CHECK(solved("(y-x)*(y-x+1)", "(y-x)*(y-x+2)", {.projective = true}).empty());
  CHECK(solved("y*(y-x+1)", "y*(y-x+2)", {.projective = true}) == "far 1 1");
  CHECK(solved("(x-5)*x", "(x-5)*(x-1)", {.projective = true}).empty());
}

TEST_CASE("so are finite points at which a divisor vanishes") {
  const auto without = [](const std::string& divisor, bool orbits = false) {
    return solved("(x^2-2)*x^2", "y^2-x^2",
                  {.orbits = orbits, .divisors = {curve("3"), curve(divisor)}});
  };
  CHECK(without("y") == "-1.414 -1.414; -1.414 1.414; 1.414 -1.414; 1.414 1.414");
  CHECK(without("x^2-2") == "0 0 *4");
  CHECK(without("x*y-2") == "-1.414 1.414; 0 0 *4; 1.414 -1.414");
  CHECK(without("x+y", true) == "-1.414 -1.414; 1.414 1.414");
  CHECK(solved("x*y-1", "y*(x-1)", {.projective = true, .divisors = {curve("y*(y-1)")}}) ==
        "far 0 1; far 1 0 *2");
  const Solutions left = roots(curve("(x^2-2)^2*(x^3-x)"),
                               {.digits = 2, .orbits = true, .divisors = {curve("x^2+x")}});
  CHECK(written(left.points) == "-1.4 *2; 1; 1.4 *2");
  CHECK(left.orbits.size() == 2);
}

TEST_CASE("zero and constants have no isolated solutions") {
  CHECK(solve(curve("0"), curve("0")).common_factor == curve("0"));
  CHECK(solve(curve("0"), curve("2*x*y")).common_factor == curve("x*y"));
  CHECK_FALSE(solve(curve("0"), curve("3")).common_factor);
  CHECK(solved("0", "x*y").empty());
  CHECK(solved("5", "x*y", {.orbits = true, .projective = true}).empty());
  CHECK(solved("x", "x-1", {.projective = true}) == "far 0 1");
}

TEST_CASE("tangents at infinity are counted in any field") {
  const std::string circles = "far 1+0i 0-1i *2; far 1+0i 0+1i *2";
  CHECK(solved("x^2+y^2-1", "x^2+y^2-2", {.projective = true}) == circles);
  CHECK(solved("x^2+y^2-1", "x^2+y^2-a", {.projective = true}, "a^2-2") == circles);
}

TEST_CASE("sparse systems of high degree") {
  CHECK(solved("x*y^5-67", "x*y^164-70", {.over = Over::real}) == "66.91 1");
  CHECK(solve(curve("x*y^5-67"), curve("x*y^164-70")).points.size() == 159);
  CHECK(solved("y^300-x^7", "y^200-2*x^5", {.over = Over::real}) ==
        "0 0 *1400; 0.125 -0.9526; 0.125 0.9526");
}

TEST_CASE("many digits") {
  const Solutions found = solve(curve("x^2+y^2-5"), curve("y^2-x^2-1"), {.digits = 20'000});
  REQUIRE(found.points.size() == 4);
  for (const auto& [decimal, square] : {std::pair(found.points[3].x, 2), {found.points[3].y, 3}}) {
    mpz_class twice;
    mpz_ui_pow_ui(twice.get_mpz_t(), 100, 19'999);
    twice = sqrt(4 * square * twice);
    std::string digits = mpz_class((twice + 1) / 2).get_str().insert(1, ".");
    digits.resize(digits.find_last_not_of('0') + 1);
    CHECK(decimal.real == digits);
  }
}

TEST_CASE("an orbit is written with a polynomial where that is short") {
  const Solutions small = solve(curve("y^2-x^3"), curve("y^2+x*y+x^2"), {.orbits = true});
  std::string list;
  for (const Orbit& orbit : small.orbits) {
    CHECK_FALSE(orbit.y.denominator);
    list += written(orbit.polynomial) + ": " + written(orbit.x.numerator) + ", " +
            written(orbit.y.numerator) + "; ";
  }
  CHECK(list == "x: 0, 0; x^2 + x + 1: x, 1; ");
  const Solutions large = solve(curve("x^30+7*x-3"), curve("(x^2+5)*y-1"), {.orbits = true});
  CHECK(large.orbits.at(0).y.denominator == curve("x^2+5"));
}

TEST_CASE("roots") {
  const AlgebraPolynomial p = curve("x^3*(2*x-1)^2*(x^2-2)*(x^2+x+1)");
  CHECK(written(roots(p, {.digits = 3}).points) ==
        "-1.41; 0 *3; 0.5 *2; 1.41; -0.5-0.866i; -0.5+0.866i");
  CHECK(written(roots(p, {.over = Over::field}).points) == "0 *3; 0.5 *2");
  CHECK(written(roots(p, {.digits = 2, .box = Box{{mpq_class(1, 2), 2}}}).points) == "0.5 *2; 1.4");
  CHECK(roots(p, {.orbits = true}).orbits.size() == 4);
  CHECK(roots(curve("7")).points.empty());
  const Solutions in_field = roots(curve("x^4+1", "a^2+1"), {.digits = 2});
  CHECK(written(in_field.points) == "-0.71-0.71i; -0.71+0.71i; 0.71-0.71i; 0.71+0.71i");
  CHECK(written(roots(curve("x^4-1", "a^2+1"), {.over = Over::field}).points) ==
        "-1+0i; 0-1i; 0+1i; 1+0i");
}

TEST_CASE("a request that defines no answer is refused, by the estimate too") {
  const AlgebraPolynomial p = curve("x^2-2");
  const AlgebraPolynomial finite = text::parse("x", Field(7));
  const auto refused = [](const AlgebraPolynomial& a, const SolveOptions& options) {
    CHECK_THROWS_AS((void)solve(a, a, options), InvalidInput);
    CHECK_THROWS_AS((void)roots(a, options), InvalidInput);
    CHECK_THROWS_AS((void)estimate_solve(a, a, options, {}), InvalidInput);
    CHECK_THROWS_AS((void)estimate_roots(a, options, {}), InvalidInput);
  };
  refused(p, {.digits = 0});
  refused(p, {.digits = SolveOptions::most_digits + 1});
  refused(p, {.box = Box{{1, 0}}});
  refused(p, {.over = Over::complex, .box = Box{}});
  refused(p, {.divisors = {curve("0")}});
  refused(p, {.divisors = {finite}});
  refused(finite, {.over = Over::real});
  refused(finite, {.box = Box{}});
  refused(text::parse("x", Field::modulo(6)), {});
  refused(AlgebraPolynomial(Algebra(Field(0)).with_parameters(1), {{1, {1}, 1, 0}}), {});
  CHECK_THROWS_AS((void)solve(p, finite), InvalidInput);
  CHECK_THROWS_AS((void)roots(curve("0")), InvalidInput);
  CHECK_THROWS_AS((void)roots(curve("x+y")), InvalidInput);
  CHECK_THROWS_AS((void)roots(p, {.projective = true}), InvalidInput);
  CHECK_THROWS_AS((void)roots(curve("x", "a^2+1"), {.over = Over::real}), InvalidInput);
}

TEST_CASE("progress rises to 1, and a stop is obeyed") {
  const AlgebraPolynomial p = curve("(x+2*y+1)^9+x^3*y-5");
  const AlgebraPolynomial q = curve("(3*x-y+2)^8+y^2");
  std::vector<double> reports;
  (void)solve(p, q, {}, {.progress = [&](double done) { reports.push_back(done); }});
  CHECK(std::ranges::is_sorted(reports));
  CHECK(reports.size() > 2);
  CHECK(reports.back() == 1);
  const std::stop_source source;
  const Control stopping{.stop = source.get_token(),
                         .progress = [&](double /*done*/) { source.request_stop(); }};
  CHECK_THROWS_AS((void)solve(p, q, {}, stopping), Cancelled);
}

}  // namespace
}  // namespace truncres::curves::solve_test
