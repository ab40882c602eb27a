#include "plan/sparse_method.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <iterator>
#include <type_traits>
#include <utility>

#include "method/sparse/bezout.hpp"
#include "plan/parameters/result_shape.hpp"
#include "poly/sparse/named.hpp"
#include "poly/sparse/product.hpp"

namespace truncres::detail {
namespace {

enum class SparseWay { sequence, minors };

/// One run of one route, with numbers in `field`: the family's own, the rationals in place of Z/n,
/// or a trial's.
template <class Scalars>
class SparseRun {
 public:
  using List = sparse::Terms<Scalars>;

  SparseRun(const Family& family, const Field& field, sparse::Quota& quota)
      : family_(family),
        outline_(family.outline()),
        scalars_(field, quota, family.algebra(), highest_exponents(family)) {}

  /// Reduced, and with the operands' denominators cleared.
  sparse::SparseChain<Scalars> chain(SparseWay route, FunctionRef<void(std::size_t)> report) {
    const bool is_rational = scalars_.field().is_rational();
    const auto is_integer = [](const mpq_class& c) { return c.get_den() == 1; };
    const sparse::SequenceOptions options{
        outline_.terms, is_rational, report,
        !is_rational || std::ranges::all_of(family_.algebra().minimal_polynomial(), is_integer)};
    sparse::SparseChain<Scalars> chain;
    List p = load(family_.p(), p_denominator_);
    if (!outline_.has_second_operand()) {
      q_denominator_ = p_denominator_;
      chain.emplace(0, route == SparseWay::minors
                           ? bezout_discriminant(scalars_, p, options)
                           : sparse_discriminant(scalars_, std::move(p), options));
    } else if (List q = load(family_.q(), q_denominator_); route == SparseWay::minors) {
      chain = bezout_subresultants(scalars_, p, q, family_.lowest(), family_.highest(), options);
    } else if (family_.highest() == 0) {
      chain.emplace(0, sparse_resultant(scalars_, std::move(p), std::move(q), options));
    } else {
      chain = sparse_subresultants(scalars_, std::move(p), std::move(q), family_.lowest(),
                                   family_.highest(), options);
    }
    for (auto& [index, terms] : chain) {
      for (auto& term : terms) {
        if (term.x >= outline_.terms) term.coefficient = 0;
      }
      combine(scalars_, terms);
      scalars_.reduce(terms);
    }
    return chain;
  }

  /// The family's own result of that index, from an entry of the chain.
  std::vector<AlgebraTerm> result(std::size_t index, List list) const {
    typename Scalars::Element scale = power_of(p_denominator_, outline_.n - index);
    scalars_.multiply(scale,
                      power_of(q_denominator_,
                               (outline_.has_second_operand() ? outline_.m : outline_.n) - index));
    scalars_.invert(scale);
    sparse::Quota& quota = family_.quota();
    quota.take(checked_size(list.size(), sizeof(AlgebraTerm) + 32 + 4 * family_.algebra().names()));
    std::vector<AlgebraTerm> terms;
    terms.reserve(list.size());
    const bool is_lifted = scalars_.field() != outline_.field();
    for (auto begin = list.begin(), end = begin; begin != list.end(); begin = end) {
      while (end != list.end() && end->place() == begin->place()) ++end;
      for (auto term = std::reverse_iterator(end); term.base() != begin; ++term) {
        if (scale != 1) scalars_.multiply(term->coefficient, scale);
        mpq_class c = std::move(term->coefficient);
        if (is_lifted) c = outline_.field().reduce(std::move(c));
        if (sgn(c) == 0) continue;
        quota.work(32);
        quota.take(sparse::heap_bytes(c));
        terms.push_back({std::move(c), scalars_.unpack(term->names), term->x, term->y});
      }
    }
    sort_terms(terms, quota);
    return terms;
  }

