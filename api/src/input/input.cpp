#include "input/input.hpp"

#include <array>
#include <string>

#include "input/listed_polynomial.hpp"
#include "input/members.hpp"
#include "input/settings.hpp"
#include "json/encoding.hpp"
#include "json/scanner.hpp"
#include "text/parser.hpp"

namespace truncres::api {
namespace {

/// P or Q on its way to being read. Text is respelt first, as both sides decide the names.
class RawSide {
 public:
  RawSide(const Members& members, Member member, Meter& meter)
      : member_(member), value_(members[member]), meter_(meter) {
    if (!value_.starts_with('"')) return;
    within(member, [&] { text_.emplace(JsonScanner(value_, meter).string(buffer_), meter); });
  }
  RawSide(const RawSide&) = delete;
  RawSide& operator=(const RawSide&) = delete;

  [[nodiscard]] std::string_view plain_text() const { return text_ ? text_->plain() : ""; }

  /// Whether read() met text in which the eliminated name does not occur.
  [[nodiscard]] bool lacks_eliminated_name() const { return lacks_eliminated_name_; }

  Side read(const Names& names, const Field& field) {
    return within(member_, [&]() -> Side {
      if (value_.empty()) {
        throw Problem(problems::invalid_request,
                      R"(missing; give a polynomial, such as "y^2 - x")");
      }
      if (!text_) {
        auto [operand, form] = read_listed_polynomial(value_, pointer_to(member_), field, meter_);
        return {std::move(operand), form};
      }
      auto [operand, has_eliminated_name] = parse_polynomial(*text_, names, field, meter_);
      lacks_eliminated_name_ = !has_eliminated_name;
      return {std::move(operand), "text"};
    });
  }

 private:
  Member member_;
  std::string_view value_;
  Meter& meter_;
  std::string buffer_;
  std::optional<Spelling> text_;
  bool lacks_eliminated_name_ = false;
};

const Operation& read_subject(const Operation& operation, const Members& members, Meter& meter) {
  return *within(Member::operation, [&] {
    const std::optional<std::string> name = read_string(members[Member::operation], meter);
    if (operation.behaviour != nullptr) {
      if (!name || *name == operation.name) return &operation;
      throw Problem(problems::invalid_request,
                    "only inspect takes the name of another operation; leave it out");
    }
    const Operation* subject =
        find_operation(name.value_or(members[Member::q].empty() ? "discriminant" : "resultant"));
    if (subject != nullptr && subject->behaviour != nullptr) return subject;
    std::string known;
    for (const Operation& row : operations()) {
      if (row.behaviour != nullptr) known.append(known.empty() ? "" : ", ").append(row.name);
    }
    throw Problem(problems::invalid_request, "expected one of " + known);
  });
}

}  // namespace

Input read_input(const Operation& operation, std::string_view body, Clock::time_point start,
                 Meter& meter) {
  const Limits& limits = meter.limits();
  if (body.size() > limits.body_bytes) {
    const Problem refusal = over_limit("the body", std::to_string(body.size()) + " bytes",
                                       std::to_string(limits.body_bytes) + " bytes");
    throw Problem(problems::body_too_large, refusal.what());
  }
  std::string buffer;
  const Members members(to_utf8(body, buffer, meter), meter);
  const auto timeout = read_timeout(members, meter);
  if (timeout) meter.set_deadline(start + *timeout);

  const Operation& subject = read_subject(operation, members, meter);
  const bool takes_q = subject.takes_q;
  if (!takes_q && !members[Member::q].empty()) {
    throw Problem(problems::invalid_request, "Q: the discriminant takes P alone; leave Q out",
                  "/Q");
  }
  const Field field = read_field(members, meter);
  Expansion expansion = read_expansion(members, field, meter);

  RawSide raw_p(members, Member::p, meter);
  RawSide raw_q(members, Member::q, meter);
  Names names = read_names(members, std::array{raw_p.plain_text(), raw_q.plain_text()}, meter);
  Side p = raw_p.read(names, field);
  std::optional<Side> q;
  if (takes_q) q = raw_q.read(names, field);
  if (members[Member::eliminate].empty() && raw_p.lacks_eliminated_name() &&
      (!takes_q || raw_q.lacks_eliminated_name())) {
    throw Problem(
        problems::invalid_request,
        R"(the text has no y in it; name the variable to eliminate, as in "eliminate": )" +
            ('"' + names.variable + '"'),
        "/eliminate");
  }
  return {&subject, std::move(p), std::move(q), std::move(expansion), std::move(names), timeout};
}

}  // namespace truncres::api
