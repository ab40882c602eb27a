// The test stands in for the scheduler: it runs each try itself, and looks at the next demand.
#include "runtime/scheduled_task.hpp"

#include <doctest/doctest.h>

#include <list>
#include <string>
#include <vector>

namespace {

using namespace truncres::server;
namespace api = truncres::api;

constexpr std::size_t gibibyte = std::size_t{1} << 30;

std::string body_of(const std::string& p, const std::string& q, const std::string& more) {
  return R"({"characteristic": "2^61-1", "P": ")" + p + R"(", "Q": ")" + q + "\", " + more + "}";
}

const std::string cusp = body_of("y^2-x^3", "y^2+x*y+x^2", R"("k": 7)");
const std::string cusp_result = "x^4 + x^5 + x^6 + O(x^7)\n";

/// A short body that takes minutes to read.
std::string long_expansion(const std::string& more = R"("k": 1)") {
  std::string sum = "0";
  for (int i = 1; i < 1000; ++i) sum += "+(x+y+" + std::to_string(i) + ")^1000";
  return body_of(sum, "y", more);
}

/// Quick to read, and estimated at far more than small work may take.
std::string long_computation() {
  return body_of("(y+1)^150+(x+y+2)^9", "(y+2)^151+(x+y+3)^9", R"("k": 1200)");
}

/// The test of its extension cannot be interrupted. It is expected to be long for a high degree,
/// but finds the factor at once.
std::string reducible_extension(int degree, const std::string& more = R"("k": 1)") {
  return body_of("y", "y+x", R"("extension": "a^)" + std::to_string(degree) + "\", " + more);
}

struct TaskDriver {
  explicit TaskDriver(std::string text, Task::Mode mode = Task::Mode::direct,
                      std::size_t memory_limit = gibibyte, std::size_t operand_bytes = gibibyte)
      : body(std::move(text)),
        operand_memory(operand_bytes),
        task({.operation = api::find_operation("resultant"),
              .body = body,
              .format = api::Format::text,
              .mode = mode,
              .started = [this] { ++starts; },
              .done = [this](api::Reply done, Lease) { replies.push_back(std::move(done)); }},
             {.threads = 1, .limits = {.memory_bytes = memory_limit}}, scheduler, operand_memory),
        demand(task.first_demand()) {}

  /// One try, in which the task may grow to `available` bytes. False if that was the last.
  bool run(Tier tier, std::size_t available = gibibyte) {
    Budget& budget = budgets.emplace_back(available);
    Lease memory(budget);
    REQUIRE(memory.grow_to(demand.bytes));
    const std::optional<Demand> next = task.run(tier, std::move(memory));
    CHECK(budget.used() == 0);
    CHECK(replies.size() == (next ? 0 : 1));
    demand = next.value_or(demand);
    return next.has_value();
  }

  const api::Reply& run_to_end() {
    while (run(demand.tier)) {
    }
    return replies.at(0);
  }

  const std::string body;
  int starts = 0;
  std::vector<api::Reply> replies;
  std::list<Budget> budgets;
  Budget operand_memory;
  Scheduler scheduler{{}};
  ScheduledTask task;
  Demand demand;
};

std::string direct_result(const std::string& body) {
  return api::Request(*api::find_operation("resultant"), body, {}).run(api::Format::text).body;
}

}  // namespace

TEST_CASE("the length of the body decides the first tier") {
  for (const std::size_t padding : {0, 1 << 20}) {
    TaskDriver driver(cusp + std::string(padding, ' '));
    CHECK(driver.demand.tier == (padding == 0 ? Tier::small : Tier::medium));
    CHECK(driver.run_to_end().body == cusp_result);
    CHECK(driver.starts == 1);
  }
}

TEST_CASE("reading that outlasts its slice is tried again in ever higher tiers") {
  TaskDriver driver(long_expansion());
  for (const Tier next : {Tier::small, Tier::medium, Tier::large}) {
    REQUIRE(driver.run(driver.demand.tier));
    CHECK(driver.demand.tier == next);
    CHECK(driver.demand.seconds > TaskDriver(cusp).demand.seconds);
  }
  CHECK(driver.starts == 0);
}

