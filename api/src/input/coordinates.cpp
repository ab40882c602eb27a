#include "input/coordinates.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <string>
#include <utility>

#include "api/problem.hpp"
#include "input/members.hpp"
#include "input/part_collector.hpp"

namespace truncres::api {
namespace {

template <class Visit>
void for_each_side(Input& input, Visit visit) {
  within(Member::p, [&] { visit(input.p); });
  if (input.q) within(Member::q, [&] { visit(*input.q); });
}

template <class Visit>
void for_each_term(const Side& side, Quota& quota, Visit visit) {
  text::for_each_coefficient(side.operand.polynomial, text::Order::rising, quota,
                             [&](text::Coefficient terms) { std::ranges::for_each(terms, visit); });
}

/// The exponents of the parameters, which follow that of the generator.
std::span<const std::uint32_t> parameter_exponents(const AlgebraTerm& term, const Input& input) {
  return std::span(term.monomial).last(input.names.parameters.size());
}

/// Rebuilds the operands over their field alone. `place` gives a term its exponents of x and y.
template <class Scalars, class Place>
void rebuild_with(Input& input, Quota& quota, Place place) {
  text::Scope scope(input.algebra().with_parameters(0), text::Names{}, 0);
  const Scalars scalars(scope.algebra.field(), quota);
  for_each_side(input, [&](Side& side) {
    PartCollector<Scalars> parts(scalars, scope);
    typename PartCollector<Scalars>::Term moved;
    for_each_term(side, quota, [&](const AlgebraTerm& term) {
      const auto [x, y] = place(term);
      moved.x = quota.checked_degree(x);
      moved.y = quota.checked_degree(y);
      scalars.assign(moved.coefficient, term.coefficient);
      Monomial power_of_generator = term.monomial;
      power_of_generator.resize(scope.algebra.names());
      parts.add(power_of_generator, moved);
    });
    quota.give_back(std::exchange(side.operand, parts.finish()).bytes);
  });
  input.names.parameters.clear();
}

template <class Place>
void rebuild(Input& input, Quota& quota, Place place) {
  input.field().is_word_size() ? rebuild_with<text::WordScalars>(input, quota, place)
                               : rebuild_with<text::GmpScalars>(input, quota, place);
}

[[noreturn]] void refuse_name(const Input& input, const std::string& name) {
  const text::AlgebraNames& names = input.names;
  throw Problem(problems::invalid_request,
                std::string(input.subject->name) + " needs a field, and the unknowns are " +
                    text::quote(names.variable) + " and " + text::quote(names.eliminate) +
                    "; give " + text::quote(name) + " a value");
}

/// Refuses a side unless it is a projective curve without the line on which `name` is zero.
void check_projective(const Side& side, const Input& input, const std::string& name, Quota& quota) {
  std::optional<std::size_t> degree;
  bool has_term_without_name = false;
  for_each_term(side, quota, [&](const AlgebraTerm& term) {
    const std::span<const std::uint32_t> rest = parameter_exponents(term, input);
    const std::size_t total =
        std::accumulate(rest.begin(), rest.end(), term.x_exponent + term.y_exponent);
    if (total != degree.value_or(total)) refuse_name(input, name);
    degree = total;
    has_term_without_name |= rest.back() == 0;
  });
  if (!degree || has_term_without_name) return;
  throw Problem(problems::invalid_request,
                {"it is divisible by " + text::quote(name) +
                     ", so the curve holds the line at infinity; divide by that name",
                 {{"to set another name to 1", {Change::give("variables")}}}});
}

}  // namespace

bool place_in_plane(Input& input, bool is_y_free, Quota& quota) {
  const std::vector<std::string> others = input.names.parameters;
  if (others.empty()) return false;
  if (is_y_free) input.names.eliminate = others.front();
  const std::size_t spare = others.size() - (is_y_free ? 1 : 0);
  if (spare > 1) within(Member::p, [&] { refuse_name(input, others.back()); });
  if (spare == 1) {
    for_each_side(input, [&](Side& side) { check_projective(side, input, others.back(), quota); });
    input.warnings.push_back("the text is homogeneous, so it was read as projective, with " +
                             others.back() + " = 1");
  }
  rebuild(input, quota, [&](const AlgebraTerm& term) {
    return std::pair<std::size_t, std::size_t>(
        term.x_exponent, is_y_free ? parameter_exponents(term, input).front() : term.y_exponent);
  });
  return spare == 1;
}

void place_on_line(Input& input, bool is_x_free, Quota& quota) {
  text::AlgebraNames& names = input.names;
  const bool has_y = input.first().degree_y() > 0;
  if (!names.parameters.empty() || (has_y && (!is_x_free || input.first().degree_x() > 0))) {
    const std::string& second =
        names.parameters.empty() ? names.eliminate : names.parameters.back();
    throw Problem(problems::invalid_request,
                  std::string(input.subject->name) +
                      " needs a polynomial in one name, over a field; give " + text::quote(second) +
                      " a value",
                  pointer_to(Member::p));
  }
  if (!has_y) return;
  rebuild(input, quota,
          [](const AlgebraTerm& term) { return std::pair(term.y_exponent, term.x_exponent); });
  std::swap(names.variable, names.eliminate);
}

}  // namespace truncres::api
