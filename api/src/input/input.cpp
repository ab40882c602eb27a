#include "input/input.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <truncres/factor.hpp>
#include <utility>

#include "api/problem.hpp"
#include "input/coordinates.hpp"
#include "input/declared_names.hpp"
#include "input/members.hpp"
#include "input/operands.hpp"
#include "input/ring.hpp"
#include "input/settings.hpp"
#include "input/solving.hpp"
#include "input/subject.hpp"
#include "json/encoding.hpp"
#include "text/interface.hpp"

namespace truncres::api {
namespace {

/// Sets the rules of an edition.
void declare_rules(const OperationInfo& subject, unsigned edition, const Control& hurry,
                   text::DeclaredNames& declared) {
  declared.roots = edition > 1 ? text::RootRule::adjoined : text::RootRule::ignored;
  if (edition < 2) return;
  if (subject.naming == Naming::elimination && subject.rings == Rings::fields) {
    declared.third_name = text::ThirdName::outside_field;
  } else {
    const bool may_be_slip = subject.naming == Naming::elimination && !declared.eliminate;
    declared.third_name = may_be_slip ? text::ThirdName::undeclared : text::ThirdName::adopted;
  }
  if (edition < 3) return;
  declared.splits_latex = true;
  declared.gcd = [&hurry](const AlgebraPolynomial& a, const AlgebraPolynomial& b) {
    text::before_abortable_call();
    return gcd(a, b, hurry);
  };
}

/// For an elimination in which the eliminated name does not occur.
void doubt_eliminated_name(const text::DeclaredNames& declared, const text::Names& names,
                           std::vector<std::string>& warnings) {
  within(Member::eliminate, [&] { text::check_eliminated_name_occurs(false, declared, names); });
  if (declared.eliminate) {
    warnings.push_back("eliminate: " + text::quote(names.eliminate) +
                       " does not occur in the text");
    return;
  }
  throw Problem(problems::invalid_request,
                {"the text has no y in it",
                 {{"to eliminate " + text::quote(names.variable),
                   {Change::set("eliminate", names.variable)}}}},
                "/eliminate");
}

void check_index(const Input& input) {
  const std::ptrdiff_t count = std::min(input.first().degree_y(), input.second().degree_y());
  if (!input.index || std::cmp_less(*input.index, count)) return;
  throw Problem(problems::invalid_request,
                (count > 0 ? "it must be below both degrees in " + input.names.eliminate +
                                 ", so at most " + std::to_string(count - 1)
                           : "there is no subresultant, as P or Q is zero or has no " +
                                 input.names.eliminate + " in it"),
                "/index");
}

/// Warns of a point whose coordinates may have been meant the other way round, and of a Milnor
/// number that is not that of a curve.
void doubt_point(Input& input, const Members& members, const Control& hurry) {
  const std::string& x = input.names.variable;
  const std::string& y = input.names.eliminate;
  const bool has_order =
      members[Member::point].starts_with('{') || !members[Member::variables].empty();
  if (!has_order && input.point.x != input.point.y &&
      (x > y || text::is_one_of(x, " y Y ") || text::is_one_of(y, " x X "))) {
    input.warnings.push_back("point: it was read as [" + x + ", " + y +
                             "]; name its coordinates to be sure");
  }
  if (!input.q &&
      multiplicity(input.first(), AlgebraPolynomial(input.algebra()), input.point, hurry).value ==
          0) {
    input.warnings.emplace_back(
        "the point is not on the curve, so this is the Milnor number of the function P there");
  }
}

/// The earliest edition that reads the request as it has been read.
unsigned edition_of(const Input& input, const Members& members, const text::SettledTexts& settled) {
  const auto is_given = [&](Member member) { return !members[member].empty(); };
  if (settled.use_later_rules || is_given(Member::variables) ||
      members[Member::point].starts_with('{'))
    return 3;
  const bool is_plain =
      settled.are_plain && input.algebra().names() == 0 &&
      std::ranges::none_of(std::array{Member::extension, Member::modulus, Member::parameters},
                           is_given);
  return std::max(is_plain ? 1U : 2U, input.subject->edition);
}

}  // namespace

Input read_input(const OperationInfo& operation, std::string_view body, const HeldRows& held,
                 unsigned edition, const Limits& limits, Clock::time_point start,
                 const Control& control, Quota& quota, const TimeKeeper& keep_time) {
  if (body.size() > limits.body_bytes) {
    const Problem refusal = over_limit("the body", std::to_string(body.size()) + " bytes",
                                       std::to_string(limits.body_bytes) + " bytes");
    throw Problem(problems::body_too_large, refusal.advice());
  }
  std::string buffer;
  Members members(to_utf8(body, buffer, quota), quota);
  auto timeout = read_timeout(members, limits, quota);
  if (timeout && keep_time) {
    keep_time(*timeout);
    timeout.reset();
  }
  if (timeout) quota.set_deadline(start + *timeout);

  const OperationInfo& subject = read_subject(operation, members, quota);
  if (subject.may_abort) text::before_abortable_call();
  // For the steps of reading that call the library. They report no progress.
  const Control hurry{
      .stop = control.stop,
      .deadline = timeout ? std::min(control.deadline, start + *timeout) : control.deadline,
      .allow_memory = control.allow_memory};
  FixedPlaces fixed;
  text::DeclaredNames declared = read_declared_names(members, subject.naming, fixed, quota);
  const OperandsReader operands(members, held, quota);
  const Field field = read_field(members, limits, control, quota);
  const std::optional<std::size_t> k = read_k(members, limits, quota);
  std::vector<std::string> warnings;
  const Algebra base = read_extension(members, field, declared, warnings, quota);
  operands.adopt_results(field, declared);
  within(Member::parameters, [&] { declared.check_parameters(); });
  declare_rules(subject, edition, hurry, declared);

  std::optional<Input> found;
  OperandsReader::Findings findings;
  text::SettledTexts settled = text::read_texts(
      operands.texts(), declared, base, quota, [&](text::TextReader& reader, text::Scope& scope) {
        Coordinates at = read_at(members, scope, quota);
        Point point = read_point(members, scope, quota);
        findings = {warnings};
        Side p = operands.read(Member::p, reader, scope, findings);
        std::optional<Side> q;
        if (subject.operands == Operands::two || !members[Member::q].empty()) {
          q = operands.read(Member::q, reader, scope, findings);
        }
        if (subject.naming == Naming::elimination && !findings.has_eliminated_name) {
          doubt_eliminated_name(declared, scope.names, findings.warnings);
        }
        found = {.subject = &subject,
                 .p = std::move(p),
                 .q = std::move(q),
                 .expansion = {k, std::move(at)},
                 .point = std::move(point),
                 .timeout = timeout,
                 .warnings = std::move(findings.warnings)};
      });
  Input input = std::move(found).value();
  input.names = std::move(settled.names);
  input.warnings.insert(input.warnings.end(), settled.warnings.begin(), settled.warnings.end());
  input.edition = operands.has_result() ? 3 : edition_of(input, members, settled);
  input.index = read_index(members, quota);
  check_index(input);
  if (subject.takes(Member::over)) {
    input.solving =
        read_solve_options(members, subject.naming == Naming::line ? 1 : 2, input.algebra(), quota);
    input.solving.divisors = std::move(findings.divisors);
  }
  if (subject.naming != Naming::elimination && subject.naming != Naming::any &&
      place_coordinates(input, fixed, quota) && members[Member::projective].empty()) {
    input.solving.projective = true;
  }
  if (subject.takes(Member::point)) doubt_point(input, members, hurry);
  return input;
}

}  // namespace truncres::api
