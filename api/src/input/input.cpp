#include "input/input.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "api/problem.hpp"
#include "input/coordinates.hpp"
#include "input/listed_polynomial.hpp"
#include "input/members.hpp"
#include "input/ring.hpp"
#include "input/settings.hpp"
#include "input/solving.hpp"
#include "json/encoding.hpp"
#include "json/scanner.hpp"
#include "text/interface.hpp"

namespace truncres::api {
namespace {

/// Empty for a side in another form.
std::string_view text_of(const Members& members, Member member, std::string& buffer, Quota& quota) {
  if (!members[member].starts_with('"')) return {};
  return within(member, [&] { return JsonScanner(members[member], quota).string(buffer); });
}

/// One attempt at reading P and Q.
struct SideReader {
  Side read(Member member, WordRows held) {
    return within(member, [&]() -> Side {
      const std::string_view value = members[member];
      if (value.empty()) {
        throw Problem(problems::invalid_request,
                      R"(missing; give a polynomial, such as "y^2 - x")");
      }
      if (!value.starts_with('"')) {
        has_eliminated_name = true;
        if (!held.empty()) return {read_held_rows(held, scope.algebra, quota), "dense"};
        auto [operand, form] = read_listed_polynomial(value, pointer_to(member), scope, quota);
        return {std::move(operand), form};
      }
      text::ParsedText text = reader.read(member == Member::p ? 0 : 1, scope);
      has_eliminated_name |= text.has_eliminated_name;
      for (const std::string& warning : text.warnings) {
        warnings.push_back(pointer_to(member).substr(1) + ": " + warning);
      }
      return {std::move(text.operand), "text"};
    });
  }

