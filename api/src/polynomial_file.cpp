#include "api/polynomial_file.hpp"

#include <optional>
#include <utility>

#include "api/problem.hpp"
#include "base/unicode.hpp"
#include "input/members.hpp"
#include "text/collection.hpp"
#include "text/spelling.hpp"
#include "text/symbols.hpp"

namespace truncres::api {

PolynomialFile split_file(std::string_view text, std::size_t most, const std::string& eliminate,
                          const std::string& variable, bool singular) {
  const Control control;
  Quota quota(quota_limits({}), control);
  const auto declare = [&](Member member, const std::string& name) -> std::optional<std::string> {
    if (name.empty()) return std::nullopt;
    return within(member, [&] { return declared_name(name, quota); });
  };
  DeclaredNames declared{declare(Member::eliminate, eliminate), declare(Member::variable, variable),
                         singular ? Syntax::singular : Syntax::standard};
  // The file may name the one to eliminate, and then y is free to be the variable.
  if (declared.variable == declared.eliminate.value_or("y")) declared.variable.reset();
  Collection found = split_polynomials(text, most + 1, declared, quota);
  if (found.count == 0) throw Problem(problems::invalid_text, "the file holds no polynomial");
  if (found.count > most) {
    const std::string& surplus = found.texts.back();
    refuse_text(
        position_of(surplus, leading_gap(surplus).size()),
        "here starts one polynomial too many: ';', ',' and blank lines part the file into " +
            std::to_string(found.count) + " polynomials");
  }
  return {std::move(found.texts), std::move(found.names), std::move(found.characteristic),
          std::move(found.warnings)};
}

}  // namespace truncres::api
