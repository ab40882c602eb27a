#include "jobs/preferences.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <string>
#include <utility>
#include <vector>

namespace truncres::jobs {
namespace {

/// Each preference as "name" or "name=value": in lower case, without blanks, quotes or parameters.
std::vector<std::string> split(std::string_view header) {
  std::vector<std::string> preferences(1);
  bool in_quotes = false;
  bool in_parameters = false;
  for (std::size_t i = 0; i < header.size(); ++i) {
    const auto c = static_cast<unsigned char>(header[i]);
    if (c == '"') {
      in_quotes = !in_quotes;
    } else if (in_quotes && c == '\\') {
      ++i;
    } else if (!in_quotes && (c == ',' || c == ';')) {
      // A parameter of respond-async is taken as a preference: "respond-async; wait=5" is common.
      in_parameters = c == ';' && preferences.back() != "respond-async";
      if (!in_parameters) preferences.emplace_back();
    } else if (!in_parameters && !std::isblank(c)) {
      preferences.back() += static_cast<char>(std::tolower(c));
    }
  }
  return preferences;
}

std::chrono::milliseconds parse_wait(std::string_view text) {
  double seconds = 0;
  const char* end = text.data() + text.size();
  if (std::from_chars(text.data(), end, seconds).ptr != end || !(seconds > 0)) return {};
  using Seconds = std::chrono::duration<double>;
  return std::chrono::ceil<std::chrono::milliseconds>(
      std::min<Seconds>(Seconds(seconds), Preferences::longest_wait));
}

}  // namespace

Preferences parse_preferences(std::string_view header) {
  constexpr std::string_view wait = "wait=";
  Preferences preferences;
  bool has_wait = false;
  for (const std::string_view preference : split(header)) {
    if (preference == "respond-async") preferences.respond_async = true;
    if (preference.starts_with(wait) && !std::exchange(has_wait, true)) {
      preferences.wait = parse_wait(preference.substr(wait.size()));
    }
  }
  return preferences;
}

}  // namespace truncres::jobs
