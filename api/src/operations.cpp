#include "operations.hpp"

#include <algorithm>
#include <array>

#include "input/input.hpp"

namespace truncres::api {
namespace {

template <auto Compute>
Result of_pair(const Input& input, const Control& control) {
  return Compute(input.first(), input.second(), input.expansion, control);
}

Result of_p_alone(const Input& input, const Control& control) {
  return discriminant(input.first(), input.expansion, control);
}

constexpr Computation resultants{truncres::Operation::resultant, of_pair<resultant>};
constexpr Computation discriminants{truncres::Operation::discriminant, of_p_alone};
constexpr Computation leading_terms{truncres::Operation::leading_term, of_pair<leading_term>};
constexpr Computation pseudo_inverses{truncres::Operation::pseudo_inverse, of_pair<pseudo_inverse>};

constexpr std::array<OperationInfo, 5> table{{
    {"resultant", "The resultant of P and Q in y, as a series in x", true, &resultants},
    {"discriminant", "The discriminant of P in y, as a series in x", false, &discriminants},
    {"leading-term", "The first non-zero term of the resultant", true, &leading_terms},
    {"pseudo-inverse", "The least t, and U and V, with UP + VQ = x^t mod x^(t+1)", true,
     &pseudo_inverses},
    {"inspect", "How the input is read and what it would cost, without computing", true, nullptr},
}};

}  // namespace

std::span<const OperationInfo> operations() { return table; }

const OperationInfo* find_operation(std::string_view name) {
  const auto* row = std::find_if(table.begin(), table.end(),
                                 [name](const OperationInfo& entry) { return entry.name == name; });
  return row == table.end() ? nullptr : row;
}

}  // namespace truncres::api
