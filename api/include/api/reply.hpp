#pragma once

#include <string>
#include <string_view>

namespace truncres::api {

inline constexpr std::string_view json_type = "application/json";
inline constexpr std::string_view problem_type = "application/problem+json";
inline constexpr std::string_view text_type = "text/plain; charset=utf-8";

/// How a result is written: `both` puts JSON in Reply::body and text in Reply::text, for a result
/// that is kept. Problems are always JSON.
enum class Format { json, text, both };

struct Reply {
  int status = 200;
  std::string content_type{json_type};
  std::string body{};
  std::string text{};
};

}  // namespace truncres::api
