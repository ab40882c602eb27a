#include "http/origins.hpp"

#include <algorithm>
#include <stdexcept>

namespace truncres::server {
namespace {

/// What follows the scheme; empty for an opaque origin such as "null".
std::string_view authority_of(std::string_view origin) {
  constexpr std::string_view separator = "://";
  const std::size_t at = origin.find(separator);
  return at == std::string_view::npos ? "" : origin.substr(at + separator.size());
}

}  // namespace

Origins::Origins(const std::vector<std::string>& listed) {
  for (std::string_view origin : listed) {
    if (origin.ends_with('/')) origin.remove_suffix(1);
    const std::string_view authority = authority_of(origin);
    if (origin != "*" && (authority.empty() || authority.find_first_of("/* ") != origin.npos)) {
      throw std::invalid_argument(
          "--cors-origin takes * or an origin such as https://example.org, not " +
          std::string(origin));
    }
    listed_.push_back(lower_case(origin));
  }
}

bool Origins::lists(std::string_view origin) const {
  return std::ranges::any_of(listed_, [&](const std::string& listed) {
    return listed == "*" || equal_ignoring_case(listed, origin);
  });
}

bool Origins::lists_host(std::string_view host) const {
  return std::ranges::any_of(listed_, [&](const std::string& listed) {
    return listed == "*" || equal_ignoring_case(authority_of(listed), host);
  });
}

bool is_same_origin(const HttpRequest& request) {
  // Pages cannot forge this header, and it survives a proxy that rewrites Host.
  if (const auto site = request.header("sec-fetch-site")) return site == "same-origin";
  const std::string_view authority = authority_of(request.header("origin").value_or(""));
  return !authority.empty() && equal_ignoring_case(authority, request.header("host").value_or(""));
}

bool is_public_name(std::string_view host) {
  if (host.starts_with('[')) return false;
  const std::string name = lower_case(host.substr(0, host.find(':')));
  const bool is_address = name.find_first_not_of("0123456789.") == std::string::npos;
  return !is_address && name.find('.') != std::string::npos && !name.ends_with(".localhost");
}

}  // namespace truncres::server
