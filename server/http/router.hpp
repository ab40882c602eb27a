#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "http/api_keys.hpp"
#include "http/module.hpp"
#include "http/origins.hpp"

namespace truncres::server {

/// Decides, from the head of a request alone, who handles it and whether the caller may.
class Router {
 public:
  Router(std::vector<Route> routes, ApiKeys keys, Origins origins);

  /// The path of the routes that match, or "unmatched": one of a fixed set, whatever clients send.
  [[nodiscard]] std::string_view name_of(std::string_view path) const;

  /// Returns the route and fills in the request's id and owner, or throws an api::Problem.
  /// Either way, adds to `headers` what the response must carry.
  [[nodiscard]] const Route& resolve(HttpRequest& request, Headers& headers) const;

 private:
  [[nodiscard]] std::string allowed_methods(std::string_view path) const;
  void check_origin(const HttpRequest& request) const;
  void check_key(HttpRequest& request, Headers& headers) const;

  std::vector<Route> routes_;
  Route preflight_;
  ApiKeys keys_;
  Origins origins_;
};

}  // namespace truncres::server
