#include "cli/request_flags.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <string_view>
#include <system_error>
#include <utility>

#include "api/encoding.hpp"
#include "api/json_writer.hpp"
#include "api/problem.hpp"

namespace truncres::cli {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

std::string read_file(const std::string& path, std::size_t most_bytes) {
  const std::unique_ptr<std::FILE, CloseFile> opened(path == "-" ? nullptr
                                                                 : std::fopen(path.c_str(), "rb"));
  std::FILE* file = path == "-" ? stdin : opened.get();
  std::string content;
  std::array<char, 1 << 16> block{};
  while (file != nullptr && std::feof(file) == 0 && std::ferror(file) == 0) {
    content.append(block.data(), std::fread(block.data(), 1, block.size(), file));
    if (content.size() > most_bytes) {
      throw UsageError("'" + path + "' is over the limit of " + std::to_string(most_bytes) +
                       " bytes; raise --max-body");
    }
  }
  if (file == nullptr || std::ferror(file) != 0) {
    const std::string reason = std::generic_category().message(errno);
    throw UsageError("cannot read '" + path + "': " + reason);
  }
  return content;
}

/// LaTeX may start with a brace too, but never with a quote after it.
bool is_json_object(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t brace = text.find_first_not_of(blanks);
  if (brace == std::string_view::npos || text[brace] != '{') return false;
  const std::size_t next = text.find_first_not_of(blanks, brace + 1);
  return next != std::string_view::npos && text[next] == '"';
}

bool names_a_file(const std::string& argument) {
  // MATLAB's @(x, y) starts a polynomial.
  return argument == "-" || (argument.starts_with('@') && !argument.starts_with("@("));
}

/// The text of a polynomial, or its JSON.
std::string load(const std::string& argument, std::size_t most_bytes) {
  if (!names_a_file(argument)) return api::to_utf8(argument);
  const std::string path = argument == "-" ? argument : argument.substr(1);
  const std::string bytes = read_file(path, most_bytes);
  try {
    return api::to_utf8(bytes);
  } catch (const api::Problem& problem) {
    throw api::Problem(problem.kind(), "'" + path + "': " + problem.what());
  }
}

std::string flag_for(std::string_view member) {
  return (member == "k" ? "-" : "--") + std::string(member);
}

}  // namespace

std::vector<Flag> RequestFlags::flags(const api::OperationInfo& operation) {
  std::vector<Flag> flags{
      {"P", "A polynomial, @FILE to read one, or - for standard input", &p_},
      {"-k", "Number of terms (default: all of them)", &k_, "N"},
      {"-p,--characteristic", "A prime, such as 65537 or '2^61-1' (default: 0, the rationals)",
       &characteristic_, "PRIME"},
      {"--at", "Expand in powers of (x - A) (default: 0)", &at_, "A"},
      {"--eliminate", "The variable to eliminate (default: y)", &eliminate_, "NAME"},
      {"--variable", "The variable of the result (default: the other one)", &variable_, "NAME"},
      {"--syntax", "'singular' reads x2y3 as x^2*y^3", &syntax_, "NAME"},
      {"--timeout", "Give up after this long", &timeout_, "SECONDS"},
      {"--request", "Take all of the above from a JSON request; - is standard input",
       &request_file_, "FILE"},
  };
  takes_q_ = operation.takes_q;
  if (takes_q_)
    flags.insert(flags.begin() + 1, {"Q", "Likewise, unless the file of P holds both", &q_});
  if (operation.computation == nullptr) {
    flags.insert(flags.end() - 1,
                 {"--operation", "The operation to estimate", &operation_, "NAME"});
  }
  return flags;
}

BodyFromFlags RequestFlags::body(std::size_t most_bytes) const {
  if (!request_file_.empty()) {
    const auto is_given = [](const auto& setting) { return !setting.second.empty(); };
    if (!p_.empty() || std::ranges::any_of(settings(), is_given)) {
      throw UsageError("--request holds the whole request; put polynomials, k and the rest in it");
    }
    return {read_file(request_file_, most_bytes)};
  }
  if (p_.empty()) throw UsageError("give the polynomials as arguments, or --request FILE");
  if (p_ == "-" && q_ == "-") throw UsageError("only one polynomial can come from standard input");

  RequestFlags loaded = *this;
  std::vector<std::string> warnings;
  loaded.p_ = load(p_, most_bytes);
  if (!q_.empty()) {
    loaded.q_ = load(q_, most_bytes);
    if (loaded.q_.empty()) throw UsageError("'" + q_ + "' is empty");
  } else if (names_a_file(p_) && !is_json_object(loaded.p_)) {
    const bool singular = syntax_ == "singular" || syntax_ == "Singular";
    loaded.adopt(api::split_file(loaded.p_, takes_q_ ? 2 : 1, eliminate_, variable_, singular),
                 warnings);
  }
  return {loaded.to_json(), std::move(warnings)};
}

std::string RequestFlags::reworded(std::string message) const {
  if (!request_file_.empty()) return message;
  for (const auto& [member, value] : settings()) {
    const std::string flag = flag_for(member);
    if (message.starts_with(std::string(member) + ": ")) message.replace(0, member.size(), flag);
    const std::string quoted = '"' + std::string(member) + '"';
    for (std::size_t at = 0; (at = message.find(quoted, at)) != std::string::npos;) {
      message.replace(at, quoted.size(), flag);
      at += flag.size();
      // "syntax": "singular" becomes --syntax singular.
      if (message.compare(at, 3, ": \"") != 0) continue;
      const std::size_t end = message.find('"', at + 3);
      if (end != std::string::npos) message.erase(end, 1).erase(at + 2, 1).erase(at, 1);
    }
  }
  return message;
}

void RequestFlags::adopt(api::PolynomialFile file, std::vector<std::string>& warnings) {
  warnings = std::move(file.warnings);
  p_ = std::move(file.texts[0]);
  if (file.texts.size() > 1) q_ = std::move(file.texts[1]);
  if (file.names.empty()) return;
  if (characteristic_.empty()) characteristic_ = file.characteristic;
  if (characteristic_ != file.characteristic) {
    warnings.push_back("--characteristic " + characteristic_ + " takes the place of the file's " +
                       file.characteristic);
  }
  const auto first_but = [&](const std::string& taken) {
    const auto name = std::ranges::find_if(file.names, [&](const auto& n) { return n != taken; });
    return name == file.names.end() ? "" : *name;
  };
  if (eliminate_.empty()) eliminate_ = first_but(variable_);
  if (variable_.empty() && file.names.size() == 2) variable_ = first_but(eliminate_);
}

std::string RequestFlags::to_json() const {
  api::JsonWriter json;
  json.begin_object();
  if (characteristic_.empty()) json.member("characteristic", 0);
  for (const auto& [member, value] : settings()) {
    if (!value.empty()) json.member(member, value);
  }
  const auto write = [&](std::string_view member, const std::string& text) {
    is_json_object(text) ? json.key(member).raw(text) : json.member(member, text);
  };
  write("P", p_);
  if (!q_.empty()) write("Q", q_);
  return json.end_object().take();
}

std::array<std::pair<std::string_view, std::string_view>, 8> RequestFlags::settings() const {
  return {{{"characteristic", characteristic_},
           {"k", k_},
           {"at", at_},
           {"eliminate", eliminate_},
           {"variable", variable_},
           {"syntax", syntax_},
           {"timeout", timeout_},
           {"operation", operation_}}};
}

}  // namespace truncres::cli
