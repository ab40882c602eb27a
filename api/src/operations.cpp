#include "operations.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "input/input.hpp"

namespace truncres::api {
namespace {

using std::chrono::nanoseconds;

template <Operation operation>
Estimate estimate_of(const Input& input, nanoseconds effort, const Control& control) {
  return estimate_by_trial(operation, input.first(), input.second(), input.expansion, effort,
                           control);
}

template <class Answer>
Computed with_method(Answer answer) {
  const std::string_view method = answer.method;
  return {std::move(answer), method};
}

Computed resultant_of(const Input& input, const Control& control) {
  return with_method(resultant(input.first(), input.second(), input.expansion, control));
}

Computed discriminant_of(const Input& input, const Control& control) {
  return with_method(discriminant(input.first(), input.expansion, control));
}

Computed leading_term_of(const Input& input, const Control& control) {
  AlgebraSeries series = leading_term(input.first(), input.second(), input.expansion, control);
  const std::string_view method = series.method;
  return {Leading{std::move(series)}, method};
}

Computed pseudo_inverse_of(const Input& input, const Control& control) {
  return {pseudo_inverse(input.first(), input.second(), input.expansion, control), {}};
}

Estimate estimate_of_multiplicity(const Input& input, nanoseconds, const Control& control) {
  return estimate_multiplicity(input.first(), input.q ? &input.second() : nullptr, input.point,
                               control);
}

Computed multiplicity_of(const Input& input, const Control& control) {
  return with_method(input.q ? multiplicity(input.first(), input.second(), input.point, control)
                             : milnor_number(input.first(), input.point, control));
}

Estimate estimate_of_subresultants(const Input& input, nanoseconds effort, const Control& control) {
  return estimate_subresultants(input.first(), input.second(), input.index, input.expansion, effort,
                                control);
}

Computed subresultants_of(const Input& input, const Control& control) {
  return with_method(
      subresultants(input.first(), input.second(), input.index, input.expansion, control));
}

constexpr Computation resultants{estimate_of<Operation::resultant>, resultant_of};
constexpr Computation discriminants{estimate_of<Operation::discriminant>, discriminant_of};
constexpr Computation leading_terms{estimate_of<Operation::leading_term>, leading_term_of};
constexpr Computation pseudo_inverses{estimate_of<Operation::pseudo_inverse>, pseudo_inverse_of};
constexpr Computation multiplicities{estimate_of_multiplicity, multiplicity_of};
constexpr Computation chains{estimate_of_subresultants, subresultants_of};

constexpr std::array<OperationInfo, 7> table{{
    {.name = "resultant",
     .summary = "The resultant of P and Q in y, as a series in x",
     .computation = &resultants},
    {.name = "discriminant",
     .summary = "The discriminant of P in y, as a series in x",
     .takes_q = false,
     .needs_q = false,
     .computation = &discriminants},
    {.name = "leading-term",
     .summary = "The first non-zero term of the resultant",
     .computation = &leading_terms},
    {.name = "pseudo-inverse",
     .summary = "The least t, and U and V, with UP + VQ = x^t mod x^(t+1)",
     .needs_field = true,
     .computation = &pseudo_inverses},
    {.name = "multiplicity",
     .summary = "How often the curves meet at a point; without Q, the Milnor number",
     .needs_q = false,
     .takes_expansion = false,
     .takes_point = true,
     .needs_field = true,
     .computation = &multiplicities},
    {.name = "subresultants",
     .summary = "The subresultants of P and Q in y, with coefficients as series in x",
     .takes_index = true,
     .computation = &chains},
    {.name = "inspect",
     .summary = "How the input is read and what it would cost, without computing",
     .needs_q = false,
     .takes_point = true,
     .takes_index = true},
}};

}  // namespace

std::span<const OperationInfo> operations() { return table; }

const OperationInfo* find_operation(std::string_view name) {
  const auto* row = std::find_if(table.begin(), table.end(),
                                 [name](const OperationInfo& entry) { return entry.name == name; });
  return row == table.end() ? nullptr : row;
}

}  // namespace truncres::api
