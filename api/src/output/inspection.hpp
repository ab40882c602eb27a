// The reply of inspect: how a request was read, and what computing it would take.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "api/request.hpp"
#include "input/input.hpp"
#include "quota.hpp"

namespace truncres::api {

/// What the inspected operation would be given.
struct Assessment {
  std::string_view method;
  Cost cost;
  bool within_limits = true;
};

/// A polynomial is spelt out only if that takes at most about this many bytes.
inline constexpr std::size_t longest_listing = 100'000;

[[nodiscard]] std::string inspection_json(const Input& input, const Assessment& assessment,
                                          Quota& quota);
[[nodiscard]] std::string inspection_text(const Input& input, const Assessment& assessment,
                                          Quota& quota);

}  // namespace truncres::api
