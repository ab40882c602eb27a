#include "plan/sparse/sparse_bid.hpp"

#include "plan/cost/sparse_cost.hpp"

namespace truncres::detail {

SparseBid::SparseBid(const Instance& instance, const Forecast& dense, Context& context)
    : instance_(instance),
      context_(context),
      dense_(dense),
      budget_{dense.cost.nanoseconds * real(context.cutoffs().sparse_percent) / 100,
              (4 << 20) + dense.rival_bytes} {}

void SparseBid::guess(const Family& family, const ResultShape& shape) {
  if (context_.cutoffs().sparse_percent == 0) return;
  const MethodCost cost = guess_sparse_cost(family, shape, dense_.bits);
  // If most rows have a term, and most terms a parameter of their own, then little cancels.
  const double terms = terms_in(family.p_strips()) + terms_in(family.q_strips());
  if (terms <= real(shape.parameters.size() + 4) &&
      terms >= real(std::max(instance_.m, instance_.n))) {
    least_trial_ = cost.nanoseconds / 10;
  }
  const double dense_price = price_of(dense_.cost.nanoseconds, dense_.rival_bytes);
  if (price_of(cost.nanoseconds, cost.bytes) >= dense_price) return;
  const double rows = real(instance_.range().rows() * instance_.inputs.coordinates());
  guess_ = {Method::sparse, cost, rows * shape.monomials, dense_.bits};
  budget_ = {std::max(budget_.nanoseconds, dense_price), budget_.bytes + 2 * cost.bytes};
}

std::optional<std::vector<Subresultant>> SparseBid::run() const {
  const auto within = [&](const MethodCost& budget) {
    return context_.in_stage(guess_ ? 0.9 : 0.2,
                             [&] { return try_sparse(instance_, budget, context_); });
  };
  if (!needs_trial()) return within(budget_);
  if (auto results = within({budget_.nanoseconds / 4, budget_.bytes})) return results;
  return trial(0.75 * budget_.nanoseconds) ? within(vouched()) : std::nullopt;
}

std::optional<Forecast> SparseBid::forecast(double effort) const {
  // A trial must not cost much more than it can save.
  const bool is_slight = guess_ && guess_->cost.nanoseconds < 1e6 && guess_->cost.bytes < 4 << 20;
  if (is_slight || effort < least_trial_) return guess_;
  const std::optional<Forecast> tried = trial(std::min(effort, budget_.nanoseconds / 4));
  return tried ? tried : guess_;
}

std::optional<Forecast> SparseBid::trial(double nanoseconds) const {
  const auto tried =
      forecast_sparse(instance_, {nanoseconds, budget_.bytes}, dense_.bits, context_);
  const bool fits = tried && tried->cost.nanoseconds <= vouched().nanoseconds &&
                    tried->cost.bytes <= budget_.bytes;
  return fits ? tried : std::nullopt;
}

bool SparseBid::needs_trial() const {
  return instance_.is_plain() && !runs_on_words(instance_.inputs.field());
}

MethodCost SparseBid::vouched() const {
  return {budget_.nanoseconds * (needs_trial() ? 6 : 1), budget_.bytes};
}

}  // namespace truncres::detail
