#include "plan/sparse/sparse_driver.hpp"

#include <cmath>

#include "plan/cost/sparse_cost.hpp"
#include "plan/sparse/sparse_run.hpp"

namespace truncres::detail {
namespace {

/// Those that a run would start from, or any number above `most` if there are more.
double count_terms(const Instance& instance, const Parts& a, double most) {
  const bool fills_rows = instance.is_shifted && !instance.is_plain();
  const std::size_t columns = sparse_columns(instance);
  double terms = 0;
  a.for_each([&](const Monomial&, const Polynomial& part) {
    PolynomialRows::visit(part, [&](const auto& rows) {
      for (const auto& row : rows) {
        if (terms > most) return;
        for (std::size_t i = 0; i < std::min(row.size(), columns) && terms <= most; ++i) {
          if (fills_rows || row[i] != 0) ++terms;
        }
      }
    });
  });
  return terms;
}

bool is_worth_trying(const Instance& instance, double nanoseconds) {
  const Inputs& inputs = instance.inputs;
  const double most_pairs = most_sparse_pairs(instance, nanoseconds);
  if (instance.operation == Operation::pseudo_inverse) return false;
  if (most_pairs == 0 && instance.is_plain()) return false;
  // Away from 0, operands without parameters are dense, and a chain cannot wait with the shift.
  if (instance.is_shifted && instance.indices && inputs.parameters() == 0) return false;
  if (instance.is_shifted && instance.is_plain() && instance.gives_series() &&
      !has_factorials(inputs, instance.terms)) {
    return false;
  }
  // One of the two has few terms, which is quick to rule out.
  const double root = std::sqrt(most_pairs);
  const double p = count_terms(instance, inputs.p.parts, root);
  const double q = count_terms(instance, inputs.last().parts, root);
  if (std::min(p, q) > root) return false;
  if (std::max(p, q) <= root || std::min(p, q) == 0) return true;
  const double most = most_pairs / std::min(p, q);
  return count_terms(instance, (p < q ? inputs.last() : inputs.p).parts, most) <= most;
}

/// Calls use(SparseRun) on words, and with `may_be_long` on GMP's numbers if the field needs them.
template <bool may_be_long, class Use>
void with_run(const Instance& instance, const Field& field, sparse::Quota& quota, const Use& use) {
  if constexpr (may_be_long) {
    if (!field.is_word_size()) {
      return instance.is_plain() ? use(SparseRun<sparse::GmpScalars>(instance, field, quota))
                                 : use(SparseRun<sparse::NamedGmp>(instance, field, quota));
    }
  }
  instance.is_plain() ? use(SparseRun<sparse::WordScalars>(instance, field, quota))
                      : use(SparseRun<sparse::NamedWords>(instance, field, quota));
}

/// Calls attempt(route, quota) until it ends within its quota. Where either route may be far ahead,
/// they take turns with growing shares of the budget.
void take_turns(const Instance& instance, const MethodCost& budget, Context& context,
                FunctionRef<void(SparseRoute, sparse::Quota&)> attempt) {
  double left = budget.nanoseconds;
  const auto succeeds = [&](SparseRoute route, double nanoseconds) {
    nanoseconds = std::min(nanoseconds, left);
    left -= nanoseconds;
    sparse::Quota quota(sparse_limits({nanoseconds, budget.bytes}), context.control(),
                        &context.memory());
    try {
      if (nanoseconds > 0) attempt(route, quota);
      return nanoseconds > 0;
    } catch (const sparse::LimitExceeded&) {
      return false;
    }
  };
  const std::size_t order = std::max(instance.m, instance.n);
  const double least = least_bezout_nanoseconds(order);
  if (instance.is_plain() || order > sparse::largest_bezout_order) {
    succeeds(SparseRoute::sequence, left);
  } else if (order <= safe_bezout_order) {
    if (!succeeds(SparseRoute::sequence, std::min(least, left / 2))) {
      succeeds(SparseRoute::minors, left);
    }
  } else {
    for (double share = least; left > 0; share *= 4) {
      if (succeeds(SparseRoute::sequence, share) || succeeds(SparseRoute::minors, share)) return;
    }
  }
}

}  // namespace

std::optional<std::vector<Subresultant>> try_sparse(const Instance& instance,
                                                    const MethodCost& budget, Context& context) {
  if (!is_worth_trying(instance, budget.nanoseconds)) return {};
  std::optional<std::vector<Subresultant>> results;
  const Context::Stage stage(context, 1);
  const IndexRange wanted = instance.range();
  take_turns(instance, budget, context, [&](SparseRoute route, sparse::Quota& quota) {
    const std::size_t start = route == SparseRoute::minors ? std::max(instance.m, instance.n)
                                                           : std::min(instance.m, instance.n);
    // The sequence divides, so Z/n goes through the integers.
    const bool lifts =
        instance.inputs.domain() == Domain::modulus && route == SparseRoute::sequence;
    with_run<true>(
        instance, lifts ? sparse::rationals() : instance.inputs.field(), quota, [&](auto run) {
          auto chain =
              run.chain(route, [&](std::size_t left) { stage.advance(start - left, start + 1); });
          sparse::Quota unlimited({}, context.control(), &context.memory());
          unlimited.take(checked_size(wanted.size(), 2 * sizeof(Subresultant)));
          std::vector<Subresultant> list(wanted.size());
          for (std::size_t i = 0; i < list.size(); ++i) list[i].index = wanted.lowest + i;
          for (auto& [j, terms] : chain) {
            auto found = run.result(j, std::move(terms), unlimited);
            if (!found) return;
            list[j - wanted.lowest].terms = std::move(*found);
          }
          results = std::move(list);
        });
  });
  return results;
}

std::optional<Forecast> forecast_sparse(const Instance& instance, const MethodCost& budget,
                                        double bits, Context& context) {
  if (!is_worth_trying(instance, budget.nanoseconds)) return {};
  static const Field stand_in((Word{1} << 62) - 57);
  const Field& field = runs_on_words(instance.inputs.field()) ? instance.inputs.field() : stand_in;
  std::optional<Forecast> forecast;
  const auto attempt = [&](SparseRoute route, sparse::Quota& quota) {
    with_run<false>(instance, field, quota, [&](auto run) {
      double terms = 0;
      for (const auto& [j, list] : run.chain(route, [](std::size_t) {})) terms += real(list.size());
      if (terms == 0 && run.is_partial()) return;
      const double summands = !instance.is_plain()       ? terms
                              : !instance.gives_series() ? 1
                              : instance.is_shifted      ? real(instance.terms)
                                                         : terms;
      forecast = {Method::sparse, cost_after_trial(instance, quota, terms, bits), summands, bits};
    });
  };
  try {
    take_turns(instance, budget, context, attempt);
  } catch (const InvalidInput&) {
    return {};  // the trial's prime divides a denominator
  }
  return forecast;
}

}  // namespace truncres::detail
