#include "method/evaluation/lower_set.hpp"

#include <numeric>
#include <set>

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("a lower set lists each of its tuples once, and interpolates at them") {
  for (std::size_t seed = 0; seed < trials(100); ++seed) {
    CAPTURE(seed);
    RingTrial t(seed);
    const std::size_t highest = t.prime > 5 ? 5 : t.prime.get_ui() - 1;
    const std::size_t total = t.between(1, 6);
    std::vector<std::size_t> degrees(t.between(2, 4));
    for (std::size_t& degree : degrees) degree = t.between(1, std::min(highest, total));
    const LowerSet points(degrees, total, t.context);

    std::set<std::vector<std::uint16_t>> expected{{}};
    for (const std::size_t degree : degrees) {
      for (std::vector<std::uint16_t> tuple : std::exchange(expected, {})) {
        const std::size_t room = total - std::accumulate(tuple.begin(), tuple.end(), 0U);
        for (tuple.push_back(0); tuple.back() <= std::min(degree, room); ++tuple.back()) {
          expected.insert(tuple);
        }
      }
    }
    std::set<std::vector<std::uint16_t>> listed;
    const auto tuple_at = [&](std::size_t place) { return points.tuple(points.rank(place)); };
    for (std::size_t i = 0; i < points.size(); ++i)
      listed.emplace(tuple_at(i).begin(), tuple_at(i).end());
    REQUIRE(listed == expected);
    REQUIRE(points.size() == expected.size());
    CHECK(static_cast<double>(points.size()) <= most_tuples(degrees, total) + 1e-6);

    std::vector<ZZ_pX> nodes;
    for (std::size_t axis = 0; axis < degrees.size(); ++axis) {
      nodes.push_back(t.theirs(points.nodes(*t.ring, axis)));
    }
    const ZZ_pX coefficients = NTL::random_ZZ_pX(std::ssize(listed));
    ZZ_pX values;
    for (long point = 0; point < std::ssize(listed); ++point) {
      NTL::ZZ_p sum;
      for (long term = 0; term < std::ssize(listed); ++term) {
        NTL::ZZ_p value = coeff(coefficients, term);
        for (std::size_t axis = 0; axis < degrees.size(); ++axis) {
          value *= power(coeff(nodes[axis], tuple_at(point)[axis]), tuple_at(term)[axis]);
        }
        sum += value;
      }
      SetCoeff(values, point, sum);
    }
    Vector found = t.ring->copy(t.ours(values), points.size());
    points.interpolate(*t.ring, found);
    CHECK((t.theirs(found) == coefficients));
  }
}

}  // namespace
}  // namespace truncres::testing
