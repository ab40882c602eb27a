#pragma once

#include <string>
#include <string_view>

#include "quota.hpp"

namespace truncres::api {

/// As the public to_utf8, without a copy where there is nothing to convert: the result views either
/// `bytes` or `buffer`. Text with the mark of UTF-8 is passed on unchecked.
[[nodiscard]] std::string_view to_utf8(std::string_view bytes, std::string& buffer, Quota& quota);

}  // namespace truncres::api
