#include "plan/chain_plan.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "method/subresultants/hankel.hpp"
#include "method/subresultants/remainder_sequence.hpp"

namespace truncres::detail {
namespace {

double to_double(std::size_t n) { return static_cast<double>(n); }

/// The operands as far as the plan reads them.
struct CutOperands {
  explicit CutOperands(const ChainPlan& plan)
      : p(cut(plan.instance.p_support, plan.instance.terms)),
        q(cut(plan.instance.q_support, plan.instance.terms)),
        degrees(p, q) {}

  Support p;
  Support q;
  ChainDegrees degrees;
};

/// Covers the indices by a limited number of ranges, so that planning a huge list is quick.
void for_index_ranges(IndexRange all, FunctionRef<void(IndexRange)> visit) {
  const std::size_t step = all.size() / 256 + 1;
  for (std::size_t j = all.lowest; j <= all.highest; j += step) {
    visit({j, std::min(j + step - 1, all.highest)});
  }
}

/// About one leading coefficient in the size of the field vanishes at the point, which costs three
/// terms.
std::size_t spare_terms(const ChainPlan& plan) {
  const std::size_t steps = std::min(plan.instance.m, plan.instance.n) - plan.wanted.lowest;
  return static_cast<std::size_t>(8 * to_double(steps) / (plan.field.units + 1));
}

MethodCost euclid_cost(const ChainPlan& plan) {
  const double high = to_double(std::max(plan.instance.m, plan.instance.n));
  const double low = to_double(std::min(plan.instance.m, plan.instance.n));
  const double lowest = to_double(plan.wanted.lowest);
  const double terms = to_double(plan.instance.terms + spare_terms(plan));
  const double rows = (high - low) * (2 + low / 40) + (low - lowest) * (low + lowest + 25) / 2 +
                      to_double(plan.wanted.rows());
  const double element = 8 * plan.field.element_words();
  const double values = 20 * plan.field.channels * terms + 512;
  return {rows * (120 + 0.7 * product_cost(plan.field, terms, 1).nanoseconds),
          element * (2 * plan.instance.entries_read() + 3 * (low + 4) * terms) + 160 * high +
              (low + std::min(low, high - low) + 8) * values};
}

MethodCost hankel_cost(const ChainPlan& plan, const CutOperands& operands) {
  const double j = to_double(plan.wanted.lowest);
  const double terms = to_double(plan.instance.terms);
  MethodCost cost = series_cost(plan.field, {operands.p, operands.q}, plan.instance.terms, 0);
  cost.nanoseconds =
      2 * cost.nanoseconds + 4000 +
      j * (12 + j * (2 + j / 8)) * (150 + product_cost(plan.field, terms, 1).nanoseconds);
  cost.bytes += 2 * j * j * (8 * plan.field.element_words() * terms + 128);
  return cost;
}

MethodCost lanes_cost(const ChainPlan& plan, const CutOperands& operands, std::size_t points) {
  MethodCost cost = evaluation_cost(plan.field, {operands.p, operands.q}, points);
  const double lowest = to_double(plan.wanted.lowest);
  cost.nanoseconds *= 1 - 0.9 * lowest * lowest / to_double(plan.instance.m * plan.instance.n);
  const double element = 8 * plan.field.element_words();
  for_index_ranges(plan.wanted, [&](IndexRange range) {
    const double count = to_double(operands.degrees.of(range) + 1);
    const double rows = to_double(range.rows());
    cost.nanoseconds += rows * (500 + product_cost(plan.field, count, 2.2).nanoseconds);
    cost.bytes += (rows + to_double(range.size())) * (count + 2 * longest_batch) * element;
  });
  return cost;
}

}  // namespace

ChainPlan::ChainPlan(Parts p, Parts q, IndexRange indices, const AlgebraExpansion& expansion,
                     const Cutoffs& cutoffs)
    : ChainPlan(Instance::for_minors(p, q, expansion,
                                     ChainDegrees(support_of(p), support_of(q)).of(indices)),
                indices, cutoffs) {}

ChainPlan::ChainPlan(Instance minors, IndexRange indices, const Cutoffs& cutoffs)
    : wanted(indices),
      instance(std::move(minors)),
      degrees(instance.p_support, instance.q_support),
      domain(domain_of(instance.field())),
      field(domain.profile(instance)),
      cost(euclid_cost(*this)) {
  for_index_ranges(wanted, [&](IndexRange range) {
    coefficients +=
        to_double(range.rows()) * to_double(std::min(instance.terms, degrees.of(range) + 1));
  });
  domain_cost = domain.cost(instance, coefficients);

  const CutOperands operands(*this);
  if (wanted.size() == 1 && wanted.lowest > 0) {
    const MethodCost by_hankel = hankel_cost(*this, operands);
    if (by_hankel.nanoseconds < cost.nanoseconds) {
      method = Method::series;
      cost = by_hankel;
    }
  }
  if (const std::size_t points = operands.degrees.of(wanted) + 1;
      to_double(points) <= field.units) {
    const MethodCost by_lanes = lanes_cost(*this, operands, points);
    if (100 * by_lanes.nanoseconds < to_double(cutoffs.evaluation_percent) * cost.nanoseconds) {
      method = Method::evaluation;
      cost = by_lanes;
    }
  }
  if (!instance.is_shifted()) return;
  for (const Support* support : {&instance.p_support, &instance.q_support}) {
    for (const RowSupport& row : *support) {
      const MethodCost more = product_cost(field, to_double(row.high + 1), std::log2(row.high + 1));
      cost.nanoseconds += more.nanoseconds;
      cost.bytes = std::max(cost.bytes, more.bytes);
    }
  }
}

void ChainPlan::run(const Image& image, ChainSink sink) const {
  Ring& ring = *image.field;
  const Operands& operands = image.operands;
  const std::size_t k = instance.terms;
  if (method == Method::evaluation) {
    const ChainDegrees cut_degrees = CutOperands(*this).degrees;
    std::vector<std::size_t> counts(wanted.size());
    for (std::size_t i = 0; i < counts.size(); ++i)
      counts[i] = cut_degrees.of(wanted.lowest + i) + 1;
    const auto moved = [&](const Operand& a) {
      return instance.is_shifted() ? shift(ring, a, operands.at, k) : Operand{a.rows, {}};
    };
    return subresultants_by_evaluation(ring, moved(operands.p), moved(operands.q), wanted, counts,
                                       longest_short_row(field, counts[0]), sink);
  }
  const Bivariate p = expand(ring, operands.p, operands.at, k);
  const Bivariate q = expand(ring, operands.q, operands.at, k);
  if (method == Method::series && subresultant_by_hankel(ring, p, q, wanted.lowest, k, sink))
    return;
  subresultants_by_euclid(ring, p, q, wanted, k, spare_terms(*this), sink);
}

}  // namespace truncres::detail
