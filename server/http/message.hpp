// Requests and responses as handlers see them, with no trace of sockets.
#pragma once

#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "api/problem.hpp"
#include "api/reply.hpp"
#include "runtime/budget.hpp"

namespace truncres::server {

using Headers = std::vector<std::pair<std::string, std::string>>;

struct HttpRequest {
  /// In upper case. HEAD arrives as GET.
  std::string method;
  /// Without the query, and not percent-decoded.
  std::string path;
  /// Names in lower case; a repeated header is joined by commas.
  Headers headers;
  std::string body;
  /// The body's share of the memory budget.
  Lease body_lease;

  /// The part of the path that stands for {id} in the route.
  std::string id;
  /// The SHA-256 of the caller's API key in hexadecimal; empty on a server without keys.
  std::string owner;
  /// Stops once nobody waits for the response: the client has gone, or the grace period is over.
  std::stop_token abandoned;

  /// `name` is in lower case.
  [[nodiscard]] std::optional<std::string_view> header(std::string_view name) const;
  /// What the Accept header prefers.
  [[nodiscard]] api::Format format() const;
};

struct HttpResponse {
  int status = 200;
  std::string content_type{};
  std::string body{};
  /// A 503 gets Retry-After unless it is given here.
  Headers headers{};
  /// The body's share of the memory budget, held until the body is written.
  Lease body_lease{};
};

[[nodiscard]] HttpResponse to_response(api::Reply reply);
[[nodiscard]] HttpResponse to_response(const api::Problem& problem);

// These two know the case of ASCII letters only.
[[nodiscard]] std::string lower_case(std::string_view text);
[[nodiscard]] bool equal_ignoring_case(std::string_view a, std::string_view b);

/// `text` without white space at either end.
[[nodiscard]] std::string_view trim(std::string_view text);

/// Delivers the response. Call it exactly once, from any thread and at any time, even for an
/// abandoned request. It does not block.
using Responder = std::function<void(HttpResponse)>;

}  // namespace truncres::server
