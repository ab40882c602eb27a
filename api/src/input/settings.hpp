// The members of a request other than its polynomials, their names and their ring. Each refusal
// points at its member.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <truncres/intersection.hpp>
#include <utility>
#include <vector>

#include "input/members.hpp"
#include "quota.hpp"
#include "text/interface.hpp"

namespace truncres::api {

[[nodiscard]] std::optional<std::size_t> read_k(const Members& members, const Limits& limits,
                                                Quota& quota);
[[nodiscard]] std::optional<std::size_t> read_index(const Members& members, Quota& quota);
[[nodiscard]] Coordinates read_at(const Members& members, text::Scope& scope, Quota& quota);
[[nodiscard]] Point read_point(const Members& members, text::Scope& scope, Quota& quota);

/// The shorter of the request's timeout and the limit, if there is either.
[[nodiscard]] std::optional<std::chrono::steady_clock::duration> read_timeout(
    const Members& members, const Limits& limits, Quota& quota);

// The rest take the JSON text of a member.

[[nodiscard]] mpq_class read_rational(std::string_view value, Quota& quota);

/// The two names of a point that is an object, each with the JSON of its value.
[[nodiscard]] std::vector<std::pair<std::string, std::string_view>> read_named_coordinates(
    std::string_view value, Quota& quota);

[[nodiscard]] bool read_truth(std::string_view value, Quota& quota);

/// The items of a list, or none for any other value. It stops after one more than `most`.
[[nodiscard]] std::vector<std::string_view> read_items(std::string_view value, std::size_t most,
                                                       Quota& quota);

/// A short string, if the member is there.
[[nodiscard]] std::optional<std::string> read_string(std::string_view value, Quota& quota);

[[noreturn]] void refuse_value(std::string_view wanted, std::string_view value);

}  // namespace truncres::api
