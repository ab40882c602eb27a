// Fuzzes every operation from the body to the reply. nlohmann_json is the independent judge of
// what is JSON, on the way in and on the way out.
#include "api/request.hpp"

#include <cstdint>
#include <nlohmann/json.hpp>
#include <string_view>

#include "api/problem.hpp"
#include "support.hpp"

namespace truncres::fuzz {
namespace {

api::Reply answer(const api::OperationInfo& operation, std::string_view body) {
  try {
    const Control control = hurried();
    return api::Request(operation, body, limits, control).run(api::Format::both, control);
  } catch (...) {
    return api::to_problem(std::current_exception()).reply();
  }
}

/// The judge takes a zero byte for the end, knows only UTF-8, and fails on a number past 1e308.
bool judge_applies(std::string_view body) {
  std::size_t digits = 0;
  bool in_exponent = false;
  for (const char c : body) {
    if (c >= '0' && c <= '9') {
      if (++digits > (in_exponent ? 2 : 200)) return false;
    } else {
      digits = 0;
      in_exponent = c == 'e' || c == 'E' || (in_exponent && c == '+');
    }
  }
  if (body.find('\0') != std::string_view::npos) return false;
  try {
    return !nlohmann::json(body).dump().empty();
  } catch (const nlohmann::json::type_error&) {
    return false;
  }
}

void check(const api::OperationInfo& operation, std::string_view body) {
  const api::Reply reply = answer(operation, body);
  const int status = reply.status;
  require(status == 200 || status == 400 || status == 422 || status == 504, reply.body.c_str());
  require(nlohmann::json::accept(reply.body), "the reply is JSON");
  require(status != 200 || reply.text.ends_with('\n'), "a result has a text form");
  // Past the limit on nesting, the rest of a body goes unread.
  if (judge_applies(body) && reply.body.find("levels deep") == std::string::npos) {
    require(nlohmann::json::accept(body) == (status != 400), "400 means just that it is no JSON");
  }
}

}  // namespace
}  // namespace truncres::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto operations = truncres::api::operations();
  truncres::fuzz::check(operations[size % operations.size()],
                        {reinterpret_cast<const char*>(data), size});
  return 0;
}
