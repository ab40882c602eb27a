#include "plan/parameters/family.hpp"

#include <cmath>
#include <numeric>

#include "plan/costed_plan.hpp"
#include "plan/parameters/operands.hpp"

namespace truncres::detail {
namespace {

Support weighed(const std::vector<Family::Strip>& strips, std::size_t degree,
                Family::Weight weight) {
  Support support;
  for (const auto& [monomial, row, terms] : strips) {
    const std::int64_t base = weight.of_monomial(*monomial);
    const std::int64_t low = base + weight.of_x_step * row.low;
    const std::int64_t high = base + weight.of_x_step * row.high;
    if (support.empty() || support.back().index != row.index) {
      support.push_back({row.index, low, high});
    }
    support.back().low = std::min(support.back().low, low);
    support.back().high = std::max(support.back().high, high);
  }
  // The cut may have taken the leading row. Bounds hold for operands with fewer terms too.
  if (support.empty() || std::cmp_less(support.back().index, degree)) {
    support.push_back({static_cast<std::int64_t>(degree), 0, 0});
  }
  return support;
}

}  // namespace

double terms_in(const std::vector<Family::Strip>& strips) {
  double terms = 0;
  for (const Family::Strip& strip : strips) terms += static_cast<double>(strip.terms);
  return terms;
}

Family::Family(Operation operation, const AlgebraPolynomial& p, const AlgebraPolynomial& q,
               const AlgebraExpansion& expansion, Context& context)
    : context_(context), p_(&p), q_(operation == Operation::discriminant ? &p : &q) {
  survey(operation, expansion, false);
}

Family::Family(const AlgebraPolynomial& p, const AlgebraPolynomial& q, std::size_t lowest,
               std::size_t highest, const AlgebraExpansion& expansion, Context& context)
    : context_(context), p_(&p), q_(&q), lowest_(lowest), highest_(highest) {
  survey(Operation::resultant, expansion, true);
}

void Family::survey(Operation operation, const AlgebraExpansion& expansion, bool is_chain) {
  if (algebra().parameters() != q_->algebra().parameters()) {
    throw InvalidInput("P and Q have different numbers of parameters");
  }
  const auto outline_of = [&](const AlgebraPolynomial& a) -> Parts {
    return algebra().parameters() == 0 ? a : own_.emplace_back(without_parameters(a, quota_));
  };
  const Parts p = outline_of(*p_);
  const Parts q = q_ == p_ ? p : outline_of(*q_);
  outline_ = is_chain
                 ? Instance::for_minors(p, q, expansion, minor_degree(support_of(p), support_of(q)))
                 : Instance(operation, p, q, expansion);
  if (outline().exponents.count == 0) return;

  x_step_ = outline().is_shifted() ? 1 : 0;
  for (const AlgebraPolynomial* a : {p_, q_}) {
    for_each_term(*a, outline().terms,
                  [&](const auto&, const Monomial&, std::size_t i, std::size_t) {
                    if (x_step_ != 1) x_step_ = std::gcd(x_step_, i);
                  });
  }
  x_step_ = std::max<std::size_t>(x_step_, 1);
  p_strips_ = strips_of(*p_);
  if (outline().has_second_operand()) q_strips_ = strips_of(*q_);
  if (is_chain) return;
  const auto [p_rows, q_rows] = supports({[](const Monomial&) { return std::int64_t{0}; }});
  is_cut_to_zero_ =
      !(q_rows.empty() ? discriminant_bounds(p_rows) : resultant_bounds(p_rows, q_rows));
}

std::vector<Family::Strip> Family::strips_of(const AlgebraPolynomial& a) const {
  const auto last = static_cast<std::int64_t>(outline().terms) - 1;
  std::vector<Strip> strips;
  for_each_term(a, outline().columns_read,
                [&](const auto&, const Monomial& monomial, std::size_t i, std::size_t j) {
                  quota_.work();
                  const auto index = static_cast<std::int64_t>(j);
                  const auto column = static_cast<std::int64_t>(i / x_step_);
                  if (strips.empty() || strips.back().monomial != &monomial ||
                      strips.back().row.index != index) {
                    quota_.take(3 * sizeof(Strip));
                    strips.push_back({&monomial, {index, column, column}, 0});
                  }
                  Strip& strip = strips.back();
                  strip.row.high = column;
                  ++strip.terms;
                  if (!outline().is_shifted()) return;
                  strip.row = {index, 0, std::min(column, last)};
                  strip.terms = strip.row.high + 1;
                });
  std::ranges::sort(strips, {}, [](const Strip& strip) { return strip.row.index; });
  return strips;
}

void Family::expand() {
  if (is_zero() || !outline().is_shifted()) return;
  const Instance before = outline();
  const bool is_one_operand = q_ == p_;
  const Context::Stage silence(context_, 0);
  const auto expansion_of = [&](const AlgebraPolynomial& a) {
    return &own_.emplace_back(expanded(a, before.at, before.terms, context_, quota_));
  };
  p_ = expansion_of(*p_);
  q_ = is_one_operand ? p_ : expansion_of(*q_);
  survey(before.operation, {before.terms}, before.lacks_rows);
}

MethodCost Family::expansion_cost() const {
  MethodCost cost;
  if (!outline().is_shifted()) return cost;
  const Domain& domain = domain_of(algebra().field());
  const DomainCost numbers = domain.cost(outline(), 1);
  const FieldProfile profile = domain.profile(outline());
  // The operands' numbers are that much shorter than the result's.
  const auto shorter = static_cast<double>(std::max<std::size_t>(outline().m + outline().n, 1));
  const double entry_bytes =
      static_cast<double>(number_bytes(0)) + numbers.coefficient_bits / shorter / 8;
  const auto length = static_cast<double>(std::max(p_->degree_x(), q_->degree_x()) + 1);
  const MethodCost row = product_cost(profile, length, std::log2(length + 1));
  for (const std::vector<Strip>* strips : {&p_strips_, &q_strips_}) {
    for (const Strip& strip : *strips) {
      cost.nanoseconds +=
          std::ceil(numbers.images / shorter) * (5000 + row.nanoseconds) + 500 * length;
      cost.bytes += static_cast<double>(strip.terms * outline().coordinates()) * entry_bytes;
    }
  }
  cost.bytes += row.bytes;
  return cost;
}

std::pair<Support, Support> Family::supports(Weight weight) const {
  quota_.work(p_strips_.size() + q_strips_.size());
  return {weighed(p_strips_, outline().m, weight),
          outline().has_second_operand() ? weighed(q_strips_, outline().n, weight) : Support()};
}

Bounds Family::bounds(Weight weight) const {
  const auto [p, q] = supports(weight);
  if (outline().lacks_rows) return {0, minor_degree(p, q)};
  return (q.empty() ? discriminant_bounds(p) : resultant_bounds(p, q)).value_or(Bounds());
}

// If y has the weight w and P the degree d, the entry of y^a P at y^c has degree d + w (a - c) at
// most. The sum over a minor is convex in the index, so it is greatest at an end of the range.
std::size_t Family::minor_degree(const Support& p, const Support& q) const {
  using Long = __int128_t;
  const auto below = [](Long count) { return count * (count - 1) / 2; };
  Long least = unreachable_degree;
  for (const Long w : {0, 1}) {
    const auto degree = [w](const Support& rows) {
      Long most = 0;
      for (const RowSupport& row : rows) most = std::max(most, row.high + w * row.index);
      return most;
    };
    const auto of_index = [&](Long j) {
      const Long p_rows = q.back().index - j;
      const Long q_rows = p.back().index - j;
      const Long columns = below(p_rows + q_rows + j) - below(j + 1);
      return p_rows * degree(p) + q_rows * degree(q) +
             w * (below(p_rows) + below(q_rows) - columns);
    };
    least = std::min(least, std::max({of_index(lowest_), of_index(highest_), Long{0}}));
  }
  return static_cast<std::size_t>(least);
}

}  // namespace truncres::detail
