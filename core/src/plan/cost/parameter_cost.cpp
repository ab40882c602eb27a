#include "plan/cost/parameter_cost.hpp"

#include <cmath>

#include "method/evaluation/lower_set.hpp"

namespace truncres::detail {

MethodCost expansion_cost(const Family& family, const DomainCost& domain) {
  const Instance& instance = family.instance();
  if (!instance.is_shifted) return {};
  // Over a number field, the operands' numbers are that much shorter than the result's.
  const bool grows = instance.inputs.domain() == Domain::number_field;
  const double digits =
      domain.coefficient_bits / 8 / (grows ? real(instance.m + instance.n + 1) : 1);
  const double coordinates = real(instance.inputs.coordinates());
  double length = 1;
  for (const Support* support : {&instance.p_support, &instance.q_support}) {
    for (const RowSupport& row : *support) length = std::max(length, real(row.high + 1));
  }
  // Each halving of a row takes a product by Kronecker substitution.
  const double packed_bytes = 2 * coordinates * length * (2 * digits + 4);
  const double strips = real(family.p_strips().size() + family.q_strips().size());
  const double terms = coordinates * (terms_in(family.p_strips()) + terms_in(family.q_strips()));
  return {strips *
              (5000 + 1000 * coordinates * length + 20 * packed_bytes * std::log2(1 + length / 16)),
          (3 * terms + 8 * coordinates * length) * (160 + digits) + 8 * packed_bytes};
}

MethodCost substituted_series_cost(const Family& family, const ResultShape& shape,
                                   const Outline& outline, const SeriesPlan& plan,
                                   double operand_bytes) {
  const DomainCost& domain = plan.domain;
  const MethodCost& image = plan.image.cost;
  const double coordinates = real(family.instance().inputs.coordinates());
  const double slots = real(outline.exponents.count);
  const double filled = std::min(slots, shape.monomials);
  const double threads = family.context().threads();
  // The new operands have long rows, and in a small field they are often singular.
  const double excess =
      domain.profile.characteristic < outline.terms && plan.image.method == Method::series ? 4
                                                                                           : 1.5;
  return {excess * domain.images * image.nanoseconds + domain.overhead(filled).nanoseconds +
              operand_bytes + 80 * coordinates * slots,
          working_bytes(image.bytes, domain.images, threads) + operand_bytes +
              domain.overhead(slots).bytes + (slots - filled) * coordinates * term_bytes(1),
          std::min(image.singular_bytes, image.bytes) * std::min(domain.images, threads)};
}

MethodCost infeasible_cost(const Family& family, double length) {
  return {1e6 * length, 1e3 * real(family.instance().inputs.coordinates()) * length};
}

MethodCost grid_image_cost(const Family& family, const GridAxes& axes, const FieldProfile& field) {
  constexpr double call_nanoseconds = 20;
  const Outline& outline = family.instance();
  const auto m = static_cast<double>(outline.m);
  const auto n = static_cast<double>(outline.n);
  const auto dimension = static_cast<double>(axes.degrees.size());
  const double points = most_tuples(axes.degrees, axes.total);
  const double slice = most_tuples(std::span(axes.degrees).subspan(1), axes.total);
  const auto first_degree = static_cast<double>(axes.degrees[0]);
  const double terms =
      terms_in(family.p_strips()) +
      terms_in(outline.has_second_operand() ? family.q_strips() : family.p_strips());
  const double layers =
      std::min(terms, (m + n + 2) * (first_degree / std::max({m, n, 1.0}) / 2 + 1));

  double products =
      points * (layers + m * n / 2 + 7 * (m + n) + 30) + slice * terms * (1 + dimension);
  double calls = 10 * terms + layers * (first_degree + points / longest_batch);
  for (const std::size_t degree : axes.degrees) {
    products += points * 2 * static_cast<double>(degree) / (dimension + 1);
    calls += static_cast<double>(degree * degree);
  }
  const double product_nanoseconds = 1.5 * field.lane_nanoseconds;
  return {
      10000 + products * product_nanoseconds + calls * call_nanoseconds + 4 * dimension * points,
      8 * field.element_words() *
          (4 * points + (layers + 2) * slice + (m + n + 16) * longest_batch)};
}

MethodCost grid_cost(const Family& family, const ResultShape& shape, const GridAxes& axes,
                     const DomainCost& domain, const MethodCost& image) {
  const double points = most_tuples(axes.degrees, axes.total);
  const double dimension = real(axes.degrees.size());
  const double slots = points * real(family.instance().inputs.coordinates());
  const double terms = terms_in(family.p_strips()) + terms_in(family.q_strips());
  return {domain.images * image.nanoseconds + domain.overhead(shape.monomials).nanoseconds +
              15 * dimension * points + 80 * slots + 600 * terms,
          working_bytes(image.bytes + std::min(8 * points * domain.images, 0x1p20), domain.images,
                        family.context().threads()) +
              domain.overhead(points).bytes + (16 + 6 * dimension) * points +
              (slots - std::min(slots, shape.monomials)) * empty_term_bytes + 600 * terms};
}

}  // namespace truncres::detail
