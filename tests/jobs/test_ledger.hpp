#pragma once

#include <doctest/doctest.h>

#include <chrono>
#include <memory>
#include <string>
#include <string_view>

#include "api/problem.hpp"
#include "backends.hpp"
#include "jobs/ledger.hpp"

TYPE_TO_STRING(truncres::jobs::testing::SqliteBackend);
TYPE_TO_STRING(truncres::jobs::testing::NatsBackend);

namespace truncres::jobs::testing {

inline const api::Reply answer{.body = R"({"coefficients":["1"]})", .text = "1\n"};

/// What one process has: a ledger over its own connection to a backend.
class TestLedger : public Ledger {
 public:
  explicit TestLedger(const auto& backend, Retention retention = {})
      : Ledger([&backend] { return backend.open(); }, retention) {}

  Job add(std::string_view body = "{}") { return submit({"resultant", body}); }

  /// The job as it stands, which must exist.
  Job get(const std::string& id) { return store().find(id).value(); }

  /// The next delivery, which must come.
  std::unique_ptr<Delivery> take() {
    std::unique_ptr<Delivery> delivery;
    for (int tries = 0; !delivery && tries < 100; ++tries) delivery = poll();
    REQUIRE(delivery);
    return delivery;
  }

  std::unique_ptr<Delivery> poll(
      std::chrono::milliseconds timeout = std::chrono::milliseconds(100)) {
    return store().next(timeout);
  }

  /// Runs the next job to its end, and returns it.
  Job complete(const api::Reply& reply = answer) {
    const std::unique_ptr<Delivery> delivery = take();
    REQUIRE(start(delivery->id(), "attempt"));
    finish(delivery->id(), "attempt", reply);
    return leave(*delivery, "attempt").value();
  }
};

/// The name of the problem that `action` throws.
std::string refusal_of(auto action) {
  try {
    action();
  } catch (const api::Problem& problem) {
    return std::string(problem.kind().name);
  }
  return "none";
}

}  // namespace truncres::jobs::testing
