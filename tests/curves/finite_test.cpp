#include "curves/finite/finite.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "curves/factor/divisors.hpp"
#include "curves/factor/terms.hpp"
#include "sample_fields.hpp"

namespace truncres::samples {
namespace {

struct TextSystem {
  std::string p;
  std::string q;
};

std::string substituted(const std::string& text, const std::string& x, const std::string& y) {
  std::string result;
  for (const char c : text) result += c == 'x' ? x : c == 'y' ? y : std::string(1, c);
  return result;
}

/// Generic, tangent, singular, symmetric, with vertical lines or asymptotes, or on a grid.
TextSystem system_of_kind(const SampleField& field, unsigned kind, std::mt19937& random) {
  const std::string a = field.curve(random, 2);
  const std::string b = field.curve(random, 2);
  const std::string c = field.curve(random, 1);
  switch (kind % 8) {
    case 0:
      return {field.curve(random, 4), field.curve(random, 3)};
    case 1:
      return {a, a + "*" + c + " + " + b + "^2"};
    case 2:
      return {a + "^2 + " + c + "*" + b + "^2", a + "*" + b};
    case 3:
      return {substituted(a, "x", "(y^2)"), substituted(b, "(x^2)", "(y^2 + y^4)")};
    case 4:
      return {"(x^2 + x + 1)*" + a, "(x + 1)*y^3 + " + b};
    case 5:
      return {"(x^2 + x + 1)*y^2 + " + c, "(x^2 + x + 1)*x*y^3 + " + b};
    case 6:
      return {"(x^4 + x)*(x^2 + x + 1)", "(y^4 + y)*(y^3 + y + x)"};
    default:
      return {"(x^2 + x + 1)*(x^3 + x + 1)", "(y^2 + y + x)^2*(y^2 + y + 1)*" + c};
  }
}

template <class Check>
void on_coprime_systems(const SampleField& field, unsigned count, const Check& check) {
  for (unsigned seed = 0; seed < count; ++seed) {
    std::mt19937 random(seed);
    const TextSystem system = system_of_kind(field, seed, random);
    INFO(field.characteristic, " ", field.extension, ": ", system.p, " and ", system.q);
    const AlgebraPolynomial p = field(system.p);
    const AlgebraPolynomial q = field(system.q);
    if (!p.parts().empty() && !q.parts().empty() && gcd(p, q) == field("1")) check(system, p, q);
  }
}

std::vector<Coordinates> all_elements(const Algebra& algebra) {
  std::vector<Coordinates> elements(1);
  for (std::size_t c = 0; c < algebra.degree(); ++c) {
    const std::size_t shorter = elements.size();
    for (unsigned top = 1; top < algebra.field().characteristic(); ++top) {
      for (std::size_t i = 0; i < shorter; ++i) {
        Coordinates element = elements[i];
        element.resize(c);
        element.emplace_back(top);
        elements.push_back(std::move(element));
      }
    }
  }
  return elements;
}

using Census = std::map<std::pair<std::size_t, std::size_t>, std::size_t>;

/// How many orbits have each degree and multiplicity, over an extension of the given degree.
Census census_of(const Solutions& found, std::size_t extension = 1) {
  Census census;
  for (const Orbit& orbit : found.orbits) {
    const std::size_t degree = orbit.polynomial.degree_x();
    const std::size_t parts = std::gcd(degree, extension);
    census[{degree / parts, orbit.multiplicity}] += parts;
  }
  return census;
}

TEST_CASE("the points in a small field are those of an exhaustive search") {
  for (const SampleField& field :
       {SampleField{"2"}, {"3"}, {"7"}, {"2", "a^2 + a + 1"}, {"3", "a^2 + 1"}}) {
    const std::vector<Coordinates> elements = all_elements(field.algebra());
    const AlgebraPolynomial excluded = field("x*y + x + 1");
    on_coprime_systems(field, 24, [&](const TextSystem&, const auto& p, const auto& q) {
      using List = std::vector<std::tuple<Coordinates, Coordinates, std::size_t>>;
      List all;
      List kept;
      for (const Coordinates& x : elements) {
        for (const Coordinates& y : elements) {
          const std::size_t m = multiplicity(p, q, {x, y}).value.value();
          if (m == 0) continue;
          all.emplace_back(x, y, m);
          if (multiplicity(p, excluded, {x, y}).value == 0) kept.emplace_back(x, y, m);
        }
      }
      const auto listed = [&](const AlgebraPolynomial* curve, bool orbits) {
        List list;
        for (const Solution& s : curves::solve_finite(p, q, curve, {.orbits = orbits}, {}).points) {
          list.emplace_back(s.point.value().x, s.point.value().y, s.multiplicity);
        }
        return list;
      };
      for (const bool orbits : {false, true}) {
        CHECK(listed(nullptr, orbits) == all);
        CHECK(listed(&excluded, orbits) == kept);
      }
    });
  }
}

TEST_CASE("orbits lie on the curves, and add up to Bezout's number") {
  for (const SampleField& field : finite_samples()) {
    const unsigned count = field.characteristic.size() == 1 && field.extension.size() < 12 ? 24 : 8;
    on_coprime_systems(field, count, [&](const TextSystem& system, const auto& p, const auto& q) {
      const Solutions found =
          curves::solve_finite(p, q, nullptr, {.orbits = true, .projective = true}, {});
      std::size_t sum = 0;
      for (const Orbit& orbit : found.orbits) {
        sum += orbit.polynomial.degree_x() * orbit.multiplicity;
        CHECK(curves::square_free_parts(orbit.polynomial, {}).list.at(0).exponent == 1);
        if (orbit.at_infinity || orbit.polynomial.degree_x() > 8) continue;
        for (const std::string& curve : {system.p, system.q}) {
          const std::string value = substituted(curve, "(" + field.written(orbit.x.numerator) + ")",
                                                "(" + field.written(orbit.y.numerator) + ")");
          CHECK(curves::exact_quotient(field(value), orbit.polynomial, {}));
        }
      }
      CHECK(sum == curves::factoring::degrees_of(p).total * curves::factoring::degrees_of(q).total);

      const Solutions in_field = curves::solve_finite(p, q, nullptr, {.projective = true}, {});
      REQUIRE(in_field.points.size() == found.points.size());
      for (std::size_t i = 0; i < found.points.size(); ++i) {
        const Solution& point = found.points[i];
        CHECK(in_field.points[i].point.value().y == point.point.value().y);
        CHECK(in_field.points[i].multiplicity == point.multiplicity);
        CHECK(found.orbits.at(point.orbit.value()).multiplicity == point.multiplicity);
      }
    });
  }
}

TEST_CASE("an orbit over a prime field reads back as an extension and a point") {
  for (const SampleField& field : {SampleField{"2"}, {"3"}, {"101"}}) {
    on_coprime_systems(field, 16, [&](const TextSystem& system, const auto& p, const auto& q) {
      for (const Orbit& orbit : curves::solve_finite(p, q, nullptr, {.orbits = true}, {}).orbits) {
        const auto in_a = [&](const auto& f) { return substituted(field.written(f), "a", ""); };
        const SampleField own{field.characteristic, in_a(orbit.polynomial)};
        const auto element = [&](const Quotient& f) {
          return curves::factoring::first_coefficient(own(in_a(f.numerator)));
        };
        CHECK(multiplicity(own(system.p), own(system.q), {element(orbit.x), element(orbit.y)})
                  .value == orbit.multiplicity);
      }
    });
  }
}

TEST_CASE("orbits split over an extension as their degrees say") {
  for (const SampleField& above : {SampleField{"2", "a^2 + a + 1"},
                                   {"2", "a^3 + a + 1"},
                                   {"3", "a^2 + 1"},
                                   {p127, "a^2 + 1"}}) {
    on_coprime_systems({above.characteristic}, 8, [&](const auto& system, auto& p, auto& q) {
      const SolveOptions options{.orbits = true, .projective = true};
      CHECK(
          census_of(curves::solve_finite(above(system.p), above(system.q), nullptr, options, {})) ==
          census_of(curves::solve_finite(p, q, nullptr, options, {}), above.algebra().degree()));
    });
  }
}

TEST_CASE("points at infinity are directions, and may be excluded") {
  const SampleField field{"7"};
  const auto directions = [&](const std::string& excluded) {
    const AlgebraPolynomial curve = field(excluded);
    std::string list;
    for (const Solution& s :
         curves::solve_finite(field("x*y*(y - 2*x)"), field("x*y*(y - 2*x) + 1"), &curve,
                              {.projective = true}, {})
             .points) {
      CHECK(s.at_infinity);
      CHECK(s.multiplicity == 3);
      for (const Coordinates& c : {s.point.value().x, s.point.value().y}) {
        list += c.empty() ? "0" : c[0].get_str();
      }
      list += " ";
    }
    return list;
  };
  CHECK(directions("x + y") == "01 10 12 ");
  CHECK(directions("y - x^2") == "10 12 ");
  CHECK(directions("y - 2*x + 1") == "01 10 ");
}

TEST_CASE("finite points and orbits at which a divisor vanishes are left out") {
  const SampleField field{"3"};
  const AlgebraPolynomial p = field("x*(x^2 + 1)*(x - 1)^2");
  const AlgebraPolynomial q = field("(y - x)*(y + 1)*x^2*y + x^2 - y");
  SolveOptions options{.orbits = true, .projective = true};
  Census expected =
      census_of(curves::solve_finite(field("(x - 1)^2"), q, nullptr, {.orbits = true}, {}));
  const Solutions all = curves::solve_finite(p, q, nullptr, options, {});
  REQUIRE(all.points.back().at_infinity);
  ++expected[{1, all.points.back().multiplicity}];
  options.divisors = {field("2"), field("x^2 + 1"), field("x")};
  CHECK(census_of(curves::solve_finite(p, q, nullptr, options, {})) == expected);
  CHECK(census_of(curves::roots_finite(p, options, {})) == Census{{{1, 2}, 1}});
  CHECK(curves::roots_finite(p, {.divisors = {field("x^2 - x")}}, {}).points.empty());
}

TEST_CASE("roots in a finite field come with multiplicities and orbits") {
  const SampleField field{"3"};
  const AlgebraPolynomial p = field("x^2*(x + 1)^3*(x^2 + 1)^4");
  for (const bool orbits : {false, true}) {
    const Solutions found = curves::roots_finite(p, {.orbits = orbits}, {});
    REQUIRE(found.points.size() == 2);
    CHECK(found.points[0].multiplicity == 2);
    CHECK(found.points[1].point.value().x == Coordinates{2});
    CHECK(found.points[1].multiplicity == 3);
    CHECK(census_of(found) == (orbits ? Census{{{1, 2}, 1}, {{1, 3}, 1}, {{2, 4}, 1}} : Census()));
  }
  CHECK(curves::roots_finite(field("2"), {}, {}).points.empty());
  CHECK(curves::roots_finite(SampleField{"1009"}("x^1009 - x"), {}, {}).points.size() == 1009);
}

TEST_CASE("solving in a finite field reports rising progress") {
  const SampleField field{p61};
  std::mt19937 random(1);
  std::vector<double> reports;
  (void)curves::solve_finite(field(field.curve(random, 12)), field(field.curve(random, 12)),
                             nullptr, {},
                             {.progress = [&](double done) { reports.push_back(done); }});
  CHECK(reports.size() > 20);
  CHECK(std::ranges::is_sorted(reports));
  CHECK(reports.back() == 1);
}

}  // namespace
}  // namespace truncres::samples
