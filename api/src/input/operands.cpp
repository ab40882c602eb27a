#include "input/operands.hpp"

#include <iterator>
#include <utility>

#include "api/problem.hpp"
#include "input/listed_polynomial.hpp"
#include "input/settings.hpp"
#include "json/scanner.hpp"

namespace truncres::api {
namespace {

constexpr std::array both_sides{Member::p, Member::q};

std::size_t index_of(Member side) { return side == Member::p ? 0 : 1; }

}  // namespace

OperandsReader::OperandsReader(Members& members, const HeldRows& held, Quota& quota)
    : members_(members), held_(held), quota_(quota) {
  for (const Member side : both_sides) {
    const std::size_t i = index_of(side);
    within(side, [&] {
      if (members[side].starts_with('"'))
        texts_[i] = JsonScanner(members[side], quota).string(buffers_[i]);
      results_[i] = read_result_operand(members[side], quota);
    });
    if (!results_[i]) continue;
    texts_[i] = results_[i]->text;
    if (members[Member::characteristic].empty() && members[Member::modulus].empty()) {
      members.set(Member::characteristic, results_[i]->characteristic);
      members.set(Member::modulus, results_[i]->modulus);
    }
  }
}

void OperandsReader::adopt_results(const Field& field, text::DeclaredNames& declared) const {
  for (const Member side : both_sides) {
    const std::optional<ResultOperand>& result = results_[index_of(side)];
    if (!result) continue;
    within(side, [&] {
      const mpq_class size =
          read_rational(result->modulus.empty() ? result->characteristic : result->modulus, quota_);
      if (size == 0 || size == field.characteristic()) return;
      throw Problem(problems::invalid_request,
                    "this result is modulo " + text::excerpt(size.get_str()) +
                        ", and the request is not; leave the ring out of the request");
    });
    for (const std::string& name : result->unusual_names) {
      if (!declared.has(name)) declared.parameters.push_back(name);
    }
  }
}

Side OperandsReader::read(Member side, text::TextReader& reader, text::Scope& scope,
                          Findings& findings) const {
  return within(side, [&]() -> Side {
    const std::size_t i = index_of(side);
    const std::string_view value = members_[side];
    if (value.empty()) {
      throw Problem(problems::invalid_request, R"(missing; give a polynomial, such as "y^2 - x")");
    }
    if (!value.starts_with('"') && !results_[i]) {
      findings.has_eliminated_name = true;
      const WordRows rows = i == 0 ? held_.p : held_.q;
      if (!rows.empty()) return {read_held_rows(rows, scope.algebra, quota_), "dense"};
      auto [operand, form] = read_listed_polynomial(value, pointer_to(side), scope, quota_);
      return {std::move(operand), form};
    }
    try {
      text::ParsedText text = reader.read(i, scope);
      findings.has_eliminated_name |= text.has_eliminated_name;
      for (const std::string& warning : text.warnings) {
        findings.warnings.push_back(std::string(info_of(side).name) + ": " + warning);
      }
      std::ranges::move(text.divisors, std::back_inserter(findings.divisors));
      return {std::move(text.operand), results_[i] ? "result" : "text"};
    } catch (const text::ParseError&) {
      if (!results_[i]) throw;
      // The user has not seen that text, so its lines and columns would mislead.
      const Problem problem = to_problem(std::current_exception());
      throw Problem(problem.kind(), problem.advice());
    }
  });
}

}  // namespace truncres::api
