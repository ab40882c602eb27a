#include "operations/subresultants.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "plan/dense_chain.hpp"
#include "plan/forecast.hpp"
#include "plan/parameters/substitution.hpp"
#include "plan/sparse_bid.hpp"

namespace truncres::detail {
namespace {

/// What a method takes, and how many terms of up to how many bits it leaves.
struct ChainForecast {
  Method method;
  MethodCost cost;
  double summands;
  double bits;

  void prefer(const std::optional<SparseForecast>& sparse) {
    if (!sparse) return;
    method = Method::sparse;
    summands = sparse->terms;
    cost = {sparse->cost.nanoseconds + 100 * summands,
            (256 << 10) + sparse->cost.bytes + summands * (number_bytes(0) + sizeof(AlgebraTerm))};
  }

  [[nodiscard]] Estimate estimate(const Algebra& algebra, IndexRange wanted,
                                  std::size_t terms) const {
    const double monomial =
        algebra.parameters() == 0 ? 0 : 32 + 4 * static_cast<double>(algebra.names());
    const auto list = static_cast<double>(wanted.size() * 2 * sizeof(Subresultant));
    return {.seconds = 1e-9 * (cost.nanoseconds + list),
            .bytes = saturated(cost.bytes + cost.singular_bytes + list +
                               summands * (monomial + bits / 7)),
            .digits = saturated(summands * (3 + bits * std::log10(2))),
            .method = name_of(method),
            .terms = terms,
            .summands = saturated(summands)};
  }
};

/// Subresultants with parameters, as those of the operands after Kronecker's substitution.
class SubstitutedChain {
 public:
  explicit SubstitutedChain(const Family& family) : family_(family), shape_(family) {
    const auto coordinates = static_cast<double>(family.outline().coordinates());
    const double bits =
        domain_of(family.algebra().field()).cost(family.outline(), 1).coefficient_bits;
    const double monomials = static_cast<double>(wanted_.rows()) * shape_.monomials;
    const double length = substitution_.length();
    forecast_ = {Method::remainders, {1e6 * length, 1e3 * length}, monomials * coordinates, bits};
    if (!substitution_.is_feasible()) return;

    const Context& context = family.context();
    const ChainPlan plan(substitution_.outline(), wanted_, context.cutoffs());
    forecast_ = {plan.method, dense_chain_cost(plan, context.threads()),
                 std::min(monomials, plan.coefficients) * coordinates, bits};
    forecast_.cost.bytes += 2 * substitution_.operand_bytes();
  }

  [[nodiscard]] const ChainForecast& forecast() const { return forecast_; }
  [[nodiscard]] SparseBid sparse_bid() const { return {family_, &shape_, forecast_.cost}; }

  /// For an expanded family.
  [[nodiscard]] Subresultants run(bool exact) const {
    const AlgebraPolynomial p = substitution_.apply(family_.p());
    const AlgebraPolynomial q = substitution_.apply(family_.q());
    Context& context = family_.context();
    const ChainPlan plan(p, q, wanted_, substitution_.expansion(), context.cutoffs());
    std::vector<Subresultant> list = dense_chain(plan, context);
    for (Subresultant& found : list) {
      family_.quota().take(found.terms.capacity() * sizeof(AlgebraTerm) +
                           found.terms.size() * number_bytes(0));
      substitution_.restore(found.terms);
    }
    return {std::move(list), exact, name_of(plan.method)};
  }

 private:
  const Family& family_;
  IndexRange wanted_{family_.lowest(), family_.highest()};
  ResultShape shape_;
  Substitution substitution_{family_, shape_};
  ChainForecast forecast_{};
};

/// A glance at the rows, without parameters. Away from 0 the operands are dense.
bool may_be_sparse(const ChainPlan& plan, const MethodCost& dense) {
  const Instance& instance = plan.instance;
  const double pairs = static_cast<double>(instance.p_support.size()) *
                       static_cast<double>(instance.q_support.size());
  return !instance.is_shifted() && pairs <= most_sparse_pairs(instance, dense.nanoseconds);
}

}  // namespace

std::optional<IndexRange> wanted_indices(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                         std::optional<std::size_t> index,
                                         const AlgebraExpansion& expansion) {
  if (p.algebra() != q.algebra()) throw InvalidInput("P and Q lie over different fields");
  if (expansion.k == 0) throw InvalidInput("k must be at least 1");
  (void)reduced_element(p, expansion.at);
  const auto count =
      static_cast<std::size_t>(std::max<std::ptrdiff_t>(std::min(p.degree_y(), q.degree_y()), 0));
  if (!index) return count == 0 ? std::nullopt : std::optional(IndexRange{0, count - 1});
  if (*index >= count) {
    throw InvalidInput("the index must be below " + std::to_string(count) +
                       ", the lower degree in the eliminated variable");
  }
  return IndexRange{*index, *index};
}

Subresultants compute_chain(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                            IndexRange wanted, const AlgebraExpansion& expansion,
                            Context& context) {
  if (p.algebra().parameters() > 0) {
    Family family(p, q, wanted.lowest, wanted.highest, expansion, context);
    const bool exact = family.outline().is_exact();
    family.expand();
    const SubstitutedChain dense(family);
    if (auto list = dense.sparse_bid().run())
      return {std::move(*list), exact, name_of(Method::sparse)};
    return dense.run(exact);
  }
  const ChainPlan plan(p, q, wanted, expansion, context.cutoffs());
  const bool exact = plan.instance.is_exact();
  if (const MethodCost cost = dense_chain_cost(plan, context.threads());
      may_be_sparse(plan, cost)) {
    const Family family(p, q, wanted.lowest, wanted.highest, expansion, context);
    if (auto list = SparseBid(family, nullptr, cost).run()) {
      return {std::move(*list), exact, name_of(Method::sparse)};
    }
  }
  return {dense_chain(plan, context), exact, name_of(plan.method)};
}

Estimate forecast_chain(const AlgebraPolynomial& p, const AlgebraPolynomial& q, IndexRange wanted,
                        const AlgebraExpansion& expansion, double effort, Context& context) {
  if (p.algebra().parameters() > 0) {
    Family family(p, q, wanted.lowest, wanted.highest, expansion, context);
    const std::size_t terms = family.outline().terms;
    const MethodCost shift = family.expansion_cost();
    if (shift.nanoseconds < effort / 10) family.expand();
    const SubstitutedChain dense(family);
    ChainForecast forecast = dense.forecast();
    forecast.prefer(dense.sparse_bid().forecast(effort));
    forecast.cost.nanoseconds += shift.nanoseconds;
    forecast.cost.bytes += shift.bytes;
    return forecast.estimate(p.algebra(), wanted, terms);
  }
  const ChainPlan plan(p, q, wanted, expansion, context.cutoffs());
  ChainForecast forecast{plan.method, dense_chain_cost(plan, context.threads()),
                         plan.coefficients * static_cast<double>(plan.instance.coordinates()),
                         plan.domain_cost.coefficient_bits};
  if (may_be_sparse(plan, forecast.cost)) {
    const Family family(p, q, wanted.lowest, wanted.highest, expansion, context);
    forecast.prefer(SparseBid(family, nullptr, forecast.cost).forecast(effort));
  }
  if (forecast.cost.singular_bytes > 0 && is_regular(plan.instance, effort, context)) {
    forecast.cost.singular_bytes = 0;
  }
  return forecast.estimate(p.algebra(), wanted, plan.instance.terms);
}

}  // namespace truncres::detail
