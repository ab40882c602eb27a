#include "domains/instance.hpp"

#include <algorithm>

namespace truncres::detail {
namespace {

// Past anything that could be computed, and small enough to double.
constexpr std::size_t unreachable_degree = std::size_t{1} << 60;
constexpr std::size_t most_terms = std::size_t{1} << 31;

struct Degrees {
  DoubleWord in_x = 0;
  DoubleWord total = 0;
};

Degrees degrees(const Polynomial& a) {
  Degrees result;
  for (std::ptrdiff_t j = 0; j <= a.degree_y(); ++j) {
    const std::ptrdiff_t degree = a.row_degree(j);
    if (degree < 0) continue;
    result.in_x = std::max<DoubleWord>(result.in_x, degree);
    result.total = std::max<DoubleWord>(result.total, degree + j);
  }
  return result;
}

/// Each term of the Sylvester determinant has n factors from P and m from Q, whose powers of y add
/// up to m n.
std::size_t bound_degree(const Instance& instance) {
  const DoubleWord m = instance.m;
  const DoubleWord n = instance.n;
  const Degrees p = degrees(instance.p);
  const Degrees q =
      instance.has_second_operand() ? degrees(instance.q) : Degrees{p.in_x, p.total - 1};
  DoubleWord by_x = n * p.in_x + m * q.in_x;
  DoubleWord by_total = n * p.total + m * q.total - m * n;
  if (!instance.has_second_operand()) {
    by_x -= p.in_x;
    by_total -= instance.p.row_degree(instance.m);
  }
  return static_cast<std::size_t>(std::min({by_x, by_total, DoubleWord{unreachable_degree}}));
}

const Domain& domain_of(const Instance& instance) {
  return instance.p.field().is_rational() ? rational_domain : prime_field_domain;
}

}  // namespace

Instance::Instance(Operation which, const Polynomial& first, const Polynomial& second,
                   const Expansion& expansion)
    : operation(which),
      p(first),
      q(has_second_operand() ? second : first),
      k(expansion.k),
      at(p.field().reduce(expansion.at)) {
  if (p.field() != q.field()) throw InvalidInput("P and Q lie over different fields");
  if (k == 0) throw InvalidInput("k must be at least 1");
  if (!has_second_operand() && p.degree_y() < 1) {
    throw InvalidInput("a discriminant needs degree at least 1 in the eliminated variable");
  }
  vanishes = p.degree_y() < 0 || q.degree_y() < 0;
  if (vanishes) return;
  m = p.degree_y();
  n = has_second_operand() ? q.degree_y() : m - 1;
  degree_bound = bound_degree(*this);
  terms = std::min(k.value_or(unreachable_degree), degree_bound + 1);
  columns_read = at != 0                                  ? unreachable_degree
                 : operation == Operation::pseudo_inverse ? 2 * terms
                                                          : terms;
}

Series solve_series(const Instance& instance, Context& context) {
  const std::size_t length = instance.k.value_or(instance.terms);
  const Charge charge(context.memory(), length, number_bytes(0));
  if (length > most_terms) throw MemoryLimitExceeded(length * number_bytes(0));

  Series series;
  std::vector<mpq_class>& coefficients = series.coefficients;
  coefficients.reserve(length);
  while (coefficients.size() < length) {
    if (coefficients.size() % 4096 == 4095) context.checkpoint();
    coefficients.emplace_back();
  }
  if (!instance.vanishes)
    domain_of(instance).series(instance, context, {coefficients.data(), instance.terms});
  const auto first = std::find_if(coefficients.begin(), coefficients.end(),
                                  [](const mpq_class& c) { return sgn(c) != 0; });
  if (first != coefficients.end()) series.valuation = first - coefficients.begin();
  series.exact = instance.vanishes || instance.terms > instance.degree_bound;
  while (!instance.k && !coefficients.empty() && coefficients.back() == 0) coefficients.pop_back();
  context.finish();
  return series;
}

std::optional<LeadingTerm> solve_leading_term(const Instance& instance, Context& context) {
  auto result =
      instance.vanishes ? std::nullopt : domain_of(instance).leading_term(instance, context);
  context.finish();
  return result;
}

std::optional<PseudoInverse> solve_pseudo_inverse(const Instance& instance, Context& context) {
  auto result =
      instance.vanishes ? std::nullopt : domain_of(instance).pseudo_inverse(instance, context);
  context.finish();
  return result;
}

}  // namespace truncres::detail