  const Members& members;
  text::TextReader& reader;
  text::Scope& scope;
  Quota& quota;
  std::vector<std::string> warnings;
  /// False while every side is text in which it does not occur.
  bool has_eliminated_name = false;
};

/// What inspect looks at unless it is told.
const char* usual_subject(const Members& members) {
  const auto has_any = [&](std::initializer_list<Member> some) {
    return std::ranges::any_of(some, [&](Member member) { return !members[member].empty(); });
  };
  if (has_any({Member::point})) return "multiplicity";
  if (has_any({Member::index})) return "subresultants";
  if (has_any({Member::over, Member::digits, Member::box, Member::orbits, Member::projective,
               Member::embedding, Member::variables})) {
    return has_any({Member::q}) ? "solve" : "roots";
  }
  return members[Member::q].empty() ? "discriminant" : "resultant";
}

const OperationInfo& read_subject(const OperationInfo& operation, const Members& members,
                                  Quota& quota) {
  return *within(Member::operation, [&] {
    const std::optional<std::string> name = read_string(members[Member::operation], quota);
    if (operation.computation != nullptr) {
      if (!name || *name == operation.name) return &operation;
      throw Problem(problems::invalid_request,
                    "only inspect takes the name of another operation; leave it out");
    }
    const OperationInfo* subject = find_operation(name.value_or(usual_subject(members)));
    if (subject != nullptr && subject->computation != nullptr) return subject;
    std::string known;
    for (const OperationInfo& row : operations()) {
      if (row.computation != nullptr) known.append(known.empty() ? "" : ", ").append(row.name);
    }
    throw Problem(problems::invalid_request, "expected one of " + known);
  });
}

/// Why `subject` takes no such member, and what to do instead.
Advice explain_surplus(const OperationInfo& subject, Member member) {
  const std::string start(subject.name);
  const Change remove = Change::remove(std::string(info_of(member).name));
  if (member == Member::q) return {start + " takes P alone", {{"", {remove}}}};
  if (member == Member::parameters) return start + " needs a field; give each parameter a value";
  if (member == Member::modulus) {
    return {start + " needs a field", {{"for a prime", {remove, Change::give("characteristic")}}}};
  }
  Advice advice(start + " takes none; it is for", {{"", {remove}}});
  for (const OperationInfo& row : operations()) {
    if (row.computation != nullptr && row.takes(member))
      advice.cause.append(" ").append(row.name) += ',';
  }
  advice.cause.pop_back();
  if (member == Member::at && subject.takes(Member::point)) {
    advice.remedies.push_back({"for both coordinates", {Change::give("point")}});
  } else if (member == Member::point && subject.takes(Member::at)) {
    advice.remedies.push_back({"to expand around a value of x", {Change::give("at")}});
  }
  return advice;
}

void check_members(const OperationInfo& subject, const Members& members, Quota& quota) {
  for (const MemberInfo& info : all_members) {
    const Member member = info.member;
    if (members[member].empty() || member == Member::operation || subject.takes(member)) continue;
    if (member == Member::parameters && read_names(members, member, quota).empty()) continue;
    throw Problem(problems::invalid_request, explain_surplus(subject, member), pointer_to(member));
  }
}

text::ThirdName rule_for_third_name(const OperationInfo& subject,
                                    const text::DeclaredNames& declared) {
  if (subject.naming == Naming::point) return text::ThirdName::projective;
  if (subject.naming != Naming::elimination) return text::ThirdName::adopted;
  if (subject.rings == Rings::fields) return text::ThirdName::outside_field;
  return declared.eliminate ? text::ThirdName::adopted : text::ThirdName::undeclared;
}

void check_eliminated_name(const OperationInfo& subject, const text::DeclaredNames& declared,
                           const SideReader& sides) {
  if (subject.naming != Naming::elimination) return;
  const text::Names& names = sides.scope.names;
  within(Member::eliminate,
         [&] { text::check_eliminated_name_occurs(sides.has_eliminated_name, declared, names); });
  if (sides.has_eliminated_name || declared.eliminate) return;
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

/// The order of a point's coordinates is plain unless the names suggest the other one.
void warn_of_swapped_point(Input& input) {
  const auto& names = input.names;
  if (input.point.x == input.point.y || (text::default_variable(names.eliminate) == "x" &&
                                         names.variable != "y" && names.variable != "Y")) {
    return;
  }
  input.warnings.push_back("point: it was read as [" + names.variable + ", " + names.eliminate +
                           "], with the eliminated name last");
}

/// Completes the input of an operation that lists points. `has_y` says whether y occurs.
void read_system(Input& input, const Members& members, bool has_y, Quota& quota) {
  const bool has_one_name = input.subject->naming == Naming::line;
  input.solving = read_solve_options(members, has_one_name ? 1 : 2, input.algebra(), quota);
  const std::size_t listed = read_names(members, Member::variables, quota).size();
  if (has_one_name) {
    return place_on_line(input, listed == 0 && members[Member::variable].empty(), quota);
  }
  const bool is_y_free = !has_y && listed < 2 && members[Member::eliminate].empty();
  if (place_in_plane(input, is_y_free, quota) && members[Member::projective].empty()) {
    input.solving.projective = true;
  }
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
  const Members members(to_utf8(body, buffer, quota), quota);
  auto timeout = read_timeout(members, limits, quota);
  if (timeout && keep_time) {
    keep_time(*timeout);
    timeout.reset();
  }
  if (timeout) quota.set_deadline(start + *timeout);

  const OperationInfo& subject = read_subject(operation, members, quota);
  if (subject.may_abort) text::before_abortable_call();
  check_members(subject, members, quota);
  text::DeclaredNames declared = read_declared_names(members, subject.naming, quota);
  const Field field = read_field(members, limits, control, quota);
  const std::optional<std::size_t> k = read_k(members, limits, quota);
  std::vector<std::string> warnings;
  const Algebra base = read_extension(members, field, declared, warnings, quota);
  within(Member::parameters, [&] { declared.check_parameters(); });
  declared.roots = edition > 1 ? text::RootRule::adjoined : text::RootRule::ignored;
  if (edition > 1) declared.third_name = rule_for_third_name(subject, declared);

  std::array<std::string, 2> buffers;
  const std::array texts{text_of(members, Member::p, buffers[0], quota),
                         text_of(members, Member::q, buffers[1], quota)};
  std::optional<Input> found;
  bool has_y = false;
  text::SettledTexts settled = text::read_texts(
      texts, declared, base, quota, [&](text::TextReader& reader, text::Scope& scope) {
        Coordinates at = read_at(members, scope, quota);
        Point point = read_point(members, scope, quota);
        SideReader sides{members, reader, scope, quota, warnings};
        Side p = sides.read(Member::p, held.p);
        std::optional<Side> q;
        if (subject.operands == Operands::two || !members[Member::q].empty())
          q = sides.read(Member::q, held.q);
        check_eliminated_name(subject, declared, sides);
        has_y = sides.has_eliminated_name;
        found = {.subject = &subject,
                 .p = std::move(p),
                 .q = std::move(q),
                 .expansion = {k, std::move(at)},
                 .point = std::move(point),
                 .timeout = timeout,
                 .warnings = std::move(sides.warnings)};
      });
  Input input = std::move(found).value();
  input.index = read_index(members, quota);
  input.names = std::move(settled.names);
  input.warnings.insert(input.warnings.end(), settled.warnings.begin(), settled.warnings.end());
  check_index(input);
  if (subject.takes(Member::over)) read_system(input, members, has_y, quota);
  warn_of_swapped_point(input);
  const auto is_given = [&](Member member) { return !members[member].empty(); };
  if (!settled.are_plain || input.algebra().names() != 0 ||
      std::ranges::any_of(std::array{Member::extension, Member::modulus, Member::parameters,
                                     Member::point, Member::index},
                          is_given)) {
    input.edition = 2;
  }
  input.edition = std::max(input.edition, subject.edition);
  return input;
}

}  // namespace truncres::api
