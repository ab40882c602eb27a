#include "plan/parameters/family.hpp"

#include <numeric>

#include "poly/polynomials.hpp"
#include "poly/sparse/to_dense.hpp"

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

Family::Family(Instance instance, Context& context)
    : instance_(std::move(instance)), context_(context) {
  survey();
}

void Family::survey() {
  if (instance_.exponents.count == 0) return;
  const Inputs& inputs = instance_.inputs;
  x_step_ = instance_.is_shifted ? 1 : 0;
  for (const Input* a : {&inputs.p, &inputs.last()}) {
    a->parts.for_each_term(instance_.terms, [&](const auto&, const Monomial&, std::size_t i, auto) {
      if (x_step_ != 1) x_step_ = std::gcd(x_step_, i);
    });
  }
  x_step_ = std::max<std::size_t>(x_step_, 1);
  p_strips_ = strips_of(inputs.p.parts);
  if (inputs.q) q_strips_ = strips_of(inputs.q->parts);
  const auto [p_rows, q_rows] = supports({[](const Monomial&) { return std::int64_t{0}; }});
  is_cut_to_zero_ = !instance_.bounds(p_rows, q_rows);
}

std::vector<Family::Strip> Family::strips_of(const Parts& a) const {
  const auto last = static_cast<std::int64_t>(instance_.terms) - 1;
  std::vector<Strip> strips;
  a.for_each_term(instance_.columns_read, [&](const auto&, const Monomial& monomial, std::size_t i,
                                              std::size_t j) {
    quota_.work();
    const auto index = static_cast<std::int64_t>(j);
    const auto column = static_cast<std::int64_t>(i / x_step_);
    if (strips.empty() || strips.back().monomial != &monomial || strips.back().row.index != index) {
      quota_.take(3 * sizeof(Strip));
      strips.push_back({&monomial, {index, column, column}, 0});
    }
    Strip& strip = strips.back();
    strip.row.high = column;
    ++strip.terms;
    if (!instance_.is_shifted) return;
    strip.row = {index, 0, std::min(column, last)};
    strip.terms = strip.row.high + 1;
  });
  std::ranges::sort(strips, {}, [](const Strip& strip) { return strip.row.index; });
  return strips;
}

void Family::expand() {
  if (is_zero() || !instance_.is_shifted) return;
  const std::size_t terms = instance_.terms;
  const auto expansion_of = [&](const Input& a) -> Input {
    AlgebraPolynomial& moved =
        expanded_.emplace_back(shift(a.parts, Variable::x, instance_.inputs.at, quota_, terms));
    if (std::cmp_less(moved.degree_y(), a.degree)) {
      // Any leading coefficient that is zero modulo x^terms keeps the formal degree.
      quota_.take(terms * (a.parts.field().is_word_size() ? sizeof(Word) : number_bytes(0)) +
                  a.degree * sparse::row_overhead);
      moved.add_term({1, Monomial(algebra().names()), terms, a.degree});
    }
    return {moved};
  };
  const std::optional<Input>& q = instance_.inputs.q;
  instance_ = Instance(
      instance_, {expansion_of(instance_.inputs.p), q ? std::optional(expansion_of(*q)) : q, {}},
      terms);
  survey();
}

std::pair<Support, Support> Family::supports(Weight weight) const {
  quota_.work(p_strips_.size() + q_strips_.size());
  return {weighed(p_strips_, instance_.m, weight),
          instance_.has_second_operand() ? weighed(q_strips_, instance_.n, weight) : Support()};
}

Bounds Family::bounds(Weight weight) const {
  const auto [p, q] = supports(weight);
  return instance_.bounds(p, q).value_or(Bounds());
}

}  // namespace truncres::detail
