// The members of a request other than its polynomials. Each refusal points at its member.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <truncres/operations.hpp>

#include "base/meter.hpp"
#include "input/members.hpp"
#include "text/names.hpp"

namespace truncres::api {

[[nodiscard]] Field read_field(const Members& members, Meter& meter);

[[nodiscard]] Expansion read_expansion(const Members& members, const Field& field, Meter& meter);

[[nodiscard]] DeclaredNames read_declared_names(const Members& members, Meter& meter);

/// The shorter of the request's timeout and the limit, if there is either.
[[nodiscard]] std::optional<std::chrono::steady_clock::duration> read_timeout(
    const Members& members, Meter& meter);

/// A short string from the text of a member, if that is there.
[[nodiscard]] std::optional<std::string> read_string(std::string_view value, Meter& meter);

}  // namespace truncres::api