 private:
  /// Each row of the Sylvester matrix adds at most its operand's degree. The generator, which is
  /// read on the way, gets room for the product of a few such results.
  static std::vector<std::uint64_t> highest_exponents(const Family& family) {
    std::vector<std::uint64_t> highest(family.algebra().names());
    for (const AlgebraPolynomial* a : {&family.p(), &family.q()}) {
      for (const auto& [monomial, part] : a->parts()) {
        family.quota().work(monomial.size());
        for (std::size_t i = 0; i < highest.size(); ++i)
          highest[i] = std::max<std::uint64_t>(highest[i], monomial[i]);
      }
    }
    if (family.algebra().has_generator()) highest[0] = 8 * family.algebra().degree();
    // The sequence refuses degrees in y from 2^30 on.
    const std::uint64_t rows =
        std::min<std::uint64_t>(family.outline().m + family.outline().n + 1, 1U << 31);
    for (std::uint64_t& exponent : highest) exponent *= rows;
    return highest;
  }

  [[nodiscard]] typename Scalars::Element power_of(const mpz_class& base,
                                                   std::size_t exponent) const {
    typename Scalars::Element power{};
    scalars_.assign(power, mpq_class(base));
    scalars_.raise(power, exponent);
    return power;
  }

  [[nodiscard]] sparse::SparseTerm<Scalars> term_of(const mpq_class& c, const Monomial& monomial,
                                                    std::size_t i, std::size_t j) const {
    sparse::Quota& quota = scalars_.quota();
    quota.work(32);
    sparse::SparseTerm<Scalars> term{
        {}, quota.checked_degree(i), quota.checked_degree(j), scalars_.pack(monomial)};
    scalars_.assign(term.coefficient, least_magnitude_of(outline_.field(), c));
    return term;
  }

  /// a(x + at, y), cut. Each term takes a power by squaring.
  [[nodiscard]] List at_point(const List& a) const {
    const auto sum = [&] { return sparse::ProductSum(scalars_, outline_.terms); };
    const auto reduced = [&](sparse::ProductSum<Scalars>& products) {
      List terms = products.terms();
      scalars_.reduce(terms);
      return terms;
    };
    Monomial monomial(family_.algebra().names());
    List moved(scalars_.quota());
    moved.push_back(term_of(1, monomial, 1, 0));
    for (std::size_t c = 0; c < outline_.at.size(); ++c) {
      if (c > 0) ++monomial[0];
      moved.push_back(term_of(outline_.at[c], monomial, 0, 0));
    }
    sparse::ProductSum<Scalars> result = sum();
    for (const auto& term : a) {
      List power(scalars_.quota());
      power.push_back({1});
      for (std::uint32_t bit = std::bit_floor(term.x); bit != 0; bit /= 2) {
        power = reduced(sum().add(power, power));
        if ((term.x & bit) != 0) power = reduced(sum().add(power, moved));
      }
      List factor(scalars_.quota());
      factor.push_back({term.coefficient, 0, term.y, term.names});
      result.add(factor, power);
    }
    return reduced(result);
  }

  /// The operand at the point, times `denominator`, which is set to the least that makes it
  /// integral.
  List load(const AlgebraPolynomial& a, mpz_class& denominator) const {
    sparse::Quota& quota = scalars_.quota();
    List terms(quota);
    for_each_term(a, outline_.columns_read,
                  [&](const mpq_class& c, const Monomial& monomial, std::size_t i, std::size_t j) {
                    terms.push_back(term_of(c, monomial, i, j));
                  });
    combine(scalars_, terms);
    if (outline_.is_shifted()) terms = at_point(terms);
    if constexpr (!std::is_integral_v<typename Scalars::Element>) {
      for (const auto& term : terms) {
        quota.work(sparse::limbs(term.coefficient) * mpz_size(denominator.get_mpz_t()));
        if (term.coefficient.get_den() != 1)
          denominator = lcm(denominator, term.coefficient.get_den());
      }
      for (auto& term : terms) {
        if (denominator == 1) break;
        terms.expect_growth(mpz_size(denominator.get_mpz_t()) * sizeof(Word));
        scalars_.multiply(term.coefficient, mpq_class(denominator));
      }
    }
    // The degree is formal, and no term from x^terms on matters.
    if (terms.empty() || std::cmp_less(terms.back().y, a.degree_y())) {
      terms.push_back(
          {1, quota.checked_degree(outline_.terms), quota.checked_degree(a.degree_y())});
    }
    return terms;
  }

