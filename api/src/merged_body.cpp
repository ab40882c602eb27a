#include "api/merged_body.hpp"

#include <optional>

#include "api/json_writer.hpp"
#include "api/problem.hpp"
#include "input/members.hpp"

namespace truncres::api {

std::string merged_body(std::string_view first, std::string_view second) {
  const Control control;
  Quota quota(quota_limits({}), control);
  const auto members_of = [&](std::string_view body) -> std::optional<Members> {
    try {
      return Members(body, quota);
    } catch (const std::runtime_error&) {
      return std::nullopt;
    }
  };
  const std::optional<Members> preferred = members_of(first);
  std::optional<Members> others = members_of(second);
  if (!preferred || !others) return std::string(preferred ? second : first);
  if (!(*preferred)[Member::characteristic].empty() || !(*preferred)[Member::modulus].empty()) {
    others->set(Member::characteristic, {});
    others->set(Member::modulus, {});
  }
  JsonWriter json;
  json.begin_object();
  for (const MemberInfo& info : all_members) {
    const std::string_view value =
        (*preferred)[info.member].empty() ? (*others)[info.member] : (*preferred)[info.member];
    if (!value.empty()) json.key(info.name).raw(value);
  }
  return json.end_object().take();
}

}  // namespace truncres::api
