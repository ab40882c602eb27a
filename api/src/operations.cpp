#include "operations.hpp"

#include <algorithm>
#include <array>

#include "input/input.hpp"

namespace truncres::api {
namespace {

Computed series_of(const Input& input, const Control& control) {
  SparseSeries series = sparse_series(input.subject->computation->kind, input.first(),
                                      input.second(), input.expansion, control);
  const std::string_view method = series.method;
  return {std::move(series), method};
}

Computed leading_term_of(const Input& input, const Control& control) {
  SparseSeries series = sparse_series(Operation::leading_term, input.first(), input.second(),
                                      input.expansion, control);
  std::optional<LeadingTerm> first;
  for (Term& term : series.terms) first = {term.x_exponent, std::move(term.coefficient)};
  return {std::move(first), series.method};
}

Computed pseudo_inverse_of(const Input& input, const Control& control) {
  return {pseudo_inverse(input.first(), input.second(), input.expansion, control), {}};
}

constexpr Computation resultants{Operation::resultant, series_of};
constexpr Computation discriminants{Operation::discriminant, series_of};
constexpr Computation leading_terms{Operation::leading_term, leading_term_of};
constexpr Computation pseudo_inverses{Operation::pseudo_inverse, pseudo_inverse_of};

constexpr std::array<OperationInfo, 5> table{{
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
