#include "json/hints.hpp"

#include <algorithm>

#include "text/interface.hpp"

namespace truncres::api {
namespace {

std::string_view without_leading_space(std::string_view text) {
  return {std::find_if_not(text.begin(), text.end(), text::is_space), text.end()};
}

/// What a shell or a client did to the whole body, judged by its `start`.
std::string_view hint_for_start(std::string_view start) {
  if (start.starts_with("--") && start.find("form-data") != text::npos) {
    return "; this is a multipart form, as curl -F sends it: send the JSON itself, with "
           "curl --data-binary @FILE";
  }
  if (start.starts_with("'{")) {
    return "; the single quotes around the body were sent too, as cmd.exe does: put the JSON in a "
           "file, and send that with curl --data-binary @FILE";
  }
  if (start.starts_with("System.Collections.") || start.starts_with("@{")) {
    return "; this is a PowerShell object: pass it through ConvertTo-Json";
  }
  if (start.starts_with("[object Object]")) return "; pass the object through JSON.stringify";
  if (start.starts_with('@')) return "; this is the name of a file: send what the file holds";
  const auto* name_end = std::find_if_not(start.begin(), start.end(), text::is_ascii_letter);
  if (start.starts_with("%7B") ||
      (name_end != start.begin() && name_end != start.end() && *name_end == '=')) {
    return "; this is a URL-encoded form: send one JSON object";
  }
  if (!start.starts_with('{')) return {};
  const std::string_view inside = without_leading_space(start.substr(1));
  if (inside.starts_with('\\') || inside.starts_with("`\"") || inside.starts_with("\"\"")) {
    return "; the quotes arrived with the escapes of another shell, such as cmd.exe or PowerShell: "
           "put the JSON in a file, and send that with curl --data-binary @FILE";
  }
  if (text::is_ascii_letter(text::byte_at(inside, 0)) && inside.find('"') == text::npos) {
    return "; the double quotes are missing, as when cmd.exe or PowerShell strips them: put the "
           "JSON in a file, and send that with curl --data-binary @FILE";
  }
  return {};
}

/// The likely cause of a syntax error that lies between `before` and `rest`.
std::string_view hint_for_place(std::string_view before, std::string_view rest) {
  const char found = text::byte_at(rest, 0);
  const char previous = text::byte_at(before, before.find_last_not_of(" \t\r\n"));
  if ((found == ']' || found == '}') && previous == ',') return "; remove the comma before it";
  if (found == '#' || rest.starts_with("//") || rest.starts_with("/*"))
    return "; JSON has no comments";
  if (found == '/' || found == '^' || found == '*') return "; put a fraction or formula in quotes";
  if (rest.starts_with("NaN") || rest.starts_with("Infinity")) return "; numbers must be finite";
  if (rest.starts_with("```")) return "; remove the Markdown fence";
  if (found == '\'' || rest.starts_with("“")) return "; JSON takes straight double quotes only";
  return {};
}

}  // namespace

std::string_view hint_for(std::string_view body, std::size_t offset) {
  constexpr std::size_t start_length = 256;
  const std::string_view hint = hint_for_start(without_leading_space(body).substr(0, start_length));
  return hint.empty() ? hint_for_place(body.substr(0, offset), body.substr(offset)) : hint;
}

}  // namespace truncres::api
