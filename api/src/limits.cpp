#include "api/limits.hpp"

#include <optional>
#include <truncres/algebra.hpp>

#include "api/json_writer.hpp"

namespace truncres::api {

void write_members(JsonWriter& json, const Limits& limits) {
  json.member("body_bytes", limits.body_bytes)
      .member("nesting", limits.nesting)
      .member("degree", limits.degree)
      .member("k", limits.k)
      .member("prime_bits", limits.prime_bits)
      .member("extension_degree", Algebra::most_finite_degree)
      .member("rational_extension_degree", Algebra::most_rational_degree)
      .member("parameters", Algebra::most_parameters)
      .member("number_bits", limits.number_bits)
      .member("expansion_bytes", limits.expansion_bytes)
      .member("memory_bytes", limits.memory_bytes)
      .member("timeout_seconds",
              limits.timeout_seconds > 0 ? std::optional(limits.timeout_seconds) : std::nullopt);
}

}  // namespace truncres::api
