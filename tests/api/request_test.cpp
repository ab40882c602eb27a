#include <algorithm>
#include <stop_token>
#include <truncres/error.hpp>

#include "support.hpp"

namespace truncres::api::test {
namespace {

const std::string long_series =
    R"({"P": "y - (1+x)^150", "Q": "y^200 + 2", "characteristic": 32003, "k": 30000})";

Request resultant_of(std::string_view body, const Limits& limits = {}) {
  return {*find_operation("resultant"), body, limits};
}

TEST_CASE("one computation can be written both ways") {
  const Reply reply = resultant_of(with_text("y + x/2", R"("k": 3)")).run(Format::both);
  CHECK(reply.content_type == json_type);
  CHECK(reply.body.starts_with(R"({"coefficients":["0","-1/2","0"],"valuation":1,"exact":true,)"));
  CHECK(reply.text == "-1/2*x + O(x^3)\n");
}

TEST_CASE("a stop that comes as the computation ends interrupts the writing") {
  for (const Format format : {Format::json, Format::text}) {
    std::stop_source source;
    const Control control{.stop = source.get_token(), .progress = [&](double done) {
                            if (done == 1) source.request_stop();
                          }};
    CHECK_THROWS_AS(static_cast<void>(resultant_of(long_series).run(format, control)), Cancelled);
  }
}

TEST_CASE("the control hears of the result and the reply, and may refuse them") {
  const Request request = resultant_of(long_series);
  std::size_t highest = 0;
  const Reply reply = request.run(Format::json, {.allow_memory = [&](std::size_t level) {
                                    highest = std::max(highest, level);
                                    return true;
                                  }});
  CHECK(highest >= 30000 * sizeof(mpq_class) + reply.body.size());
  CHECK(request.cost().reply_bytes >= reply.body.size());
  const Control stingy{.allow_memory = [&](std::size_t level) { return level < highest; }};
  CHECK_THROWS_AS(static_cast<void>(request.run(Format::json, stingy)), MemoryLimitExceeded);
}

TEST_CASE("work is tried whatever its estimate, and refused with both figures if it does not fit") {
  const std::size_t estimated = resultant_of(long_series).cost().bytes;
  CHECK(resultant_of(long_series, {.memory_bytes = estimated}).cost().bytes == estimated);
  const Request request = resultant_of(long_series, {.memory_bytes = 1 << 19});
  CHECK(request.cost().bytes <= 1 << 19);
  check_refusal(refusal_of([&] { return request.run(Format::json); }), problems::limit_exceeded,
                "over the limit of 512 KiB; the estimate is " + format_bytes(estimated));
}

TEST_CASE("a problem reads back from its document") {
  const Advice advice{"why \"not\"",
                      {{"if so", {Change::set_list("parameters", {"a", "b"}), Change::give("k")}},
                       {"", {Change::set("at", "1")}}}};
  for (const Problem& problem : {Problem(problems::invalid_text, advice, "/P", {{2, 3}}),
                                 Problem(problems::internal, "no more")}) {
    CHECK(read_problem(problem.reply()).reply().body == problem.reply().body);
  }
}

}  // namespace
}  // namespace truncres::api::test
