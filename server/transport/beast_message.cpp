#include "transport/beast_message.hpp"

#include <algorithm>
#include <array>
#include <boost/asio/error.hpp>
#include <cctype>
#include <ctime>
#include <string>
#include <string_view>

namespace truncres::server {
namespace {

constexpr api::ProblemKind malformed{400, "malformed-request", "The request is not valid HTTP"};
constexpr api::ProblemKind too_slow{408, "request-timeout", "The request came too slowly"};
constexpr api::ProblemKind compressed{415, "unsupported-encoding", "The body is compressed"};
constexpr api::ProblemKind head_too_large{431, "header-too-large", "The header is too large"};

std::string in_bytes(std::size_t count) { return std::to_string(count) + " bytes"; }

api::Problem body_too_large(const std::string& size, std::size_t limit) {
  return {api::problems::body_too_large,
          "the body is " + size + "over the limit of " + in_bytes(limit)};
}

/// Through a proxy, a target may begin with a scheme and a host.
std::string_view path_of(std::string_view target) {
  target = target.substr(0, target.find('?'));
  if (target.starts_with("http://") || target.starts_with("https://")) {
    const std::size_t slash = target.find('/', target.find("//") + 2);
    return slash == std::string_view::npos ? "/" : target.substr(slash);
  }
  return target;
}

/// Applies RFC 9112, section 3.2, which Beast leaves to its caller.
void check_host(const HttpRequest& request, unsigned version) {
  const auto host = request.header("host");
  const bool is_repeated = host && host->find(", ") != std::string_view::npos;
  if (is_repeated || (!host && version >= 11)) {
    throw api::Problem(malformed, "a request must have exactly one Host header");
  }
  const auto is_allowed = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("-._~%!$&'()*+,;=:[]").find(static_cast<char>(c)) != std::string::npos;
  };
  if (host && !std::ranges::all_of(*host, is_allowed)) {
    throw api::Problem(malformed, "the Host header must hold a host and perhaps a port");
  }
}

const char* http_date() {
  thread_local std::time_t written = 0;
  thread_local std::array<char, 32> text{};
  if (const std::time_t now = std::time(nullptr); now != written) {
    written = now;
    std::tm parts{};
    std::strftime(text.data(), text.size(), "%a, %d %b %Y %T GMT", gmtime_r(&now, &parts));
  }
  return text.data();
}

}  // namespace

HttpRequest to_request(const BeastParser& parser) {
  const auto& head = parser.get();
  HttpRequest request;
  request.method = head.method_string();
  request.path = path_of(head.target());
  for (const auto& field : head) {
    std::string name = lower_case(field.name_string());
    // Beast keeps the fields of one name together.
    if (!request.headers.empty() && request.headers.back().first == name) {
      request.headers.back().second.append(", ").append(field.value());
    } else {
      request.headers.emplace_back(std::move(name), field.value());
    }
  }
  check_host(request, head.version());
  const auto coding = request.header("transfer-encoding");
  if (coding && head.version() < 11) {
    throw api::Problem(malformed, "HTTP/1.0 has no Transfer-Encoding; send Content-Length");
  }
  if (coding && (!equal_ignoring_case(*coding, "chunked") || !parser.chunked())) {
    throw api::Problem(malformed, "the only Transfer-Encoding understood is chunked");
  }
  return request;
}

bool expects_continue(const BeastParser& parser) {
  return parser.get().version() >= 11 &&
         equal_ignoring_case(parser.get()[http::field::expect], "100-continue");
}

void check_body(const BeastParser& parser, std::size_t body_limit) {
  if (const auto length = parser.content_length(); length && *length > body_limit) {
    throw body_too_large(in_bytes(*length) + ", ", body_limit);
  }
  const std::string_view coding = parser.get()[http::field::content_encoding];
  if (!coding.empty() && !equal_ignoring_case(coding, "identity")) {
    throw api::Problem(compressed, "send the body as it is, with no Content-Encoding");
  }
}

api::Problem reading_problem(boost::system::error_code error, const HttpOptions& options,
                             std::size_t body_limit) {
  if (error == http::error::body_limit) return body_too_large("", body_limit);
  if (error == http::error::header_limit || error == http::error::buffer_overflow) {
    return {head_too_large,
            "the request line and headers are over the limit of " + in_bytes(options.header_bytes)};
  }
  if (error == boost::asio::error::operation_aborted) {
    return {too_slow, "the request stalled, or came at less than " +
                          in_bytes(options.min_bytes_per_second) + " a second"};
  }
  if (error == http::error::partial_message) {
    return {malformed, "the connection ended in the middle of the request"};
  }
  return {malformed, "the request cannot be read as HTTP/1.1: " + error.message()};
}

BeastResponse to_beast_response(HttpResponse& response, const Exchange& exchange, unsigned version,
                                bool keep_alive) {
  BeastResponse message;
  message.version(version);
  message.result(response.status);
  message.keep_alive(keep_alive);
  message.set(http::field::date, http_date());
  message.set("X-Request-Id", exchange.id);
  message.set("X-Content-Type-Options", "nosniff");
  if (!response.content_type.empty()) message.set(http::field::content_type, response.content_type);
  for (const auto& [name, value] : exchange.headers) message.set(name, value);
  if (response.status == 503) message.set(http::field::retry_after, "1");
  for (const auto& [name, value] : response.headers) {
    // The router and the handler may each name a header that the response depends on.
    const std::string_view earlier = name == "Vary" ? message[name] : "";
    message.set(name, earlier.empty() ? value : std::string(earlier) + ", " + value);
  }
  if (response.status != 204) {
    message.content_length(response.body.size());
    if (exchange.method != "HEAD") message.body() = std::move(response.body);
  }
  return message;
}

}  // namespace truncres::server
