#pragma once

#include "api/limits.hpp"
#include "text/interface.hpp"

namespace truncres::api {

using text::Quota;
using Clock = Quota::Clock;

/// The part of `limits` that a Quota keeps to.
[[nodiscard]] constexpr text::QuotaLimits quota_limits(const Limits& limits) {
  return {.nesting = limits.nesting,
          .degree = limits.degree,
          .number_bits = limits.number_bits,
          .expansion_bytes = limits.expansion_bytes,
          .memory_bytes = limits.memory_bytes};
}

}  // namespace truncres::api
