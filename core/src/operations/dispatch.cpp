#include "operations/dispatch.hpp"

#include <algorithm>
#include <cmath>

#include "operations/series.hpp"
#include "plan/costed_plan.hpp"
#include "plan/forecast.hpp"
#include "plan/parameters/grid.hpp"
#include "plan/parameters/substitution.hpp"
#include "plan/sparse_bid.hpp"

namespace truncres::detail {
namespace {

/// Of a term of the result, with numbers of so many bits.
double bytes_of_result_term(const Algebra& algebra, double bits) {
  return static_cast<double>(number_bytes(0) + 72 + sizeof(std::uint32_t) * algebra.names()) +
         bits / 7;
}

/// The cheapest dense method for a family with parameters that is not zero.
class DensePlan {
 public:
  explicit DensePlan(const Family& family) : family_(family), shape_(family) {
    plan_substitution();
    const auto percent = static_cast<double>(family.context().cutoffs().evaluation_percent);
    if (const auto grid = grid_cost(family, shape_);
        grid && 100 * grid->nanoseconds < percent * cost_.nanoseconds) {
      cost_ = *grid;
      method_ = Method::evaluation;
      uses_grid_ = true;
    }
  }

  [[nodiscard]] const ResultShape& shape() const { return shape_; }
  [[nodiscard]] Method method() const { return method_; }
  /// The non-zero terms of the result apart.
  [[nodiscard]] const MethodCost& cost() const { return cost_; }

  [[nodiscard]] AlgebraSeries run() const {
    if (uses_grid_) return {by_grid(family_, shape_), false, name_of(method_)};
    AlgebraSeries series = substituted([&](const Instance& instance) {
      return compute_algebra_series(instance, family_.context());
    });
    family_.quota().take(sparse::saturate(static_cast<double>(series.terms.capacity()) *
                                          bytes_of_result_term(family_.algebra().field(), 0)));
    substitution_.restore(series.terms);
    return series;
  }

  /// Whether a trial of about `effort` nanoseconds rules out the cost of singular operands.
  [[nodiscard]] bool is_shown_regular(double effort) const {
    return !family_.outline().is_shifted() &&
           substitution_.operand_bytes() < std::min(effort, 0x1p24) &&
           substituted([&](const Instance& instance) {
             return is_regular(instance, effort, family_.context());
           });
  }

 private:
  template <class Use>
  auto substituted(const Use& use) const -> decltype(use(std::declval<const Instance&>())) {
    const Instance& outline = family_.outline();
    const AlgebraPolynomial p = substitution_.apply(family_.p());
    const AlgebraPolynomial q = outline.has_second_operand() ? substitution_.apply(family_.q())
                                                             : AlgebraPolynomial(p.algebra());
    return use({outline.operation, p, q, substitution_.expansion()});
  }

  void plan_substitution() {
    const auto coordinates = static_cast<double>(family_.outline().coordinates());
    const double slot_bytes = coordinates * bytes_of_result_term(family_.algebra().field(), 0);
    if (!substitution_.is_feasible()) {
      cost_ = {1e6 * substitution_.length(), 4 * slot_bytes * substitution_.length()};
      return;
    }
    const Instance instance = substitution_.outline();
    if (instance.exponents.count == 0) return;
    const auto slots = static_cast<double>(instance.exponents.count);
    const Domain& domain = domain_of(instance.field());
    const FieldProfile profile = domain.profile(instance);
    const Plan plan = make_plan(instance, profile, family_.context().cutoffs());
    // Only the family's own outline knows how the point lengthens fractions.
    const Instance& sized = instance.field().is_rational() ? family_.outline() : instance;
    const DomainCost numbers = domain.cost(sized, std::min(slots, shape_.monomials));
    // The new operands have long rows, and in a small field they are often singular.
    const double excess =
        profile.characteristic < instance.terms && plan.method == Method::series ? 4 : 1.5;
    const double operand_bytes = substitution_.operand_bytes();
    const double threads = family_.context().threads();
    method_ = plan.method;
    cost_ = {
        excess * numbers.images * plan.cost.nanoseconds + numbers.overhead.nanoseconds +
            operand_bytes + 80 * coordinates * slots,
        working_bytes(plan.cost.bytes, numbers.images, threads) + operand_bytes +
            domain.cost(sized, slots).overhead.bytes +
            (slots - std::min(slots, shape_.monomials)) * slot_bytes,
        std::min(plan.cost.singular_bytes, plan.cost.bytes) * std::min(numbers.images, threads)};
  }

