#include "operations.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "input/input.hpp"
#include "input/members.hpp"
#include "output/elimination.hpp"
#include "output/factors.hpp"
#include "output/solutions.hpp"

namespace truncres::api {
namespace {

using std::chrono::nanoseconds;

template <Operation operation>
Estimate estimate_of(const Input& input, nanoseconds effort, const Control& control) {
  return estimate_by_trial(operation, input.first(), input.second(), input.expansion, effort,
                           control);
}

/// For an answer that names its method.
template <class Answer>
Computed computed(std::unique_ptr<Result> (*wrap)(Answer), Answer answer) {
  const std::string_view method = answer.method;
  return {wrap(std::move(answer)), method};
}

constexpr Computation resultants{
    estimate_of<Operation::resultant>, [](const Input& input, const Control& control) {
      return computed(series_result,
                      resultant(input.first(), input.second(), input.expansion, control));
    }};

constexpr Computation discriminants{
    estimate_of<Operation::discriminant>, [](const Input& input, const Control& control) {
      return computed(series_result, discriminant(input.first(), input.expansion, control));
    }};

constexpr Computation leading_terms{
    estimate_of<Operation::leading_term>, [](const Input& input, const Control& control) {
      return computed(leading_term_result,
                      leading_term(input.first(), input.second(), input.expansion, control));
    }};

constexpr Computation pseudo_inverses{
    estimate_of<Operation::pseudo_inverse>, [](const Input& input, const Control& control) {
      return Computed{pseudo_inverse_result(
          pseudo_inverse(input.first(), input.second(), input.expansion, control))};
    }};

constexpr Computation multiplicities{
    [](const Input& input, nanoseconds, const Control& control) {
      return estimate_multiplicity(input.first(), input.q ? &input.second() : nullptr, input.point,
                                   control);
    },
    [](const Input& input, const Control& control) {
      return computed(multiplicity_result,
                      input.q ? multiplicity(input.first(), input.second(), input.point, control)
                              : milnor_number(input.first(), input.point, control));
    }};

/// The most coefficients that subresultants can list, if no row has more than `terms`.
std::size_t listed_in_chain(const Input& input, std::size_t terms) {
  const std::ptrdiff_t m = input.first().degree_y();
  const std::ptrdiff_t n = input.second().degree_y();
  const auto p_width = static_cast<double>(input.first().degree_x());
  const auto q_width = static_cast<double>(input.second().degree_x());
  double count = 0;
  for (std::ptrdiff_t j = 0; j < std::min(m, n); ++j) {
    if (input.index && std::cmp_not_equal(*input.index, j)) continue;
    const double degree =
        static_cast<double>(n - j) * p_width + static_cast<double>(m - j) * q_width;
    count += static_cast<double>(j + 1) * std::clamp(static_cast<double>(terms), 1.0, degree + 1);
  }
  return text::saturate(count);
}

constexpr Computation chains{
    [](const Input& input, nanoseconds effort, const Control& control) {
      Estimate work = estimate_subresultants(input.first(), input.second(), input.index,
                                             input.expansion, effort, control);
      work.terms = listed_in_chain(input, work.terms);
      return work;
    },
    [](const Input& input, const Control& control) {
      return computed(subresultants_result, subresultants(input.first(), input.second(),
                                                          input.index, input.expansion, control));
    }};

/// Only the solver knows whether a generator is real, so its refusal of real points gets a pointer.
template <class Solve>
Computed listing(const Input& input, Solve solve) {
  const bool may_refuse =
      input.algebra().has_generator() && (input.solving.box || input.solving.over == Over::real);
  return {solutions_result(
      may_refuse ? within(input.solving.box ? Member::box : Member::over, solve) : solve())};
}

constexpr Computation systems{
    [](const Input& input, nanoseconds, const Control& control) {
      return estimate_solve(input.first(), input.second(), input.solving, control);
    },
    [](const Input& input, const Control& control) {
      return listing(input,
                     [&] { return solve(input.first(), input.second(), input.solving, control); });
    }};

constexpr Computation equations{
    [](const Input& input, nanoseconds, const Control& control) {
      return estimate_roots(input.first(), input.solving, control);
    },
    [](const Input& input, const Control& control) {
      return listing(input, [&] { return roots(input.first(), input.solving, control); });
    }};

constexpr Computation factorisations{
    [](const Input& input, nanoseconds, const Control& control) {
      return estimate_factor(input.first(), control);
    },
    [](const Input& input, const Control& control) {
      return Computed{factors_result(factor(input.first(), control))};
    }};

constexpr Computation gcds{
    [](const Input& input, nanoseconds, const Control& control) {
      return estimate_gcd(input.first(), input.second(), control);
    },
    [](const Input& input, const Control& control) {
      return Computed{gcd_result(gcd(input.first(), input.second(), control))};
    }};

constexpr std::string_view pair_examples =
    "'y^2-x^3' 'y^2+x*y+x^2' -k 7\n"
    "@p.txt @q.txt -p '2^61-1' --at 1/2\n"
    "@p.txt @q.txt -p 2 --extension 'a^8+a^4+a^3+a+1'";

constexpr auto table = std::to_array<OperationInfo>({
    {.name = "solve",
     .summary = "The common points of two curves, with their multiplicities",
     .result = "Solutions",
     .rings = Rings::fields,
     .naming = Naming::plane,
     .members = {Member::over, Member::digits, Member::box, Member::orbits, Member::projective,
                 Member::embedding},
     .examples = "'x^2+y^2=1' 'y=x^3' --over real --digits 50\n"
                 "'y^2-x^3' 'y^2+x*y+x^2' --orbits\n@p.txt @q.txt -p '2^255-19'",
     .edition = 3,
     .may_abort = true,
     .computation = &systems},
    {.name = "roots",
     .summary = "The roots of a polynomial in one name, with their multiplicities",
     .result = "Roots",
     .operands = Operands::one,
     .rings = Rings::fields,
     .naming = Naming::line,
     .members = {Member::over, Member::digits, Member::box, Member::orbits, Member::embedding},
     .examples = "'x^5-x-1'\n'x^5-x-1' --box 0,inf --digits 1000\n'x^2+1' -p 13",
     .edition = 3,
     .may_abort = true,
     .computation = &equations},
    {.name = "factor",
     .summary = "The irreducible factors of a polynomial",
     .result = "Factors",
     .operands = Operands::one,
     .rings = Rings::fields_with_parameters,
     .naming = Naming::any,
     .examples = "'x^4-y^4'\n'x^4-y^4' --extension 'i^2+1'\n@p.txt -p 2",
     .edition = 3,
     .may_abort = true,
     .computation = &factorisations},
    {.name = "gcd",
     .summary = "The greatest common divisor of two polynomials",
     .result = "Gcd",
     .rings = Rings::fields_with_parameters,
     .naming = Naming::any,
     .examples = "'x^4-y^4' 'x^6-y^6'\n@p.txt @q.txt -p 2",
     .edition = 3,
     .may_abort = true,
     .computation = &gcds},
    {.name = "resultant",
     .summary = "The resultant of P and Q in y, as a series in x",
     .result = "Series",
     .members = {Member::k, Member::at},
     .examples = pair_examples,
     .computation = &resultants},
    {.name = "discriminant",
     .summary = "The discriminant of P in y, as a series in x",
     .result = "Series",
     .operands = Operands::one,
     .members = {Member::k, Member::at},
     .examples = "'y^2-x^3-x^2' -k 7\n'x^3+a*x+b' --eliminate x\n@p.txt -p '2^61-1' --at 1/2",
     .computation = &discriminants},
    {.name = "leading-term",
     .summary = "The first non-zero term of the resultant",
     .result = "LeadingTerm",
     .members = {Member::k, Member::at},
     .examples = pair_examples,
     .computation = &leading_terms},
    {.name = "pseudo-inverse",
     .summary = "The least t, and U and V, with UP + VQ = x^t mod x^(t+1)",
     .result = "PseudoInverse",
     .rings = Rings::fields,
     .members = {Member::k, Member::at},
     .examples = pair_examples,
     .computation = &pseudo_inverses},
    {.name = "multiplicity",
     .summary = "How often the curves meet at a point; without Q, the Milnor number",
     .result = "Multiplicity",
     .operands = Operands::one_or_two,
     .rings = Rings::fields,
     .naming = Naming::point,
     .members = {Member::point},
     .examples = "'y^2-x^3' 'y^2+x*y+x^2'\n'y^2-(x^2-2)^3' --point 'sqrt(2),0'",
     .edition = 2,
     .computation = &multiplicities},
    {.name = "subresultants",
     .summary = "The subresultants of P and Q in y, with coefficients as series in x",
     .result = "Subresultants",
     .members = {Member::k, Member::at, Member::index},
     .examples = "'y^2-x^3' 'y^2+x*y+x^2' --index 1\n@p.txt @q.txt -p '2^61-1' -k 7",
     .edition = 2,
     .computation = &chains},
    {.name = "inspect",
     .summary = "How the input is read and what it would cost, without computing",
     .result = "Inspection",
     .operands = Operands::one_or_two,
     .examples = "'y^2-x^3' 'y^2+x*y+x^2' -k 7\n@p.txt @q.txt --operation subresultants"},
});

/// What every operation takes.
constexpr MemberSet common_members{Member::p,         Member::characteristic, Member::extension,
                                   Member::eliminate, Member::variable,       Member::syntax,
                                   Member::timeout};

}  // namespace

bool OperationInfo::takes(Member member) const {
  if (computation == nullptr) return true;
  if (member == Member::q) return operands != Operands::one;
  if (member == Member::modulus) return rings == Rings::any;
  if (member == Member::parameters) return rings != Rings::fields;
  if (member == Member::variables) return naming != Naming::elimination;
  return common_members.has(member) || members.has(member);
}

std::span<const OperationInfo> operations() { return table; }

const OperationInfo* find_operation(std::string_view name) {
  const auto* row = std::ranges::find(table, name, &OperationInfo::name);
  return row == table.end() ? nullptr : row;
}

}  // namespace truncres::api
