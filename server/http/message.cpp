#include "http/message.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace truncres::server {
namespace {

/// Removes from `text` and returns all before the first `separator`.
std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view part = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), part.size() + 1));
  return trim(part);
}

double quality(std::string_view parameters) {
  double value = 1;
  while (!parameters.empty()) {
    std::string_view parameter = take_until(parameters, ';');
    if (equal_ignoring_case(take_until(parameter, '='), "q")) {
      std::from_chars(parameter.data(), parameter.data() + parameter.size(), value);
    }
  }
  return value;
}

/// How much an Accept header wants a media type. `ranges` cover that type, from */* to the type
/// itself. Returns the quality of the narrowest of them that the header lists, and its index.
std::pair<double, int> preference(std::string_view accept,
                                  const std::array<std::string_view, 3>& ranges) {
  std::pair<double, int> best{0, -1};
  while (!accept.empty()) {
    std::string_view item = take_until(accept, ',');
    const std::string_view range = take_until(item, ';');
    for (int i = best.second + 1; i < std::ssize(ranges); ++i) {
      if (equal_ignoring_case(range, ranges[i])) best = {quality(item), i};
    }
  }
  return best;
}

}  // namespace

std::optional<std::string_view> HttpRequest::header(std::string_view name) const {
  const auto found = std::ranges::find(headers, name, &Headers::value_type::first);
  if (found == headers.end()) return std::nullopt;
  return found->second;
}

api::Format HttpRequest::format() const {
  const std::string_view accept = header("accept").value_or("");
  const auto text = preference(accept, {"*/*", "text/*", "text/plain"});
  const auto json = preference(accept, {"*/*", "application/*", "application/json"});
  return text.first > 0 && text > json ? api::Format::text : api::Format::json;
}

HttpResponse to_response(api::Reply reply) {
  return {reply.status, std::move(reply.content_type), std::move(reply.body)};
}

HttpResponse to_response(const api::Problem& problem) { return to_response(problem.reply()); }

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return a.size() == b.size() && lower_case(a) == lower_case(b);
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view space = " \t\r\n";
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(space)));
  return text.substr(0, text.find_last_not_of(space) + 1);
}

}  // namespace truncres::server
