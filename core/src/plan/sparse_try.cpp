#include "plan/sparse_try.hpp"

#include <cmath>
#include <type_traits>

#include "method/sparse/subresultants.hpp"
#include "poly/polynomial_rows.hpp"
#include "poly/sparse/scalars.hpp"

namespace truncres::detail {
namespace {

using sparse::GmpScalars;
using sparse::Quota;
using sparse::saturate;
using sparse::Terms;
using sparse::WordScalars;

/// The cost model's time for one unit of Quota::work.
constexpr double nanoseconds_per_work = 2.2;
/// Starting and giving up take this long.
constexpr double least_budget = 10000;

/// Stands in for longer fields in a trial.
constexpr Word trial_prime = (Word{1} << 62) - 57;

bool runs_on_words(const Field& field) { return field.is_word_size() && !field.has_modulus(); }

/// Calls visit(coefficient, i, j) on the terms that matter, in order, for as long as it returns
/// true. The leading row keeps its first term in any case, so that the degree in y stays.
template <class Visit>
void for_terms(const Instance& instance, const Polynomial& a, const Visit& visit) {
  PolynomialRows::visit(a, [&](const auto& rows) {
    for (std::size_t j = 0; j < rows.size(); ++j) {
      bool needs_term = j + 1 == rows.size();
      for (std::size_t i = 0; i < rows[j].size() && (i < instance.columns_read || needs_term);
           ++i) {
        if (rows[j][i] == 0) continue;
        if (!visit(rows[j][i], i, j)) return;
        needs_term = false;
      }
    }
  });
}

bool is_worth_trying(const Instance& instance, double nanoseconds) {
  if (instance.operation == Operation::pseudo_inverse || instance.coordinates() > 1) return false;
  const double most_pairs = most_sparse_pairs(instance, nanoseconds);
  if (most_pairs == 0) return false;
  const auto count_up_to = [&](const Polynomial& a, double most) {
    double terms = 0;
    for_terms(instance, a, [&](const auto&, std::size_t, std::size_t) { return ++terms <= most; });
    return terms;
  };
  // One of the two has few terms, which is quick to rule out.
  const double root = std::sqrt(most_pairs);
  const double p = count_up_to(instance.p.plain(), root);
  const double q = count_up_to(instance.q.plain(), root);
  const double fewer = std::min(p, q);
  return fewer <= root &&
         fewer * count_up_to(p < q ? instance.q.plain() : instance.p.plain(), most_pairs / fewer) <=
             most_pairs;
}

/// The operand times `denominator`, which is set to the least that makes it integral.
template <class Scalars>
Terms<Scalars> integral_terms(const Scalars& scalars, const Instance& instance, const Polynomial& a,
                              mpz_class& denominator) {
  Quota& quota = scalars.quota();
  const Field& field = a.field();
  denominator = 1;
  for_terms(instance, a, [&](const mpq_class& c, std::size_t, std::size_t) {
    quota.work(sparse::limbs(c) * mpz_size(denominator.get_mpz_t()));
    if (c.get_den() != 1) denominator = lcm(denominator, c.get_den());
    return field.is_rational();
  });
  Terms<Scalars> terms(quota);
  sparse::SparseTerm<Scalars> term;
  for_terms(instance, a, [&](const mpq_class& c, std::size_t i, std::size_t j) {
    quota.work(16);
    scalars.assign(term.coefficient, least_magnitude_of(field, c) * denominator);
    term.x = quota.checked_degree(i);
    term.y = quota.checked_degree(j);
    if (term.coefficient != 0) terms.push_back(term);
    return true;
  });
  return terms;
}

/// The result in powers of x, times `denominator`. It may have terms past those that are wanted.
template <class Scalars>
Terms<Scalars> integral_result(const Scalars& scalars, const Instance& instance,
                               const Context::Stage& stage,
                               typename Scalars::Element& denominator) {
  const auto report = [&](std::size_t degree) {
    const std::size_t start = std::min(instance.m, instance.n);
    stage.advance(start - degree, start + 1);
  };
  const sparse::SequenceOptions options{instance.columns_read, scalars.field().is_rational(),
                                        report};
  scalars.assign(denominator, 1);
  const auto load = [&](const Polynomial& a, std::size_t exponent) {
    mpz_class multiplier;
    Terms<Scalars> terms = integral_terms(scalars, instance, a, multiplier);
    typename Scalars::Element factor{};
    scalars.assign(factor, mpq_class(multiplier));
    scalars.raise(factor, exponent);
    scalars.multiply(denominator, factor);
    return terms;
  };
  Terms<Scalars> p =
      load(instance.p.plain(), instance.has_second_operand() ? instance.n : 2 * instance.n);
  Terms<Scalars> q = instance.has_second_operand() ? load(instance.q.plain(), instance.m)
                                                   : Terms<Scalars>(scalars.quota());
  // Only a trial's prime can make an operand vanish, or its degree fall to 0.
  if (p.empty() || (instance.has_second_operand() ? q.empty() : p.back().y == 0))
    return Terms<Scalars>(scalars.quota());
  return instance.has_second_operand()
             ? sparse_resultant(scalars, std::move(p), std::move(q), options)
             : sparse_discriminant(scalars, std::move(p), options);
}

/// Whether the Taylor coefficients that may be wanted can be had by dividing by factorials.
bool allows_expansion(const Instance& instance, std::size_t terms) {
  const Field& field = instance.field();
  return !instance.is_shifted() || field.is_rational() || field.has_modulus() ||
         field.characteristic() >= terms;
}

/// Passes the coefficients of R(x + at) to `take`, from the first, until it returns false.
/// The one of x^j is the sum of c e (e - 1) ... (e - j + 1) at^e over R's terms, over j! at^j.
template <class Scalars, class Take>
void expand_at(const Scalars& scalars, Terms<Scalars> r, const mpq_class& at, const Take& take) {
  using Element = typename Scalars::Element;
  Element point{};
  scalars.assign(point, at);
  const double point_bits = sparse::log2_magnitude(at.get_num() * at.get_den());
  for (auto& term : r) {
    if (scalars.field().is_rational()) r.expect_growth(saturate(term.x * point_bits / 8));
    Element power = point;
    scalars.raise(power, term.x);
    scalars.multiply(term.coefficient, power);
  }
  Element scale = 1;
  Element integer{};
  for (std::uint32_t j = 0;; ++j) {
    Element sum{};
    for (auto& term : r) {
      scalars.quota().work(2);
      scalars.add(sum, term.coefficient);
      scalars.assign(integer, term.x - std::min(term.x, j));
      scalars.multiply(term.coefficient, integer);
    }
    scalars.multiply(sum, scale);
    if (!take(sum, j)) return;
    scalars.quota().work(40);
    scalars.assign(integer, j + 1);
    scalars.multiply(integer, point);
    scalars.invert(integer);
    scalars.multiply(scale, integer);
  }
}

template <class Scalars>
std::optional<std::vector<Term>> attempt_in(const Scalars& scalars, const Instance& instance,
                                            Context& context) {
  const Context::Stage stage(context, 0.2);
  typename Scalars::Element scale{};
  Terms<Scalars> r = integral_result(scalars, instance, stage, scale);
  scalars.invert(scale);

  std::vector<Term> terms;
  sparse::Reservation memory(scalars.quota());
  bool is_complete = true;
  const auto take = [&](typename Scalars::Element& c, std::size_t exponent) {
    if (exponent >= instance.terms) return false;
    if constexpr (!std::is_integral_v<typename Scalars::Element>) {
      if (instance.field().has_modulus()) c = instance.field().reduce(c);
    }
    if (c != 0) {
      scalars.multiply(c, scale);
      memory.add(2 * sizeof(Term) +
                 sparse::heap_bytes(terms.emplace_back(Term{c, exponent}).coefficient));
    }
    if (exponent + 1 == instance.terms || (!instance.gives_series() && !terms.empty()))
      return false;
    return is_complete = allows_expansion(instance, exponent + 2);
  };
  if (instance.is_shifted() && !r.empty()) {
    expand_at(scalars, std::move(r), instance.at[0], take);
  } else {
    for (auto term = r.begin(); term != r.end() && take(term->coefficient, term->x);) ++term;
  }
  if (!is_complete) return {};
  return terms;
}

std::optional<std::vector<Term>> try_once(const Instance& instance, const MethodCost& budget,
                                          Context& context) {
  if (!is_worth_trying(instance, budget.nanoseconds)) return {};
  if (instance.gives_series() && !allows_expansion(instance, instance.terms)) return {};
  // The sequence divides, so Z/n goes through the integers.
  const Field& field = instance.field().has_modulus() ? sparse::rationals() : instance.field();
  Quota quota(sparse_limits(budget), context.control(), &context.memory());
  try {
    return field.is_word_size() ? attempt_in(WordScalars(field, quota), instance, context)
                                : attempt_in(GmpScalars(field, quota), instance, context);
  } catch (const sparse::LimitExceeded&) {
    return {};
  }
}

/// With long coefficients, a run that a trial has vouched for may take several times the budget.
MethodCost vouched(const Instance& instance, const MethodCost& budget) {
  return {budget.nanoseconds * (runs_on_words(instance.field()) ? 1 : 6), budget.bytes};
}

}  // namespace

std::optional<std::vector<Term>> try_sparse(const Instance& instance, const MethodCost& budget,
                                            double bits, Context& context) {
  if (runs_on_words(instance.field())) return try_once(instance, budget, context);
  // A trial on words gets several times as far, so it is given most of the budget.
  if (auto terms = try_once(instance, {budget.nanoseconds / 4, budget.bytes}, context))
    return terms;
  if (!forecast_sparse(instance, budget, 0.75 * budget.nanoseconds, bits, context)) return {};
  return try_once(instance, vouched(instance, budget), context);
}

std::optional<SparseForecast> forecast_sparse(const Instance& instance, const MethodCost& budget,
                                              double trial_nanoseconds, double bits,
                                              Context& context) {
  if (!is_worth_trying(instance, trial_nanoseconds)) return {};
  if (instance.gives_series() && !allows_expansion(instance, instance.terms)) return {};
  const Field& own = instance.field();
  Quota quota(sparse_limits({trial_nanoseconds, budget.bytes}), context.control(),
              &context.memory());
  double terms = 0;
  try {
    const Context::Stage silence(context, 0);
    Word denominator = 0;
    terms = static_cast<double>(
        integral_result(WordScalars(trial_field_for(own), quota), instance, silence, denominator)
            .size());
  } catch (const sparse::LimitExceeded&) {
    return {};
  }

  const double given = !instance.gives_series() ? 1
                       : !instance.is_shifted() ? terms
                                                : static_cast<double>(instance.terms);
  const double expansion = !instance.is_shifted() ? 0 : given * (2 * terms + 40);
  MethodCost cost = cost_after_trial(quota, own, bits, expansion);
  cost.bytes += terms * bits / 4;
  if (cost.nanoseconds > vouched(instance, budget).nanoseconds || cost.bytes > budget.bytes)
    return {};
  return SparseForecast{cost, given};
}

// Each division takes about a product of the operands at the very least, and the later ones more.
double most_sparse_pairs(const Instance& instance, double nanoseconds) {
  if (nanoseconds < least_budget) return 0;
  const double divisions = std::min(static_cast<double>(std::min(instance.m, instance.n)), 8.0);
  return nanoseconds / nanoseconds_per_work / (4 * divisions * divisions + 32) /
         (runs_on_words(instance.field()) ? 1 : 4);
}

sparse::QuotaLimits sparse_limits(const MethodCost& budget) {
  // No single number may take more than a share of the memory.
  return {.number_bits = saturate(std::min(budget.bytes, 0x1p32)),
          .memory_bytes = saturate(budget.bytes),
          .work = saturate(budget.nanoseconds / nanoseconds_per_work)};
}

const Field& trial_field_for(const Field& field) {
  static const Field stand_in(trial_prime);
  return runs_on_words(field) ? field : stand_in;
}

mpq_class least_magnitude_of(const Field& field, const mpq_class& element) {
  const bool is_negative = !field.is_rational() && 2 * element.get_num() > field.characteristic();
  return is_negative ? mpq_class(element - field.characteristic()) : element;
}

MethodCost cost_after_trial(const Quota& trial, const Field& field, double bits, double more_work) {
  // Over the rationals, the numbers on the way are far shorter than the bound on the last ones.
  const double limbs = bits / (field.is_rational() ? 256 : 64);
  const std::size_t length = saturate(std::min(limbs, 0x1p32));
  const double slowdown = runs_on_words(field)
                              ? 1
                              : 4 + static_cast<double>(sparse::product_work(length, length)) /
                                        (field.is_rational() ? 4 : 1);
  return {(static_cast<double>(trial.work_done()) + more_work) * slowdown * nanoseconds_per_work,
          static_cast<double>(trial.peak_bytes()) * (runs_on_words(field) ? 1 : 1.5 + limbs / 12)};
}

}  // namespace truncres::detail
