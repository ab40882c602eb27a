#include "plan/parameters/result_shape.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "poly/sparse/product.hpp"

namespace truncres::detail {
namespace {

/// Counts stop here, far past anything that can be held, so that their products stay finite.
constexpr double countless = 1e30;

/// Entry w is the number of ways to choose `count` terms, with repeats, whose powers of y sum to w.
std::vector<double> choices_by_weight(const std::vector<Family::Strip>& strips, std::size_t count,
                                      std::size_t heaviest) {
  std::vector<std::vector<double>> ways(count + 1, std::vector<double>(heaviest + 1));
  ways[0][0] = 1;
  for (const Family::Strip& strip : strips) {
    const auto j = static_cast<std::size_t>(strip.row.index);
    for (std::size_t term = 0; term < strip.terms; ++term) {
      for (std::size_t chosen = 1; chosen <= count; ++chosen) {
        for (std::size_t w = j; w <= heaviest; ++w) ways[chosen][w] += ways[chosen - 1][w - j];
      }
    }
  }
  return std::move(ways[count]);
}

/// A resultant is a sum of products of n terms of P and m of Q, and a discriminant one of products
/// of 2 m - 2 terms of P. In both, the powers of y of those terms sum to m n.
double isobaric_products(const Family& family) {
  constexpr double most_steps = 2e5;
  const Outline& outline = family.instance();
  const std::size_t of_p =
      (outline.has_second_operand() ? outline.n : 2 * outline.n) - outline.range().lowest;
  const std::size_t of_q = outline.has_second_operand() ? outline.m - outline.range().lowest : 0;
  const std::size_t weight = outline.m * outline.n;
  const double steps = (terms_in(family.p_strips()) + terms_in(family.q_strips()) + 1) *
                       static_cast<double>(of_p + of_q) * (static_cast<double>(weight) + 1);
  if (outline.indices || steps > most_steps) return products_of_terms(family, of_p, of_q);
  const std::vector<double> p = choices_by_weight(family.p_strips(), of_p, weight);
  const std::vector<double> q = choices_by_weight(family.q_strips(), of_q, weight);
  return std::inner_product(p.begin(), p.end(), q.rbegin(), 0.0);
}

}  // namespace

ResultShape::ResultShape(const Family& family) : names_(family.algebra().names()) {
  const Bounds in_x = family.bounds({[](const Monomial&) { return std::int64_t{0}; }, 1});
  x = {0, family.x_step(), in_x.valuation, in_x.degree};
  columns = std::min<std::size_t>((family.instance().terms - 1) / x.step, x.last) + 1;

  for (std::size_t name = names_ - family.algebra().parameters(); name < names_; ++name) {
    std::uint32_t step = 0;
    for (const auto* strips : {&family.p_strips(), &family.q_strips()}) {
      for (const Family::Strip& strip : *strips) {
        if (step != 1) step = std::gcd(step, (*strip.monomial)[name]);
      }
    }
    if (step == 0) continue;
    const Bounds bounds =
        family.bounds({[&](const Monomial& e) { return std::int64_t{e[name] / step}; }});
    parameters.push_back({name, step, bounds.valuation, bounds.degree});
  }
  find_implied(family);

  const auto sum_of_multiples = [&](const Monomial& monomial) {
    std::int64_t sum = 0;
    for (const Range& range : parameters)
      sum += static_cast<std::int64_t>(monomial[range.name] / range.step);
    return sum;
  };
  total = family.bounds({sum_of_multiples, 1}).degree;
  const auto simplex = [](std::size_t names, std::uint64_t degree) {
    return sparse::multiset_count(static_cast<double>(names + 1), static_cast<double>(degree));
  };
  double box = 1;
  for (const Range& range : parameters) box = std::min(box * range.count(), countless);
  box = std::min(box, simplex(parameters.size(), family.bounds({sum_of_multiples}).degree));
  monomials =
      std::min({box * static_cast<double>(columns - std::min<std::size_t>(x.first, columns)),
                simplex(parameters.size() + 1, total), isobaric_products(family)});
  monomials = std::round(monomials);
}

void ResultShape::find_implied(const Family& family) {
  if (parameters.empty()) return;
  const auto degree = [&](const Monomial& monomial) {
    std::int64_t sum = 0;
    for (const Range& range : parameters) sum += monomial[range.name];
    return sum;
  };
  for (const bool counts_x : {false, true}) {
    const Bounds bounds = family.bounds({degree, counts_x ? static_cast<std::int64_t>(x.step) : 0});
    if (bounds.valuation != bounds.degree || bounds.degree == unreachable_degree) continue;
    const auto widest = std::ranges::max_element(parameters, {}, &Range::count);
    implied = {widest->name, bounds.degree, counts_x};
    parameters.erase(widest);
    return;
  }
}

void ResultShape::place(AlgebraTerm& term, std::span<const std::uint64_t> multiples) const {
  const auto set = [&](std::size_t name, DoubleWord exponent) {
    if (exponent >> 32 != 0) throw InvalidInput("an exponent of the result is 2^32 or more");
    return term.monomial[name] = static_cast<std::uint32_t>(exponent);
  };
  term.monomial.resize(names_);
  std::uint64_t degree = 0;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    degree += set(parameters[i].name, DoubleWord{multiples[i]} * parameters[i].step);
  }
  if (implied)
    set(implied->name, implied->degree - degree - (implied->counts_x ? term.x_exponent : 0));
}

double products_of_terms(const Family& family, std::size_t of_p, std::size_t of_q) {
  const auto choices = [](const std::vector<Family::Strip>& strips, std::size_t count) {
    return std::min(
        sparse::multiset_count(std::max(terms_in(strips), 1.0), static_cast<double>(count)),
        countless);
  };
  return choices(family.p_strips(), of_p) * choices(family.q_strips(), of_q);
}

}  // namespace truncres::detail