TEST_CASE("a check stays in the medium tier, with ever longer slices") {
  TaskDriver driver(long_expansion(), Task::Mode::check);
  REQUIRE(driver.run(Tier::medium));
  const double first_slice = driver.demand.seconds;
  REQUIRE(driver.run(driver.demand.tier));
  CHECK(driver.demand.tier == Tier::medium);
  CHECK(driver.demand.seconds >= 2 * first_slice);
}

TEST_CASE("a step that cannot be interrupted moves up to a tier in which it fits") {
  for (int degree = 2; degree <= 1024; degree *= 2) {
    CHECK(TaskDriver(reducible_extension(degree)).run_to_end().status == 422);
  }
  TaskDriver driver(reducible_extension(1000, R"("timeout": 100)"));
  REQUIRE(driver.run(Tier::medium));
  CHECK(driver.demand.tier == Tier::large);
  CHECK(driver.demand.seconds > 0.25);
  CHECK(driver.demand.deadline <= after(Clock::now(), 100));
}

TEST_CASE("a check gives up before a long step that cannot be interrupted") {
  CHECK(TaskDriver(reducible_extension(1000), Task::Mode::check).run_to_end().status == 200);
  CHECK(TaskDriver(reducible_extension(8), Task::Mode::check).run_to_end().status == 422);
}

TEST_CASE("a check reads the request and computes nothing") {
  TaskDriver valid(long_computation(), Task::Mode::check);
  CHECK(valid.run_to_end().status == 200);
  CHECK(valid.replies[0].body.empty());
  CHECK(valid.starts == 0);
  CHECK(TaskDriver(body_of("y^^2", "y", R"("k": 1)"), Task::Mode::check).run_to_end().status ==
        422);
}

TEST_CASE("a long estimate waits for the large tier, with or without room for its operands") {
  const std::string expected = direct_result(long_computation());
  for (const std::size_t operand_bytes : {gibibyte, std::size_t{0}}) {
    TaskDriver driver(long_computation(), Task::Mode::direct, gibibyte, operand_bytes);
    // On a crowded machine the reading may outlast a slice, which leaves the memory unknown.
    while (driver.demand.bytes == 0) REQUIRE(driver.run(Tier::medium));
    CHECK(driver.demand.tier == Tier::large);
    CHECK(driver.starts == 0);
    CHECK((driver.operand_memory.used() > 0) == (operand_bytes > 0));
    CHECK(driver.run_to_end().body == expected);
    CHECK(driver.operand_memory.used() == 0);
  }
}

TEST_CASE("a task that is denied memory gives up what it has, and soon asks for enough") {
  TaskDriver driver(long_computation());
  int retries = 0;
  for (std::size_t given = 0; driver.run(Tier::large, given); given = driver.demand.bytes) {
    REQUIRE(driver.demand.bytes > given);
    REQUIRE(++retries < 30);
  }
  CHECK(retries > 0);
  CHECK(driver.starts == 1);
  CHECK(driver.replies[0].body == direct_result(long_computation()));
}

TEST_CASE("a task that can never have its memory is refused, and never asks beyond the limit") {
  constexpr std::size_t limit = 100'000;
  TaskDriver driver(long_expansion(), Task::Mode::direct, limit);
  for (int retries = 0; driver.run(Tier::large, driver.demand.bytes);) {
    REQUIRE(driver.demand.bytes <= limit);
    REQUIRE(++retries < 30);
  }
  CHECK(driver.replies[0].status == 422);
}

TEST_CASE("the request's own timeout is not taken for the end of a slice") {
  TaskDriver driver(long_expansion(R"("k": 1, "timeout": 0.01)"));
  CHECK(driver.run_to_end().status == 504);
}

TEST_CASE("a full queue may reject any task but a background one") {
  CHECK(TaskDriver(cusp).demand.can_be_rejected);
  CHECK_FALSE(TaskDriver(cusp, Task::Mode::background).demand.can_be_rejected);
  for (const auto& [why, problem] :
       {std::pair{Rejection::queue_full, "queue-full"}, std::pair{Rejection::stopped, "cancelled"},
        std::pair{Rejection::expired, "timeout"}}) {
    TaskDriver driver(cusp);
    driver.task.reject(why);
    CHECK(driver.replies.at(0).body.find(problem) != std::string::npos);
  }
}
