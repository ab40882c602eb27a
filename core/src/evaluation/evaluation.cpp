#include "evaluation/evaluation.hpp"

#include <algorithm>
#include <bit>

#include "arithmetic/elementwise.hpp"
#include "evaluation/lockstep_euclid.hpp"
#include "evaluation/row_values.hpp"

namespace truncres::detail {
namespace {

/// The words of a batch's operands. They soon shrink to fit into the first-level cache.
constexpr std::size_t batch_words = 6000;

/// Polynomials in y of degrees m and n, as LockstepEuclid::operands lists their coefficients.
struct EvaluatedPair {
  std::size_t m;
  std::size_t n;
  /// The polynomials in x whose values give those coefficients.
  std::span<const View> rows;
  /// Takes batches of the rows' values, in place, to those of the coefficients.
  FunctionRef<void(Span values, std::size_t length)> arrange;
};

/// With several groups of lanes, some compute while others wait for a leading coefficient. An odd
/// number spreads a lane's coefficients over all the sets of a cache.
std::size_t batch_length(const Ring& field, std::size_t m, std::size_t n, std::size_t points) {
  const std::size_t groups = batch_words / (field.width() * (m + n + 8) * lane_group) | 1;
  return std::min(std::clamp(groups * lane_group, 3 * lane_group, longest_batch),
                  whole_groups(points));
}

/// The resultants at all the points, as numerators and then denominators.
Vector fractions_at_points(Ring& field, const Lanes& lanes, const GeometricPoints& points,
                           const EvaluatedPair& pair, std::size_t longest_short_row) {
  Context& context = field.context();
  const std::size_t count = points.padded().size();
  const std::size_t batch = batch_length(field, pair.m, pair.n, count);
  const RowValues rows(field, lanes, points, pair.rows, longest_short_row, batch);
  const std::size_t block = rows.block_length();
  const std::size_t blocks = (count + block - 1) / block;
  const std::size_t batch_nanoseconds = batch * (pair.m + 8) * (pair.n + 8) / 8 * field.width();

  Vector fractions = field.uninitialised(2 * count);
  const Context::Stage stage(context, 0.9);
  const auto solve = [&](const RowValues::Block& values, std::size_t first, std::size_t length,
                         std::optional<LockstepEuclid>& euclid) {
    if (!euclid || length < batch) euclid.emplace(field, lanes, pair.m, pair.n, length);
    values.write(euclid->operands().first(pair.rows.size() * length), first, length);
    pair.arrange(euclid->operands(), length);
    euclid->run(fractions.slice(first, length), fractions.slice(count + first, length));
  };
  context.for_ranges(blocks, block / batch * batch_nanoseconds,
                     [&](std::size_t begin, std::size_t end) {
                       std::optional<LockstepEuclid> euclid;
                       for (std::size_t b = begin; b < end; ++b) {
                         const std::size_t last = std::min(count, (b + 1) * block);
                         const RowValues::Block values(rows, b * block, last - b * block);
                         for (std::size_t first = b * block; first < last; first += batch) {
                           if (first > b * block) context.checkpoint();
                           solve(values, first, std::min(batch, last - first), euclid);
                           stage.advance(first, count);
                         }
                       }
                     });
  return fractions;
}

Vector by_evaluation(Ring& field, const Lanes& lanes, const EvaluatedPair& pair,
                     const EvaluationPlan& plan) {
  const GeometricPoints points(field, plan.count);
  Vector fractions = fractions_at_points(field, lanes, points, pair, plan.longest_short_row);
  const Span values = fractions.first(plan.count);
  const Span denominators = fractions.slice(fractions.size() / 2, plan.count);
  if (plan.first > 0) {
    const Vector ratio = power(field, points.ratio(), plan.first);
    field.multiply_each(denominators, denominators, progression(field, ratio, ratio, plan.count));
  }
  invert_each(field, denominators);
  field.multiply_each(values, values, denominators);
  return points.interpolate(values);
}

}  // namespace

Vector resultant_by_evaluation(Ring& field, const Operand& p, const Operand& q,
                               const EvaluationPlan& plan) {
  std::vector<View> rows(p.rows.size() + 1 + q.rows.size());
  std::ranges::copy(p.rows, rows.begin());
  std::ranges::copy_backward(q.rows, rows.end());
  return by_evaluation(field, *field.lanes(),
                       {p.degree(), q.degree(), rows, [](Span, std::size_t) {}}, plan);
}

// The discriminant is (-1)^((m-1)(m-2)/2) m^(2-m) Res(m P - y P_y, P_y), with both of degree m - 1.
// Unlike Res(P, P_y) / lc(P), that holds at the points where lc(P) vanishes too.
Vector discriminant_by_evaluation(Ring& field, const Operand& p, const EvaluationPlan& plan) {
  const std::size_t m = p.degree();
  const std::unique_ptr<Lanes> lanes = field.lanes();
  const std::size_t batch = batch_length(field, m - 1, m - 1, plan.count);
  Vector integers = field.uninitialised((m + 1) * batch);  // a batch of each from 0 to m
  for (std::size_t j = 0; j <= m; ++j) {
    integers.slice(j * batch, batch).assign(repeated(field, field.scalar(j), batch));
  }
  lanes->encode(integers, integers);

  const auto arrange = [&](Span values, std::size_t length) {
    const auto at = [&](std::size_t j) { return values.slice(j * length, length); };
    for (std::size_t j = 0; j < m; ++j) {
      lanes->multiply(at(m + 1 + j), at(j + 1), integers.from((j + 1) * batch));
      lanes->multiply(at(j), at(j), integers.from((m - j) * batch));
    }
  };
  Vector result = by_evaluation(field, *lanes, {m - 1, m - 1, p.rows, arrange}, plan);
  Vector factor = field.reciprocal(power(field, field.scalar(m), m < 2 ? 0 : m - 2));
  if (m % 4 == 0 || m % 4 == 3) field.negate(factor, factor);
  field.scale(result, result, factor);
  return result;
}

}  // namespace truncres::detail
