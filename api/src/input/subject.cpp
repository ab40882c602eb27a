#include "input/subject.hpp"

#include <algorithm>
#include <string>

#include "api/problem.hpp"
#include "input/declared_names.hpp"
#include "input/settings.hpp"

namespace truncres::api {
namespace {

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

const OperationInfo& find_subject(const OperationInfo& operation, const Members& members,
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

}  // namespace

const OperationInfo& read_subject(const OperationInfo& operation, const Members& members,
                                  Quota& quota) {
  const OperationInfo& subject = find_subject(operation, members, quota);
  check_members(subject, members, quota);
  return subject;
}

}  // namespace truncres::api
