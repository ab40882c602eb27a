// The test stands in for the scheduler: it runs each try itself, and looks at the next demand.
#include "runtime/scheduled_task.hpp"

#include <doctest/doctest.h>

#include <list>
#include <string>
#include <vector>

#include "api/problem.hpp"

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

/// NTL takes minutes to test its extension.
const std::string long_in_ntl =
    R"({"characteristic": "2^1279-1", "P": "y", "Q": "x", "extension": "a^1000+a+7"})";

struct TaskDriver {
  explicit TaskDriver(std::string text, Task::Mode mode = Task::Mode::direct,
                      std::size_t memory_limit = gibibyte, std::size_t operand_bytes = gibibyte,
                      const char* program = TRUNCRES_CHILD)
      : body(std::move(text)),
        operand_memory(operand_bytes),
        options{.threads = 1,
                .memory_bytes = gibibyte,
                .limits = {.memory_bytes = memory_limit},
                .child_program = program},
        task({.operation = api::find_operation("resultant"),
              .body = body,
              .format = api::Format::text,
              .mode = mode,
              .done = [this](api::Reply done, Lease) { replies.push_back(std::move(done)); }},
             environment),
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
  std::vector<api::Reply> replies;
  std::list<Budget> budgets;
  Budget operand_memory;
  const EngineOptions options;
  Scheduler scheduler{{}};
  Children children{options};
  const TaskEnvironment environment{options, scheduler, children, operand_memory};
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
  }
}

TEST_CASE("reading that outlasts its slice is tried again in ever higher tiers") {
  TaskDriver driver(long_expansion());
  for (const Tier next : {Tier::small, Tier::medium, Tier::large}) {
    REQUIRE(driver.run(driver.demand.tier));
    CHECK(driver.demand.tier == next);
    CHECK(driver.demand.seconds > TaskDriver(cusp).demand.seconds);
  }
}

TEST_CASE("a check stays in the medium tier, with ever longer slices") {
  TaskDriver driver(long_expansion(), Task::Mode::check);
  REQUIRE(driver.run(Tier::medium));
  const double first_slice = driver.demand.seconds;
  REQUIRE(driver.run(driver.demand.tier));
  CHECK(driver.demand.tier == Tier::medium);
  CHECK(driver.demand.seconds >= 2 * first_slice);
}

TEST_CASE("work that cannot be interrupted leaves each slice all the same, paused or killed") {
  for (const std::size_t room_to_pause : {gibibyte, std::size_t{0}}) {
    TaskDriver driver(long_in_ntl, Task::Mode::direct, gibibyte, room_to_pause);
    for (int tries = 0; driver.demand.tier != Tier::large; ++tries) {
      REQUIRE(driver.run(driver.demand.tier));
      REQUIRE(tries < 10);
    }
    CHECK(driver.children.parking_places.used() == (driver.operand_memory.used() > 0 ? 1 : 0));
    CHECK(driver.children.crashes == 0);
  }
}

TEST_CASE("small work needs no child, unless it would call a library that may abort") {
  const auto without_children = [](const std::string& body) {
    TaskDriver driver(body, Task::Mode::direct, gibibyte, gibibyte, "/no/such/program");
    return driver.run_to_end();
  };
  // On a crowded machine even this can outlast its slice.
  for (const std::string& body : {cusp, body_of("y", "y+a", R"("extension": "a^2+1")")}) {
    for (int tries = 0; without_children(body).status != 200;) REQUIRE(++tries < 1000);
  }
  // The last of these is irreducible, but factors modulo every prime.
  for (const std::string& body :
       {body_of("y", "y+x", R"("extension": "a^2-1")"), std::string(R"({"characteristic": 49})"),
        std::string(R"({"characteristic": 0, "P": "y-a", "Q": "y+x", "extension": "a^4+1"})")}) {
    CHECK(without_children(body).body.find("no-process") != std::string::npos);
  }
}

TEST_CASE("a check reads the request and computes nothing") {
  TaskDriver valid(long_computation(), Task::Mode::check);
  CHECK(valid.run_to_end().status == 200);
  CHECK(valid.replies[0].body.empty());
  CHECK(TaskDriver(body_of("y^^2", "y", R"("k": 1)"), Task::Mode::check).run_to_end().status ==
        422);
}

TEST_CASE("a long estimate waits for the large tier, with or without room for its operands") {
  const std::string expected = direct_result(long_computation());
  for (const std::size_t operand_bytes : {gibibyte, std::size_t{0}}) {
    // A long body goes to a child, which is then all that could keep the operands.
    const std::string body = long_computation() + std::string(1 << 16, ' ');
    TaskDriver driver(body, Task::Mode::direct, gibibyte, operand_bytes);
    while (driver.demand.tier != Tier::large) REQUIRE(driver.run(Tier::medium));
    CHECK((driver.operand_memory.used() > 0) == (operand_bytes > 0));
    CHECK(driver.run_to_end().body == expected);
    CHECK(driver.operand_memory.used() == 0);
  }
}

TEST_CASE("a task that is denied memory gives up what it has, and soon asks for enough") {
  TaskDriver driver(long_computation() + std::string(1 << 16, ' '));
  int retries = 0;
  for (std::size_t given = 0; driver.run(Tier::large, given); given = driver.demand.bytes) {
    REQUIRE(driver.demand.bytes > given);
    REQUIRE(++retries < 30);
  }
  CHECK(retries > 0);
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
