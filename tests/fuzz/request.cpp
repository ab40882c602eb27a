// Fuzzes every operation from the body to the reply. nlohmann_json is the independent judge of
// what is JSON, on the way in and on the way out.
#include "api/request.hpp"

#include <cstdint>
#include <nlohmann/json.hpp>
#include <string_view>
#include <truncres/error.hpp>

#include "api/problem.hpp"
#include "support.hpp"

namespace truncres::fuzz {
namespace {

api::Reply answer(const api::OperationInfo& operation, std::string_view body,
                  unsigned edition = api::latest_edition) {
  try {
    const Control control = hurried();
    return api::Request(operation, body, limits, control, edition).run(api::Format::both, control);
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

/// A stored job is read again by the edition that its request states.
void check_edition(const api::OperationInfo& operation, std::string_view body,
                   const api::Reply& reply) {
  try {
    if (operation.computation == nullptr ||
        api::Request(operation, body, limits, hurried()).edition() != 1)
      return;
  } catch (const DeadlineExceeded&) {
    return;
  }
  const api::Reply earlier = answer(operation, body, 1);
  const bool is_cut_short =
      earlier.status == 504 || earlier.body.find("limit-exceeded") != std::string::npos;
  require(is_cut_short || earlier.text == reply.text, "the stated edition gives the same result");
}

void check(const api::OperationInfo& operation, std::string_view body) {
  const api::Reply reply = answer(operation, body);
  const int status = reply.status;
  require(status == 200 || status == 400 || status == 422 || status == 504, reply.body.c_str());
  require(nlohmann::json::accept(reply.body), "the reply is JSON");
  require(status != 200 || reply.text.ends_with('\n'), "a result has a text form");
  if (status == 200) check_edition(operation, body, reply);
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
