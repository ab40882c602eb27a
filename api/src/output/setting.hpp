// The members of a reply that say how the request was understood.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "api/json_writer.hpp"
#include "input/input.hpp"

namespace truncres::api {

/// The warnings of the reading come before `warnings`.
void write_setting(JsonWriter& json, const Input& input, std::vector<std::string> warnings = {});

/// At least the length of what write_setting() adds beside its keys.
[[nodiscard]] std::size_t setting_length(const Input& input);

/// The monic polynomial of the extension, which there must be.
[[nodiscard]] std::string extension_text(const Input& input);

}  // namespace truncres::api
