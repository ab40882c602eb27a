#include "plan/cost/sparse_cost.hpp"

#include <cmath>

#include "method/sparse/bezout.hpp"
#include "poly/sparse/product.hpp"
#include "poly/sparse/scalars.hpp"

namespace truncres::detail {
namespace {

/// The time for one unit of Quota::work.
constexpr double nanoseconds_per_work = 2.2;
/// Starting and giving up take this long.
constexpr double least_budget = 10000;

}  // namespace

bool runs_on_words(const Field& field) {
  return field.is_word_size() && domain_of(field) == Domain::finite_field;
}

sparse::QuotaLimits sparse_limits(const MethodCost& budget) {
  // No single number may take more than a share of the memory.
  return {.number_bits = sparse::saturate(std::min(budget.bytes, 0x1p32)),
          .memory_bytes = sparse::saturate(budget.bytes),
          .work = sparse::saturate(budget.nanoseconds / nanoseconds_per_work)};
}

// Each division takes about a product of the operands at the very least, and the later ones more.
double most_sparse_pairs(const Instance& instance, double nanoseconds) {
  if (nanoseconds < least_budget) return 0;
  const double divisions = std::min(static_cast<double>(std::min(instance.m, instance.n)), 8.0);
  return nanoseconds / nanoseconds_per_work / (4 * divisions * divisions + 32) /
         (runs_on_words(instance.inputs.field()) ? 1 : 4);
}

double least_bezout_nanoseconds(std::size_t order) {
  return 100 * std::ldexp(real(order + 1), static_cast<int>(std::min(order, safe_bezout_order)));
}

MethodCost cost_after_trial(const Instance& instance, const sparse::Quota& trial, double terms,
                            double bits) {
  const Field& field = instance.inputs.field();
  MethodCost cost{real(trial.work_done()) * nanoseconds_per_work, real(trial.peak_bytes())};
  if (instance.is_plain() && instance.is_shifted) {
    const double wanted = instance.gives_series() ? real(instance.terms) : 1;
    cost.nanoseconds += wanted * (2 * terms + 40) * nanoseconds_per_work;
  }
  if (!runs_on_words(field)) {
    // Over the rationals, the numbers on the way are far shorter than the bound on the last ones.
    const double limbs = bits / (field.is_rational() ? 256 : 64);
    const std::size_t length = sparse::saturate(std::min(limbs, 0x1p32));
    cost.nanoseconds *=
        4 + real(sparse::product_work(length, length)) / (field.is_rational() ? 4 : 1);
    // With names, GMP's numbers are many and short, so their fixed size counts for more.
    cost.bytes *= (1.5 + limbs / 12) * (instance.is_plain() ? 1 : 1.6);
  }
  if (instance.is_plain()) cost.bytes += terms * bits / 4;
  return cost;
}

MethodCost guess_sparse_cost(const Family& family, const ResultShape& shape, double bits) {
  const double monomials = std::max(shape.monomials, 1.0);
  const std::size_t variables = shape.parameters.size() + (shape.x.last > shape.x.first ? 1 : 0);
  const Instance& instance = family.instance();
  const std::size_t order = std::max(instance.m, instance.n);
  const std::size_t lower = std::min(instance.m, instance.n);
  const auto coordinates = static_cast<double>(instance.inputs.coordinates());
  const double names = real(instance.inputs.parameters());
  const bool is_word_size = instance.inputs.field().is_word_size();
  const double slowdown = is_word_size ? 1 : 2.5 + bits * bits / 1e6;
  const double pair_nanoseconds = 2.5 * slowdown * coordinates * coordinates;
  const double list_bytes =
      coordinates * ((names > 16 ? 90 + names : 64) + (is_word_size ? 0 : 100 + bits / 12));
  // A term that is being summed has its places in a hash table and a heap besides.
  const double summing_bytes = monomials * (list_bytes + 250 * coordinates);
  const MethodCost sequence{monomials * monomials *
                                static_cast<double>(std::min<std::size_t>(lower, 8) + 1) *
                                pair_nanoseconds,
                            8 * (monomials * list_bytes + summing_bytes)};
  if (order > sparse::largest_bezout_order) return sequence;

  // A minor of k rows has fewer terms by its degree, and by the number of factors in a term.
  const auto terms_of_minor = [&](std::size_t k) {
    const double missing = 1 - static_cast<double>(k) / static_cast<double>(order);
    const std::size_t of_p = k - std::min(k, order - instance.n);
    const std::size_t of_q = k - std::min(k, order - instance.m);
    const double products = instance.has_second_operand()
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
    const double bytes = count * (800 + terms * list_bytes);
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

double price_of(double nanoseconds, double bytes) {
  return nanoseconds + 2 * std::max(bytes - (64 << 20), 0.0);
}

}  // namespace truncres::detail
