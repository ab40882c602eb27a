#include "api/polynomial_file.hpp"

#include <optional>
#include <utility>

#include "api/problem.hpp"
#include "input/members.hpp"
#include "text/interface.hpp"

namespace truncres::api {

PolynomialFile split_file(std::string_view text, std::size_t most, const std::string& eliminate,
                          const std::string& variable, bool singular,
                          const std::vector<std::string>& parameters) {
  const Control control;
  Quota quota(quota_limits({}), control);
  const auto declare = [&](Member member, const std::string& name) -> std::optional<std::string> {
    if (name.empty()) return std::nullopt;
    return within(member, [&] { return text::declared_name(name, quota); });
  };
  text::DeclaredNames declared{declare(Member::eliminate, eliminate),
                               declare(Member::variable, variable),
                               singular ? text::Syntax::singular : text::Syntax::standard};
  for (const std::string& name : parameters) {
    if (auto known = declare(Member::parameters, name))
      declared.parameters.push_back(std::move(*known));
  }
  text::Collection found = text::split_polynomials(text, most + 1, declared, quota);
  if (found.count == 0) throw Problem(problems::invalid_text, "the file holds no polynomial");
  if (found.count > most) {
    const std::string& surplus = found.texts.back();
    text::refuse_text(
        text::position_of(surplus, text::leading_gap(surplus).size()),
        "here starts one polynomial too many: ';', ',' and blank lines part the file into " +
            std::to_string(found.count) + " polynomials");
  }
  return {std::move(found.texts), std::move(found.names), std::move(found.characteristic),
          std::move(found.warnings)};
}

}  // namespace truncres::api
