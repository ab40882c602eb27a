#include "workloads.hpp"

namespace truncres::bench {
namespace {

using testing::Curve;
using testing::Degeneracy;
using testing::operator*;  // NOLINT(misc-unused-using-decls)
using testing::operator+;  // NOLINT(misc-unused-using-decls)

/// Without the detour through integers, which the largest workloads have no room for.
Polynomial random_words(testing::Random& random, const Field& field, std::size_t degree,
                        std::size_t columns) {
  Polynomial result(field);
  for (std::size_t j = 0; j <= degree; ++j) {
    std::vector<std::uint64_t> row(columns);
    for (std::uint64_t& c : row) c = random();
    if (j == degree) row[0] = 1;
    result.set_word_row(j, std::move(row));
  }
  return result;
}

}  // namespace

const std::vector<Workload>& workloads() {
  const mpz_class one = 1;
  static const std::vector<Workload> all{
      {"square-p30", prime30, 256, 256},
      {"square-p60", prime60, 256, 256},
      {"square-p64", (one << 64) - (one << 32) + 1, 256, 256},
      {"large", prime30, 1024, 1024},
      {"tall", prime60, 4096, 64},
      {"long", prime60, 16, 16384},
      {"two-terms", prime60, 2000, 2, Degeneracy::generic, 1, Yardstick::xgcd},
      {"square-p255", (one << 255) - 19, 128, 128},
      {"square-p2", 2, 256, 256},
      {"rational", 0, 48, 48},
      {"one-root", prime60, 256, 256, Degeneracy::common_roots, 1},
      {"many-roots", prime60, 256, 256, Degeneracy::common_roots, 64},
      {"multiple-point", prime60, 256, 256, Degeneracy::multiple_point, 12},
      {"tangent", prime60, 256, 256, Degeneracy::tangent, 100},
      {"infinity", prime60, 256, 256, Degeneracy::infinity, 2},
      {"whole", prime60, 64, {}, Degeneracy::generic, 1, Yardstick::xgcd_by_term},
      {"whole-singular", prime60, 64, {}, Degeneracy::multiple_point, 4, Yardstick::xgcd_by_term},
      {"whole-p2", 2, 64, {}, Degeneracy::generic, 1, Yardstick::xgcd_by_term},
      {"past-power", prime60, 272, 272},
      {"short-in-x", prime60, 256, 256, Degeneracy::generic, 1, Yardstick::product, 4},
      {"unequal", prime60, 256, 256, Degeneracy::generic, 1, Yardstick::product, {}, 4},
      {"tiny", prime30, 4, 8},
  };
  return all;
}

BenchInput::BenchInput(const Workload& workload)
    : p(Field(workload.characteristic)), q(p.field()), expansion{.k = workload.k} {
  const Field field = p.field();
  const testing::Shape shape{
      workload.d, workload.q_degree.value_or(workload.d),
      workload.columns.value_or(workload.k.value_or(workload.d + 1)), workload.order,
      field.is_rational() ? 17 : NumBits(testing::to_ntl(workload.characteristic)) + 3};
  testing::Random random(workload.d);
  if (workload.degeneracy == Degeneracy::generic && field.is_word_size()) {
    p = random_words(random, field, shape.m, shape.columns);
    q = random_words(random, field, shape.n, shape.columns);
    return;
  }
  const auto [a, b] = testing::random_pair(random, workload.degeneracy, shape);
  p = testing::to_polynomial(field, a);
  q = testing::to_polynomial(field, b);
}

std::pair<Polynomial, Polynomial> deep_singularity(const Field& field) {
  const auto x_to = [](long exponent) { return Curve{NTL::ZZX(NTL::INIT_MONO, exponent)}; };
  Curve previous{NTL::ZZX(), NTL::ZZX(1)};
  Curve curve = previous * previous + x_to(3);
  for (const long exponent : {5, 10, 20, 40}) {
    previous = std::exchange(curve, curve * curve + x_to(exponent) * previous);
  }
  return {testing::to_polynomial(field, curve),
          testing::to_polynomial(field, testing::derivative(curve))};
}

}  // namespace truncres::bench
