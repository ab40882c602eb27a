#include "http/router.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace truncres::server {
namespace {

constexpr api::ProblemKind unauthorized{401, "unauthorized", "An API key is needed"};
constexpr api::ProblemKind forbidden_origin{403, "forbidden-origin", "The origin is not allowed"};
constexpr api::ProblemKind not_found{404, "not-found", "No such route"};
constexpr api::ProblemKind wrong_method{405, "method-not-allowed", "The method is not allowed"};

/// Returns nothing if `path` does not match `pattern`. Otherwise returns the part of it that stands
/// for {id}, which is empty if the pattern has no {id}.
std::optional<std::string_view> match(std::string_view pattern, std::string_view path) {
  constexpr std::string_view hole = "{id}";
  const std::size_t start = pattern.find(hole);
  if (start == std::string_view::npos) {
    return pattern == path ? std::optional<std::string_view>("") : std::nullopt;
  }
  if (!path.starts_with(pattern.substr(0, start))) return std::nullopt;
  path.remove_prefix(start);
  const std::string_view id = path.substr(0, path.find('/'));
  if (id.empty() || path.substr(id.size()) != pattern.substr(start + hole.size())) {
    return std::nullopt;
  }
  return id;
}

api::Problem refusal_of(const std::string& origin) {
  return {forbidden_origin,
          "pages of this origin may not call the server; to allow them, start it with "
          "--cors-origin " +
              origin.substr(0, 200)};
}

}  // namespace

Router::Router(std::vector<Route> routes, ApiKeys keys, Origins origins)
    : routes_(std::move(routes)),
      preflight_{"OPTIONS", "", Access::open,
                 [](const HttpRequest&, const Responder& respond) { respond({.status = 204}); }},
      keys_(std::move(keys)),
      origins_(std::move(origins)) {}

std::string_view Router::name_of(std::string_view path) const {
  for (const Route& route : routes_) {
    if (match(route.path, path)) return route.path;
  }
  return "unmatched";
}

const Route& Router::resolve(HttpRequest& request, Headers& headers) const {
  const auto origin = request.header("origin");
  if (origin && origins_.lists(*origin)) {
    headers.emplace_back("Access-Control-Allow-Origin", *origin);
    headers.emplace_back("Access-Control-Expose-Headers",
                         "Location, Preference-Applied, Retry-After, X-Request-Id");
    headers.emplace_back("Vary", "Origin");
  }

  for (const Route& route : routes_) {
    const auto id = route.method == request.method ? match(route.path, request.path) : std::nullopt;
    if (!id) continue;
    request.id = *id;
    if (route.access == Access::guarded) {
      check_origin(request);
      check_key(request, headers);
    }
    return route;
  }

  const std::string methods = allowed_methods(request.path);
  if (methods.empty()) {
    throw api::Problem(not_found, "nothing is served at this path; /docs lists the routes");
  }
  if (request.method == "OPTIONS" && origin) {
    check_origin(request);
    headers.emplace_back("Access-Control-Allow-Methods", methods);
    headers.emplace_back("Access-Control-Allow-Headers",
                         "Authorization, Content-Type, Idempotency-Key, Prefer, X-Request-Id");
    headers.emplace_back("Access-Control-Max-Age", "600");
    return preflight_;
  }
  headers.emplace_back("Allow", methods);
  throw api::Problem(wrong_method, "this path takes " + methods);
}

std::string Router::allowed_methods(std::string_view path) const {
  std::string methods;
  for (const Route& route : routes_) {
    if (!match(route.path, path)) continue;
    if (!methods.empty()) methods += ", ";
    methods += route.method == "GET" ? "GET, HEAD" : route.method;
  }
  return methods;
}

void Router::check_origin(const HttpRequest& request) const {
  const auto origin = request.header("origin");
  const bool is_browser = origin || request.header("sec-fetch-site");
  if (!is_browser) return;
  const std::string_view host = request.header("host").value_or("");
  // After DNS rebinding, a stranger's page looks like one of the server's own. That is harmless if
  // the server needs a key, which such a page lacks.
  const bool may_be_rebound = keys_.empty() && is_public_name(host);
  if (origin) {
    if (origins_.lists(*origin) || (is_same_origin(request) && !may_be_rebound)) return;
    throw refusal_of(std::string(*origin));
  }
  // A browser's GET to the page's own origin has no Origin header.
  if (may_be_rebound && !origins_.lists_host(host)) {
    throw refusal_of("https://" + std::string(host));
  }
}

void Router::check_key(HttpRequest& request, Headers& headers) const {
  if (keys_.empty()) return;
  const auto authorization = request.header("authorization");
  if (auto owner = keys_.identify(authorization.value_or(""))) {
    request.owner = std::move(*owner);
    return;
  }
  headers.emplace_back("WWW-Authenticate", "Bearer realm=\"truncres\"");
  throw api::Problem(unauthorized, std::string(authorization ? "the key is not one of this server's"
                                                             : "this server needs an API key") +
                                       "; send the header 'Authorization: Bearer KEY'");
}

}  // namespace truncres::server
