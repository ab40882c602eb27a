#include "method/evaluation/row_values.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("Horner's rule and the chirp transform give the values at the points") {
  for (std::size_t seed = 0; seed < trials(150); ++seed) {
    CAPTURE(seed);
    RingTrial t(seed);
    const GeometricPoints points(*t.ring, t.between(1, t.prime < 400 ? t.prime.get_ui() - 1 : 400));
    std::vector<Vector> rows(t.between(1, 4));
    for (Vector& coefficients : rows) coefficients = t.ours(t.draw(50));
    const std::unique_ptr<Lanes> lanes = t.ring->lanes();
    const RowValues values(*t.ring, *lanes, points, std::vector<View>(rows.begin(), rows.end()),
                           t.between(0, 60), lane_group);

    const std::size_t count = points.padded().size();
    const std::size_t first = t.between(0, count / lane_group - 1) * lane_group;
    const std::size_t start = first / values.block_length() * values.block_length();
    Vector out = t.ring->uninitialised(rows.size() * lane_group);
    RowValues::Block(values, start, std::min(values.block_length(), count - start))
        .write(out, first, lane_group);
    lanes->decode(out, out);
    for (std::size_t i = 0; i < out.size(); ++i) {
      const NTL::ZZ_p point = ConstTerm(t.theirs(points.padded()[first + i % lane_group]));
      CHECK(t.theirs(out[i]) == eval(t.theirs(rows[i / lane_group]), point));
    }
  }
}

}  // namespace
}  // namespace truncres::testing
