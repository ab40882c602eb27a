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

void write_polynomial(api::JsonWriter& json, const std::string& argument, std::size_t most_bytes) {
  std::string text = argument;
  if (argument == "-" || argument.starts_with('@')) {
    text = api::to_utf8(read_file(argument == "-" ? argument : argument.substr(1), most_bytes));
  }
  is_json_object(text) ? json.raw(text) : json.value(text);
}

}  // namespace

std::vector<Flag> RequestFlags::flags(const api::Operation& operation) {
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
  if (operation.takes_q) flags.insert(flags.begin() + 1, {"Q", "Likewise", &q_});
  if (operation.behaviour == nullptr) {
    flags.insert(flags.end() - 1,
                 {"--operation", "The operation to estimate", &operation_, "NAME"});
  }
  return flags;
}

std::string RequestFlags::body(std::size_t most_bytes) const {
  using Member = std::pair<std::string_view, std::string_view>;
  const std::array<Member, 7> settings{{{"k", k_},
                                        {"at", at_},
                                        {"eliminate", eliminate_},
                                        {"variable", variable_},
                                        {"syntax", syntax_},
                                        {"timeout", timeout_},
                                        {"operation", operation_}}};
  const auto is_given = [](const Member& setting) { return !setting.second.empty(); };
  if (!request_file_.empty()) {
    if (!p_.empty() || !characteristic_.empty() ||
        std::any_of(settings.begin(), settings.end(), is_given)) {
      throw UsageError("--request holds the whole request; put polynomials, k and the rest in it");
    }
    return read_file(request_file_, most_bytes);
  }
  if (p_.empty()) throw UsageError("give the polynomials as arguments, or --request FILE");
  if (p_ == "-" && q_ == "-") throw UsageError("only one polynomial can come from standard input");

  api::JsonWriter json;
  json.begin_object().member("characteristic", characteristic_.empty() ? "0" : characteristic_);
  for (const Member& setting : settings) {
    if (is_given(setting)) json.member(setting.first, setting.second);
  }
  write_polynomial(json.key("P"), p_, most_bytes);
  if (!q_.empty()) write_polynomial(json.key("Q"), q_, most_bytes);
  return json.end_object().take();
}

}  // namespace truncres::cli
