// The members of a request other than its polynomials. Each refusal points at its member.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <truncres/operations.hpp>

#include "input/members.hpp"
#include "quota.hpp"
#include "text/formula/names.hpp"

namespace truncres::api {

[[nodiscard]] Field read_field(const Members& members, const Limits& limits, Quota& quota);

[[nodiscard]] Expansion read_expansion(const Members& members, const Field& field,
                                       const Limits& limits, Quota& quota);

[[nodiscard]] text::DeclaredNames read_declared_names(const Members& members, Quota& quota);

/// The shorter of the request's timeout and the limit, if there is either.
[[nodiscard]] std::optional<std::chrono::steady_clock::duration> read_timeout(
    const Members& members, const Limits& limits, Quota& quota);

/// A short string from the text of a member, if that is there.
[[nodiscard]] std::optional<std::string> read_string(std::string_view value, Quota& quota);

}  // namespace truncres::api
