// The life of a job, on every backend.
#include <thread>

#include "jobs/ids.hpp"
#include "test_ledger.hpp"

namespace truncres::jobs::testing {
namespace {

/// Starts the job, and has it delivered again as if the process had vanished.
Job crash(TestLedger& ledger, const std::string& id, const std::string& attempt) {
  REQUIRE(ledger.start(id, attempt));
  return ledger.receive(id).value();
}

TEST_CASE_TEMPLATE("a job runs, reports and succeeds", Backend, SqliteBackend, NatsBackend) {
  const Backend backend;
  TestLedger ledger(backend);
  const std::string id = ledger.add().id;
  CHECK(ledger.receive(id)->state == JobState::queued);
  CHECK(ledger.start(id, "a"));
  CHECK(ledger.start(id, "a"));
  CHECK_FALSE(ledger.start(id, "b"));
  CHECK(ledger.report(id, "a", 0.25));
  CHECK_FALSE(ledger.report(id, "b", 0.5));
  CHECK(ledger.get(id).progress == 0.25);

  ledger.finish(id, "a", answer);
  const Job job = ledger.get(id);
  CHECK(job.state == JobState::succeeded);
  CHECK(job.progress == 1);
  CHECK(job.attempts == 1);
  CHECK((job.expires == job.ended.value() + std::chrono::days(1)));
  CHECK(ledger.store().read(id, job.json) == answer.body);
  CHECK(ledger.store().read(id, job.text) == answer.text);
  CHECK_FALSE(ledger.cancel(id));
}

TEST_CASE_TEMPLATE("a problem fails the job and is kept as it is", Backend, SqliteBackend,
                   NatsBackend) {
  const Backend backend;
  TestLedger ledger(backend);
  ledger.add();
  const api::Reply problem = api::Problem(api::problems::timeout, "\"é\"\n").reply();
  const Job job = ledger.get(ledger.complete(problem).id);
  CHECK(job.state == JobState::failed);
  CHECK(job.status == 504);
  CHECK(job.problem == problem.body);
}

TEST_CASE_TEMPLATE("a cancelled job stays cancelled", Backend, SqliteBackend, NatsBackend) {
  const Backend backend;
  TestLedger ledger(backend);
  const std::string id = ledger.add().id;
  REQUIRE(ledger.start(id, "a"));
  CHECK(TestLedger(backend).cancel(id));
  CHECK_FALSE(ledger.report(id, "a", 0.5));
  ledger.finish(id, "a", answer);
  CHECK_FALSE(ledger.start(id, "b"));
  CHECK(ledger.get(id).state == JobState::cancelled);
}

TEST_CASE_TEMPLATE("the third crash fails a job", Backend, SqliteBackend, NatsBackend) {
  const Backend backend;
  TestLedger ledger(backend);
  const std::string id = ledger.add().id;
  CHECK(crash(ledger, id, "a").state == JobState::queued);
  CHECK(crash(ledger, id, "b").state == JobState::queued);
  const Job job = crash(ledger, id, "c");
  CHECK(job.state == JobState::failed);
  CHECK(job.problem.find("job-crashed") != std::string::npos);
  CHECK_FALSE(ledger.start(id, "d"));
}

TEST_CASE_TEMPLATE("leaving a job is no crash, however often", Backend, SqliteBackend,
                   NatsBackend) {
  const Backend backend;
  TestLedger ledger(backend);
  const std::string id = ledger.add().id;
  for (int i = 0; i < 5; ++i) {
    const auto delivery = ledger.take();
    const std::string attempt = random_id();
    CHECK(ledger.receive(id)->crashes.empty());
    CHECK(ledger.start(id, attempt));
    CHECK(ledger.leave(*delivery, attempt)->state == JobState::queued);
  }
  CHECK(ledger.complete().state == JobState::succeeded);
}

TEST_CASE_TEMPLATE("an attempt that was taken for dead cannot end the job, and clears its name",
                   Backend, SqliteBackend, NatsBackend) {
  const Backend backend;
  TestLedger ledger(backend);
  const std::string id = ledger.add().id;
  const auto delivery = ledger.take();
  CHECK(crash(ledger, id, "old").crashes.size() == 1);
  REQUIRE(ledger.start(id, "new"));

  ledger.finish(id, "old", {.body = "late"});
  const Job job = ledger.leave(*delivery, "old").value();
  CHECK(job.attempt == "new");
  CHECK(job.crashes.empty());
  ledger.finish(id, "new", answer);
  ledger.finish(id, "old", {.body = "later"});
  CHECK(ledger.store().read(id, ledger.get(id).json) == answer.body);
}

TEST_CASE_TEMPLATE("jobs and keys belong to their owner", Backend, SqliteBackend, NatsBackend) {
  const Backend backend;
  TestLedger ledger(backend);
  const Job job = ledger.submit({"resultant", "{}", false, "ann", "key"});
  CHECK(ledger.find(job.id, "ann"));
  CHECK_FALSE(ledger.find(job.id, "bob"));
  CHECK_FALSE(ledger.find(job.id, ""));
  for (const char* id : {"", "*", ">", "a b", "%"}) CHECK_FALSE(ledger.find(id, "ann"));

  CHECK(ledger.submit({"resultant", "{}", false, "ann", "key"}).id == job.id);
  CHECK(ledger.submit({"resultant", "{}", false, "bob", "key"}).id != job.id);
  CHECK(ledger.submit({"resultant", "{}", false, "an", "nkey"}).id != job.id);
  CHECK(ledger.add().id != ledger.add().id);
  for (const Submission& other : {Submission{"resultant", "{ }", false, "ann", "key"},
                                  Submission{"discriminant", "{}", false, "ann", "key"}}) {
    CHECK(refusal_of([&] { ledger.submit(other); }) == "idempotency-key-reused");
  }
}

TEST_CASE_TEMPLATE("an expired job is gone at once, with its key", Backend, SqliteBackend,
                   NatsBackend) {
  const Backend backend;
  TestLedger ledger(backend, {.seconds = 0.001});
  const Job job = ledger.submit({"resultant", "{}", false, "", "key"});
  std::this_thread::sleep_for(std::chrono::milliseconds(2));
  CHECK(ledger.find(job.id, ""));
  ledger.complete();
  std::this_thread::sleep_for(std::chrono::milliseconds(2));
  CHECK_FALSE(ledger.find(job.id, ""));
  CHECK(ledger.submit({"resultant", "other", false, "", "key"}).id != job.id);
}

TEST_CASE_TEMPLATE("a full store refuses new jobs and ends old ones", Backend, SqliteBackend,
                   NatsBackend) {
  const Backend backend;
  TestLedger ledger(backend, {.bytes = 4'000'000});
  const std::string body(1'400'000, ' ');
  const Job first = ledger.submit({"resultant", body, false, "", "key"});
  ledger.add(body);
  CHECK(refusal_of([&] { ledger.add(body); }) == "job-store-full");
  CHECK(refusal_of([&] { ledger.add(std::string(3'000'001, ' ')); }) == "body-too-large");
  CHECK(ledger.submit({"resultant", body, false, "", "key"}).id == first.id);

  const api::Reply largest{.body = std::string(1'000'000, '1')};
  CHECK(ledger.has_room_for(largest));
  CHECK(ledger.complete(largest).state == JobState::succeeded);
  ledger.store().write(first.id, "filler", body);
  CHECK_FALSE(ledger.has_room_for(largest));

  const api::Reply too_large{.body = largest.body, .text = "1"};
  CHECK(ledger.has_room_for(too_large));
  CHECK(ledger.complete(too_large).status == 422);
}

}  // namespace
}  // namespace truncres::jobs::testing