  const Family& family_;
  const Instance& outline_;
  Scalars scalars_;
  mpz_class p_denominator_ = 1;
  mpz_class q_denominator_ = 1;
};

/// Calls attempt(route, quota) until it ends within its quota, and returns whether it did. Where
/// either route may be far ahead, they take turns with growing shares of the budget.
bool take_turns(const Family& family, const MethodCost& budget,
                FunctionRef<void(SparseWay, sparse::Quota&)> attempt) {
  const Instance& outline = family.outline();
  const double pairs =
      terms_in(family.p_strips()) *
      terms_in(outline.has_second_operand() ? family.q_strips() : family.p_strips());
  if (pairs > most_sparse_pairs(outline, budget.nanoseconds)) return false;

  double left = budget.nanoseconds;
  const auto succeeds = [&](SparseWay route, double nanoseconds) {
    nanoseconds = std::min(nanoseconds, left);
    left -= nanoseconds;
    Context& context = family.context();
    sparse::Quota quota(sparse_limits({nanoseconds, budget.bytes}), context.control(),
                        &context.memory());
    try {
      if (nanoseconds > 0) attempt(route, quota);
      return nanoseconds > 0;
    } catch (const sparse::LimitExceeded&) {
      return false;
    }
  };
  const std::size_t order = std::max(outline.m, outline.n);
  if (order > sparse::largest_bezout_order) return succeeds(SparseWay::sequence, left);
  // At first about what the minors take even if each is a single term.
  const double least = 100 * std::ldexp(static_cast<double>(order + 1),
                                        static_cast<int>(std::min(order, safe_bezout_order)));
  if (order <= safe_bezout_order) {
    return succeeds(SparseWay::sequence, std::min(least, left / 2)) ||
           succeeds(SparseWay::minors, left);
  }
  for (double share = least; left > 0; share *= 4) {
    if (succeeds(SparseWay::sequence, share) || succeeds(SparseWay::minors, share)) return true;
  }
  return false;
}

}  // namespace

std::optional<std::vector<Subresultant>> try_sparse(const Family& family,
                                                    const MethodCost& budget) {
  std::vector<Subresultant> results;
  const Context::Stage stage(family.context(), 1);
  const auto attempt = [&](SparseWay route, sparse::Quota& quota) {
    const Instance& outline = family.outline();
    const std::size_t start = route == SparseWay::minors ? std::max(outline.m, outline.n)
                                                         : std::min(outline.m, outline.n);
    const auto attempt_in = [&](auto run) {
      auto chain =
          run.chain(route, [&](std::size_t left) { stage.advance(start - left, start + 1); });
      family.quota().take(
          checked_size(family.highest() + 1 - family.lowest(), 2 * sizeof(Subresultant)));
      results.clear();
      for (std::size_t j = family.lowest(); j <= family.highest(); ++j) results.push_back({j, {}});
      for (auto& [j, terms] : chain)
        results[j - family.lowest()].terms = run.result(j, std::move(terms));
    };
    // The sequence divides, so Z/n goes through the integers.
    const bool lifts = outline.field().has_modulus() && route == SparseWay::sequence;
    const Field& field = lifts ? sparse::rationals() : outline.field();
    field.is_word_size() ? attempt_in(SparseRun<sparse::NamedWords>(family, field, quota))
                         : attempt_in(SparseRun<sparse::NamedGmp>(family, field, quota));
  };
  if (!take_turns(family, budget, attempt)) return {};
  return results;
}

std::optional<SparseForecast> forecast_sparse(const Family& family, const MethodCost& budget,
                                              double bits) {
  const Field& field = trial_field_for(family.algebra().field());
  SparseForecast forecast;
  const auto attempt = [&](SparseWay route, sparse::Quota& quota) {
    SparseRun<sparse::NamedWords> run(family, field, quota);
    for (const auto& [j, terms] : run.chain(route, [](std::size_t) {}))
      forecast.terms += static_cast<double>(terms.size());
    forecast.cost = cost_after_trial(quota, family.algebra().field(), bits);
    // GMP's numbers are many and short here, so their fixed size counts for more.
    if (field != family.algebra().field()) forecast.cost.bytes *= 1.6;
  };
  try {
    if (take_turns(family, budget, attempt)) return forecast;
  } catch (const InvalidInput&) {
    return {};  // the trial's prime divides a denominator
  }
  return {};
}

}  // namespace truncres::detail
