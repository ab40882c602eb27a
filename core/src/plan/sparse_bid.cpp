#include "plan/sparse_bid.hpp"

#include <algorithm>
#include <cmath>

#include "method/sparse/bezout.hpp"
#include "modular/driver.hpp"
#include "poly/sparse/product.hpp"

namespace truncres::detail {
namespace {

/// Of a term of a list, with numbers of this length.
double bytes_of_term(const Family& family, double bits) {
  const auto names = static_cast<double>(family.algebra().parameters());
  return (names > 16 ? 90 + names : 64) +
         (family.algebra().field().is_word_size() ? 0 : 100 + bits / 12);
}

/// For a result with so many monomials in so many variables.
MethodCost guess_sparse_cost(const Family& family, double monomials, std::size_t variables,
                             double bits) {
  const Instance& outline = family.outline();
  const std::size_t order = std::max(outline.m, outline.n);
  const std::size_t lower = std::min(outline.m, outline.n);
  const auto coordinates = static_cast<double>(outline.coordinates());
  const double slowdown = outline.field().is_word_size() ? 1 : 2.5 + bits * bits / 1e6;
  const double pair_nanoseconds = 2.5 * slowdown * coordinates * coordinates;
  const double term_bytes = bytes_of_term(family, bits) * coordinates;
  // A term that is being summed has its places in a hash table and a heap besides.
  const double summing_bytes = monomials * (term_bytes + 250 * coordinates);
  const MethodCost sequence{monomials * monomials *
                                static_cast<double>(std::min<std::size_t>(lower, 8) + 1) *
                                pair_nanoseconds,
                            8 * (monomials * term_bytes + summing_bytes)};
  if (order > sparse::largest_bezout_order) return sequence;

  // A minor of k rows has fewer terms by its degree, and by the number of factors in a term.
  const auto terms_of_minor = [&](std::size_t k) {
    const double missing = 1 - static_cast<double>(k) / static_cast<double>(order);
    const std::size_t of_p = k - std::min(k, order - outline.n);
    const std::size_t of_q = k - std::min(k, order - outline.m);
    const double products = outline.has_second_operand()
                                ? products_of_terms(family, of_p, of_q)
                                : products_of_terms(family, std::max<std::size_t>(2 * k, 3) - 2, 0);
    const double weights = 1 + static_cast<double>(lower) * std::sqrt(of_p + of_q) / 2;
    return std::max(
        std::min(monomials * std::pow(1 - missing * missing, variables), products / weights), 1.0);
  };
  MethodCost minors;
  const double entry_terms = order == 0 ? 1
                                        : terms_of_minor(std::min(order - lower + 2, order)) /
                                              terms_of_minor(std::min(order - lower + 1, order));
  double before = 1;
  double bytes_before = 0;
  for (std::size_t k = 1; k <= order; ++k) {
    const double count = sparse::multiset_count(static_cast<double>(std::min(order - k, lower) + 1),
                                                static_cast<double>(k));
    const double terms = terms_of_minor(k);
    const double bytes = count * (800 + terms * term_bytes);
    minors.nanoseconds += count * (static_cast<double>(k) * before *
                                       std::max(entry_terms, terms_of_minor(1)) * pair_nanoseconds +
                                   60 * slowdown * terms + 500);
    minors.bytes = std::max(minors.bytes, bytes + bytes_before + terms / monomials * summing_bytes);
    before = terms;
    bytes_before = bytes;
  }
  minors.bytes *= 0.6;  // as the bounds on terms are about twice too high
  if (order <= safe_bezout_order) return minors;
  const MethodCost& better = minors.nanoseconds < sequence.nanoseconds ? minors : sequence;
  return {4 * better.nanoseconds, better.bytes};
}

/// Whether most rows have a term, and most terms a parameter of their own. Then little cancels.
bool is_general(const Family& family, const ResultShape& shape) {
  const double terms = terms_in(family.p_strips()) + terms_in(family.q_strips());
  return terms <= static_cast<double>(shape.parameters.size() + 4) &&
         terms >= static_cast<double>(std::max(family.outline().m, family.outline().n));
}

/// In nanoseconds. Much memory counts too, since it can get a request refused.
double price_of(const MethodCost& cost) {
  return cost.nanoseconds + 2 * std::max(cost.bytes - (64 << 20), 0.0);
}

}  // namespace

SparseBid::SparseBid(const Family& family, const ResultShape* shape, const MethodCost& dense)
    : family_(family),
      bits_(domain_of(family.algebra().field()).cost(family.outline(), 1).coefficient_bits) {
  const auto percent = static_cast<double>(family.context().cutoffs().sparse_percent);
  budget_ = {dense.nanoseconds * percent / 100, (4 << 20) + dense.bytes};
  if (shape == nullptr || percent == 0) return;
  const auto lowest = static_cast<double>(family.lowest());
  const auto highest = static_cast<double>(family.highest());
  const double polynomials = (highest - lowest + 1) * (highest + lowest + 2) / 2;
  const std::size_t variables = shape->parameters.size() + (shape->x.last > shape->x.first ? 1 : 0);
  const MethodCost cost =
      guess_sparse_cost(family, std::max(shape->monomials, 1.0), variables, bits_);
  if (is_general(family, *shape)) least_trial_ = cost.nanoseconds / 10;
  if (price_of(cost) >= price_of(dense)) return;
  guess_ = {cost,
            polynomials * shape->monomials * static_cast<double>(family.outline().coordinates())};
  budget_ = {std::max(budget_.nanoseconds, price_of(dense)), budget_.bytes + 2 * cost.bytes};
}

std::optional<std::vector<Subresultant>> SparseBid::run() const {
  return family_.context().in_stage(guess_ ? 0.9 : 0.1,
                                    [&] { return try_sparse(family_, budget_); });
}

std::optional<SparseForecast> SparseBid::forecast(double effort) const {
  // A trial must not cost much more than it can save.
  const bool is_slight = guess_ && guess_->cost.nanoseconds < 1e6 && guess_->cost.bytes < 4 << 20;
  if (is_slight || effort < least_trial_) return guess_;
  const auto tried =
      forecast_sparse(family_, {std::min(effort, budget_.nanoseconds / 4), budget_.bytes}, bits_);
  const bool fits =
      tried && tried->cost.nanoseconds <= budget_.nanoseconds && tried->cost.bytes <= budget_.bytes;
  return fits ? tried : guess_;
}

}  // namespace truncres::detail
