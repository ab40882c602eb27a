#include "input/input.hpp"

#include <array>
#include <string>

#include "api/problem.hpp"
#include "input/listed_polynomial.hpp"
#include "input/members.hpp"
#include "input/settings.hpp"
#include "json/encoding.hpp"
#include "json/scanner.hpp"
#include "text/paste/reader.hpp"

namespace truncres::api {
namespace {

/// Reads P and Q. Their texts are looked at together, as both decide the names.
class SideReader {
 public:
  SideReader(const Members& members, Quota& quota)
      : members_(members),
        quota_(quota),
        texts_{text_of(Member::p, buffers_[0]), text_of(Member::q, buffers_[1])},
        reader_(texts_, read_declared_names(members, quota), quota) {}

  [[nodiscard]] const text::Names& names() const { return reader_.names(); }

  /// Whether every side that was read is text in which the eliminated name does not occur.
  [[nodiscard]] bool lacks_eliminated_name() const { return lacks_eliminated_name_; }

  Side read(Member member, const Field& field, std::vector<std::string>& warnings) {
    return within(member, [&]() -> Side {
      const std::string_view value = members_[member];
      if (value.empty()) {
        throw Problem(problems::invalid_request,
                      R"(missing; give a polynomial, such as "y^2 - x")");
      }
      if (!value.starts_with('"')) {
        lacks_eliminated_name_ = false;
        auto [operand, form] = read_listed_polynomial(value, pointer_to(member), field, quota_);
        return {std::move(operand), form};
      }
      text::ParsedText text = reader_.read(member == Member::p ? 0 : 1, field);
      lacks_eliminated_name_ &= !text.has_eliminated_name;
      for (const std::string& warning : text.warnings) {
        warnings.push_back(pointer_to(member).substr(1) + ": " + warning);
      }
      const auto& parts = text.operand.polynomial.parts();
      return {{parts.empty() ? Polynomial(field) : parts.begin()->second, text.operand.bytes},
              "text"};
    });
  }

 private:
  /// Empty for a side in another form.
  std::string_view text_of(Member member, std::string& buffer) const {
    if (!members_[member].starts_with('"')) return {};
    return within(member, [&] { return JsonScanner(members_[member], quota_).string(buffer); });
  }

  const Members& members_;
  Quota& quota_;
  std::array<std::string, 2> buffers_;
  std::array<std::string_view, 2> texts_;
  text::TextReader reader_;
  bool lacks_eliminated_name_ = true;
};

const OperationInfo& read_subject(const OperationInfo& operation, const Members& members,
                                  Quota& quota) {
  return *within(Member::operation, [&] {
    const std::optional<std::string> name = read_string(members[Member::operation], quota);
    if (operation.computation != nullptr) {
      if (!name || *name == operation.name) return &operation;
      throw Problem(problems::invalid_request,
                    "only inspect takes the name of another operation; leave it out");
    }
    const OperationInfo* subject =
        find_operation(name.value_or(members[Member::q].empty() ? "discriminant" : "resultant"));
    if (subject != nullptr && subject->computation != nullptr) return subject;
    std::string known;
    for (const OperationInfo& row : operations()) {
      if (row.computation != nullptr) known.append(known.empty() ? "" : ", ").append(row.name);
    }
    throw Problem(problems::invalid_request, "expected one of " + known);
  });
}

}  // namespace

Input read_input(const OperationInfo& operation, std::string_view body, const Limits& limits,
                 Clock::time_point start, Quota& quota) {
  if (body.size() > limits.body_bytes) {
    const Problem refusal = over_limit("the body", std::to_string(body.size()) + " bytes",
                                       std::to_string(limits.body_bytes) + " bytes");
    throw Problem(problems::body_too_large, refusal.what());
  }
  std::string buffer;
  const Members members(to_utf8(body, buffer, quota), quota);
  const auto timeout = read_timeout(members, limits, quota);
  if (timeout) quota.set_deadline(start + *timeout);

  const OperationInfo& subject = read_subject(operation, members, quota);
  const bool takes_q = subject.takes_q;
  if (!takes_q && !members[Member::q].empty()) {
    throw Problem(problems::invalid_request, "Q: the discriminant takes P alone; leave Q out",
                  "/Q");
  }
  const Field field = read_field(members, limits, quota);
  Expansion expansion = read_expansion(members, field, limits, quota);

  SideReader sides(members, quota);
  const text::Names& names = sides.names();
  std::vector<std::string> warnings;
  Side p = sides.read(Member::p, field, warnings);
  std::optional<Side> q;
  if (takes_q) q = sides.read(Member::q, field, warnings);
  if (sides.lacks_eliminated_name() && members[Member::eliminate].empty()) {
    throw Problem(
        problems::invalid_request,
        R"(the text has no y in it; name the variable to eliminate, as in "eliminate": )" +
            ('"' + names.variable + '"'),
        "/eliminate");
  }
  return {&subject, std::move(p), std::move(q),       std::move(expansion),
          names,    timeout,      std::move(warnings)};
}

}  // namespace truncres::api