  const Family& family_;
  ResultShape shape_;
  Substitution substitution_{family_, shape_};
  Method method_ = Method::series;
  MethodCost cost_;
  bool uses_grid_ = false;
};

AlgebraSeries series_with_parameters(Family& family) {
  const bool exact = family.outline().is_exact();
  family.expand();
  if (family.is_zero()) return {{}, exact, name_of(Method::bounds)};
  const DensePlan dense(family);
  if (auto results = SparseBid(family, &dense.shape(), dense.cost()).run()) {
    return {std::move(results->front().terms), exact, name_of(Method::sparse)};
  }
  AlgebraSeries series = dense.run();
  series.exact = exact;
  return series;
}

void keep_first_power(AlgebraSeries& series) {
  std::vector<AlgebraTerm>& terms = series.terms;
  terms.erase(
      std::ranges::find_if(
          terms, [&](const AlgebraTerm& term) { return term.x_exponent != terms[0].x_exponent; }),
      terms.end());
  series.exact = false;
}

/// The first terms that a leading term may be among. Up to the bound on the valuation, they are
/// known to be zero.
AlgebraExpansion first_terms(const Instance& outline, std::size_t more) {
  return {std::clamp<std::size_t>(outline.terms, 1, outline.exponents.first + more), outline.at};
}

/// The precision grows geometrically, so the cost follows the valuation. Steps that would take
/// nearly as long as the last one are left out.
AlgebraSeries leading_term_with_parameters(const Family& whole) {
  const Instance& outline = whole.outline();
  Context& context = whole.context();
  if (whole.is_zero()) return {{}, false, name_of(Method::bounds)};
  for (std::size_t more = 1;; more *= 3) {
    const AlgebraExpansion expansion = first_terms(outline, more);
    Family family(Operation::resultant, whole.p(), whole.q(), expansion, context);
    const bool is_last = expansion.k >= outline.terms;
    if (more > 1 && !is_last && !family.is_zero() &&
        2 * DensePlan(family).cost().nanoseconds > DensePlan(whole).cost().nanoseconds)
      continue;
    AlgebraSeries series = context.in_stage(0.5, [&] { return series_with_parameters(family); });
    if (series.terms.empty() && !is_last) continue;
    keep_first_power(series);
    return series;
  }
}

/// Without parameters, the other methods have a sparse try of their own unless the generator
/// occurs.
bool needs_named_try(const Instance& instance) {
  return instance.exponents.count > 0 && instance.coordinates() > 1;
}

/// Away from 0 a result is dense, so a leading term is only looked for among its first terms.
AlgebraExpansion named_try_expansion(const Instance& instance) {
  const bool is_cut = !instance.gives_series() && instance.is_shifted();
  return is_cut ? first_terms(instance, 4) : AlgebraExpansion{instance.k, instance.at};
}

MethodCost dense_cost(const Instance& instance, const Context& context) {
  const CostedPlan costed(instance, context.cutoffs());
  return {costed.nanoseconds, costed.sparse_budget.bytes};
}

Estimate estimate_for(const Family& family, const Instance& whole, Method method,
                      const MethodCost& cost, double summands) {
  const double bits =
      family.is_zero() ? 0 : domain_of(whole.field()).cost(family.outline(), 1).coefficient_bits;
  const std::size_t length = whole.gives_series() ? whole.k.value_or(whole.terms) : 0;
  const auto zeros = static_cast<double>(length);
  return {.seconds = 1e-9 * (cost.nanoseconds + 100 * summands + zeros),
          .bytes = saturated((256 << 10) + cost.bytes +
                             summands * bytes_of_result_term(family.algebra(), bits)),
          .digits = saturated(zeros + summands * (3 + bits * std::log10(2))),
          .method = name_of(method),
          .terms = length,
          .summands = saturated(summands)};
}

Estimate estimate_with_parameters(Family& family, const Instance& whole, double effort) {
  if (family.is_zero()) return estimate_for(family, whole, Method::bounds, {}, 0);
  const MethodCost expansion = family.expansion_cost();
  if (expansion.nanoseconds < effort / 10) family.expand();
  if (family.is_zero()) return estimate_for(family, whole, Method::bounds, expansion, 0);
  const DensePlan dense(family);
  const auto with_expansion = [&](const MethodCost& cost) -> MethodCost {
    return {cost.nanoseconds + expansion.nanoseconds, cost.bytes + expansion.bytes};
  };
  if (const auto sparse = SparseBid(family, &dense.shape(), dense.cost()).forecast(effort)) {
    return estimate_for(family, whole, Method::sparse, with_expansion(sparse->cost), sparse->terms);
  }
  MethodCost cost = with_expansion(dense.cost());
  if (dense.cost().singular_bytes > 0 && !dense.is_shown_regular(effort))
    cost.bytes += dense.cost().singular_bytes;
  return estimate_for(family, whole, dense.method(), cost,
                      dense.shape().monomials * static_cast<double>(whole.coordinates()));
}

}  // namespace

AlgebraSeries compute_family(Operation operation, const AlgebraPolynomial& p,
                             const AlgebraPolynomial& q, const AlgebraExpansion& expansion,
                             Context& context) {
  if (p.algebra().parameters() > 0 || q.algebra().parameters() > 0) {
    if (operation == Operation::leading_term) {
      return leading_term_with_parameters({Operation::resultant, p, q, expansion, context});
    }
    Family family(operation, p, q, expansion, context);
    return series_with_parameters(family);
  }
  const Instance instance(operation, p, q, expansion);
  if (needs_named_try(instance)) {
    const Family family(operation, p, q, named_try_expansion(instance), context);
    auto results = SparseBid(family, nullptr, dense_cost(instance, context)).run();
    if (results && (!results->front().terms.empty() || family.outline().terms == instance.terms)) {
      AlgebraSeries series{std::move(results->front().terms), instance.is_exact(),
                           name_of(Method::sparse)};
      if (!instance.gives_series()) keep_first_power(series);
      return series;
    }
  }
  return compute_algebra_series(instance, context);
}

Estimate estimate_family(Operation operation, const AlgebraPolynomial& p,
                         const AlgebraPolynomial& q, const AlgebraExpansion& expansion,
                         std::chrono::nanoseconds effort, Context& context) {
  const auto nanoseconds = static_cast<double>(effort.count());
  if (p.algebra().parameters() > 0 || q.algebra().parameters() > 0) {
    Family family(operation, p, q, expansion, context);
    const Instance whole = family.outline();
    if (whole.gives_series()) return estimate_with_parameters(family, whole, nanoseconds);
    Family first(Operation::resultant, p, q, first_terms(whole, 1), context);
    return estimate_with_parameters(first, whole, nanoseconds);
  }
  const Instance instance(operation, p, q, expansion);
  if (needs_named_try(instance)) {
    const Family family(operation, p, q, named_try_expansion(instance), context);
    const auto sparse =
        SparseBid(family, nullptr, dense_cost(instance, context)).forecast(nanoseconds);
    if (sparse && (sparse->terms > 0 || family.outline().terms == instance.terms)) {
      return estimate_for(family, instance, Method::sparse, sparse->cost, sparse->terms);
    }
  }
  return estimate_of(instance, effort, context.control());
}

}  // namespace truncres::detail
