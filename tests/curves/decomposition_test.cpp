#include "curves/solve/decomposition.hpp"

#include <doctest/doctest.h>

#include <truncres/factor.hpp>

#include "curves/solve/curve_pair.hpp"
#include "curves/solve/listing.hpp"
#include "systems.hpp"

namespace truncres::curves::decomposition_test {
namespace {

using systems::curve;

/// The points that a frame claims, or "refused".
std::string claimed(const systems::System& system, Frame frame, PerLine per_line) {
  const Control control;
  detail::Context context(control);
  CurvePair pair(curve(system.p), curve(system.q));
  std::optional<std::vector<Fibres>> all =
      decompose(pair.projection(frame, context), per_line, context);
  if (!all) return "refused";
  split_field_points(*all, context);
  for (const Axis axis : {Axis::x, Axis::y}) pair.split_at_value(*all, axis, 0, context);
  Embedding embedding(pair.p().algebra(), {}, context);
  return systems::written(list_points(*all, Over::complex, {}, 4, embedding, context));
}

TEST_CASE("a frame that hides a point or a multiplicity is refused") {
  const systems::System grid{"x^2-2", "y^2-2"};
  const std::string corners = "-1.414 -1.414; -1.414 1.414; 1.414 -1.414; 1.414 1.414";
  CHECK(claimed(grid, {}, PerLine::one) == "refused");
  CHECK(claimed(grid, {}, PerLine::several) == corners);
  CHECK(claimed(grid, {.shear = 2}, PerLine::one) == corners);
  // Two points share each of the lines x + y = +-sqrt(3).
  CHECK(claimed({"(x+y)^2-3", "y^2-2"}, {.shear = 1}, PerLine::several) == "refused");
  // Each line has a double and a simple point.
  CHECK(claimed({"x^2-2", "(y-1)^2*(y-2)"}, {}, PerLine::several) == "refused");
  CHECK(claimed({"(x^2-2)*y^3+(y-1)*(y-2)", "(x^2-2)^2*(y^3+1)+(x^2-2)*(y-2)"}, {},
                PerLine::several) == "refused");
  // The resultant counts the common asymptotes.
  CHECK(claimed({"(x^2-2)*y-1", "(x^2-2)*y-x"}, {}, PerLine::several) == "refused");
}

TEST_CASE("every frame either gives the same points, or is refused") {
  std::size_t refusals = 0;
  for (unsigned seed = 0; seed < systems::seeds(63); ++seed) {
    const systems::System system = systems::Drawer(seed, false).system();
    INFO(system.p, " = ", system.q);
    if (gcd(curve(system.p), curve(system.q)) != curve("1")) continue;
    const std::string points = claimed(system, {.shear = 1009}, PerLine::one);
    REQUIRE(points != "refused");
    for (const Frame frame : {Frame{}, {.swapped = true}, {.shear = 1}, {.shear = -2}}) {
      const std::string claim = claimed(system, frame, PerLine::several);
      refusals += claim == "refused" ? 1 : 0;
      if (claim != "refused") CHECK(claim == points);
    }
  }
  CHECK((refusals > 0 || systems::seeds(63) < 9));
}

}  // namespace
}  // namespace truncres::curves::decomposition_test
