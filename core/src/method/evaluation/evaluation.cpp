#include "method/evaluation/evaluation.hpp"

#include <algorithm>
#include <bit>

#include "method/evaluation/lockstep_euclid.hpp"
#include "method/evaluation/row_values.hpp"
#include "poly/dense/elementwise.hpp"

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

/// Runs a LockstepEuclid that holds the pair's values at `length` points, from number `first` on.
using BatchRunner = FunctionRef<void(LockstepEuclid&, std::size_t first, std::size_t length)>;

/// Covers the padded points, perhaps on several threads.
void for_batches(Ring& field, const Lanes& lanes, const GeometricPoints& points,
                 const EvaluatedPair& pair, std::size_t longest_short_row, BatchRunner run) {
  Context& context = field.context();
  const std::size_t count = points.padded().size();
  const std::size_t batch = batch_length(field, pair.m, pair.n, count);
  const RowValues rows(field, lanes, points, pair.rows, longest_short_row, batch);
  const std::size_t block = rows.block_length();
  const std::size_t blocks = (count + block - 1) / block;
  const std::size_t batch_nanoseconds = batch * (pair.m + 8) * (pair.n + 8) / 8 * field.width();

  const Context::Stage stage(context, 0.9);
  const auto run_batch = [&](const RowValues::Block& values, std::size_t first, std::size_t length,
                             std::optional<LockstepEuclid>& euclid) {
    if (!euclid || length < batch) euclid.emplace(field, lanes, pair.m, pair.n, length);
    values.write(euclid->operands().first(pair.rows.size() * length), first, length);
    pair.arrange(euclid->operands(), length);
    run(*euclid, first, length);
  };
  context.for_ranges(blocks, block / batch * batch_nanoseconds,
                     [&](std::size_t begin, std::size_t end) {
                       std::optional<LockstepEuclid> euclid;
                       for (std::size_t b = begin; b < end; ++b) {
                         const std::size_t last = std::min(count, (b + 1) * block);
                         const RowValues::Block values(rows, b * block, last - b * block);
                         for (std::size_t first = b * block; first < last; first += batch) {
                           if (first > b * block) context.checkpoint();
                           run_batch(values, first, std::min(batch, last - first), euclid);
                           stage.advance(first, count);
                         }
                       }
                     });
}

std::vector<View> rows_of_both(const Operand& p, const Operand& q) {
  std::vector<View> rows(p.rows.size() + 1 + q.rows.size());
  std::ranges::copy(p.rows, rows.begin());
  std::ranges::copy_backward(q.rows, rows.end());
  return rows;
}

Vector by_evaluation(Ring& field, const Lanes& lanes, const EvaluatedPair& pair,
                     const EvaluationPlan& plan) {
  const GeometricPoints points(field, plan.count);
  const std::size_t padded = points.padded().size();
  Vector fractions = field.uninitialised(2 * padded);
  for_batches(field, lanes, points, pair, plan.longest_short_row,
              [&](LockstepEuclid& euclid, std::size_t first, std::size_t length) {
                euclid.run(fractions.slice(first, length), fractions.slice(padded + first, length));
              });
  const Span values = fractions.first(plan.count);
  const Span denominators = fractions.slice(padded, plan.count);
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
  return by_evaluation(field, *field.lanes(),
                       {p.degree(), q.degree(), rows_of_both(p, q), [](Span, std::size_t) {}},
                       plan);
}

void subresultants_by_evaluation(Ring& field, const Operand& p, const Operand& q, IndexRange wanted,
                                 std::span<const std::size_t> counts, std::size_t longest_short_row,
                                 ChainSink sink) {
  Context& context = field.context();
  const auto count = [&](std::size_t j) { return counts[j - wanted.lowest]; };
  const GeometricPoints points(field, *std::ranges::max_element(counts));
  // For each index: the denominators, and then each row's numerators.
  std::vector<Vector> fractions;
  for (std::size_t j = wanted.lowest; j <= wanted.highest; ++j) {
    fractions.push_back(field.uninitialised(checked_size(j + 2, count(j))));
  }
  const auto values = [&](std::size_t j, std::size_t i) {
    return fractions[j - wanted.lowest].slice(i * count(j), count(j));
  };

  const auto run = [&](LockstepEuclid& euclid, std::size_t first, std::size_t length) {
    IndexRange open = wanted;
    while (open.highest > open.lowest && count(open.highest) <= first) --open.highest;
    Vector numerators = field.uninitialised(open.rows() * length);
    Vector denominators = field.uninitialised(open.size() * length);
    euclid.run(numerators, denominators, open);
    for (std::size_t j = open.lowest; j <= open.highest; ++j) {
      values(j, 0).slice(first, length).assign(denominators.from((j - open.lowest) * length));
      for (std::size_t l = 0; l <= j; ++l) {
        values(j, l + 1)
            .slice(first, length)
            .assign(numerators.from((open.rows_below(j) + l) * length));
      }
    }
  };
  context.in_stage(wanted.highest < 8 ? 1 : 0.3, [&] {
    for_batches(field, *field.lanes(), points,
                {p.degree(), q.degree(), rows_of_both(p, q), [](Span, std::size_t) {}},
                longest_short_row, run);
  });

  const Interpolation interpolate(points);
  const Context::Stage stage(context, 1);
  for (std::size_t j = wanted.lowest; j <= wanted.highest; ++j) {
    invert_each(field, values(j, 0));
    for (std::size_t l = 0; l <= j; ++l) {
      const Span row = values(j, l + 1);
      if (row.is_zero()) continue;
      context.checkpoint();
      field.multiply_each(row, row, values(j, 0));
      sink(j, l, 0, interpolate(row));
      stage.advance(wanted.rows_below(j) + l, wanted.rows());
    }
  }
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
