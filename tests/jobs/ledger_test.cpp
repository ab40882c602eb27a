// The life of a job, on every backend.
#include <thread>

#include "jobs/token.hpp"
#include "site.hpp"

namespace truncres::jobs::testing {
namespace {

/// Starts the job, and has it delivered again as if the process had vanished.
Job crash(Site& site, const std::string& id, const std::string& attempt) {
  REQUIRE(site.start(id, attempt));
  return site.receive(id).value();
}

TEST_CASE_TEMPLATE("a job runs, reports and succeeds", Backend, Embedded, Broker) {
  const Backend backend;
  Site site(backend);
  const std::string id = site.add().id;
  CHECK(site.receive(id)->state == State::queued);
  CHECK(site.start(id, "a"));
  CHECK(site.start(id, "a"));
  CHECK_FALSE(site.start(id, "b"));
  CHECK(site.report(id, "a", 0.25));
  CHECK_FALSE(site.report(id, "b", 0.5));
  CHECK(site.get(id).progress == 0.25);

  site.finish(id, "a", answer);
  const Job job = site.get(id);
  CHECK(job.state == State::succeeded);
  CHECK(job.progress == 1);
  CHECK(job.attempts == 1);
  CHECK((job.expires == job.ended.value() + std::chrono::days(1)));
  CHECK(site.store().read(id, job.json) == answer.body);
  CHECK(site.store().read(id, job.text) == answer.text);
  CHECK_FALSE(site.cancel(id));
}

TEST_CASE_TEMPLATE("a problem fails the job and is kept as it is", Backend, Embedded, Broker) {
  const Backend backend;
  Site site(backend);
  site.add();
  const api::Reply problem = api::Problem(api::problems::timeout, "\"é\"\n").reply();
  const Job job = site.get(site.complete(problem).id);
  CHECK(job.state == State::failed);
  CHECK(job.status == 504);
  CHECK(job.problem == problem.body);
}

TEST_CASE_TEMPLATE("a cancelled job stays cancelled", Backend, Embedded, Broker) {
  const Backend backend;
  Site site(backend);
  const std::string id = site.add().id;
  REQUIRE(site.start(id, "a"));
  CHECK(Site(backend).cancel(id));
  CHECK_FALSE(site.report(id, "a", 0.5));
  site.finish(id, "a", answer);
  CHECK_FALSE(site.start(id, "b"));
  CHECK(site.get(id).state == State::cancelled);
}

TEST_CASE_TEMPLATE("the third crash fails a job", Backend, Embedded, Broker) {
  const Backend backend;
  Site site(backend);
  const std::string id = site.add().id;
  CHECK(crash(site, id, "a").state == State::queued);
  CHECK(crash(site, id, "b").state == State::queued);
  const Job job = crash(site, id, "c");
  CHECK(job.state == State::failed);
  CHECK(job.problem.find("job-crashed") != std::string::npos);
  CHECK_FALSE(site.start(id, "d"));
}

TEST_CASE_TEMPLATE("leaving a job is no crash, however often", Backend, Embedded, Broker) {
  const Backend backend;
  Site site(backend);
  const std::string id = site.add().id;
  for (int i = 0; i < 5; ++i) {
    const auto delivery = site.take();
    const std::string attempt = random_token();
    CHECK(site.receive(id)->crashes.empty());
    CHECK(site.start(id, attempt));
    CHECK(site.leave(*delivery, attempt)->state == State::queued);
  }
  CHECK(site.complete().state == State::succeeded);
}

TEST_CASE_TEMPLATE("an attempt that was taken for dead cannot end the job, and clears its name",
                   Backend, Embedded, Broker) {
  const Backend backend;
  Site site(backend);
  const std::string id = site.add().id;
  const auto delivery = site.take();
  CHECK(crash(site, id, "old").crashes.size() == 1);
  REQUIRE(site.start(id, "new"));

  site.finish(id, "old", {.body = "late"});
  const Job job = site.leave(*delivery, "old").value();
  CHECK(job.attempt == "new");
  CHECK(job.crashes.empty());
  site.finish(id, "new", answer);
  site.finish(id, "old", {.body = "later"});
  CHECK(site.store().read(id, site.get(id).json) == answer.body);
}

TEST_CASE_TEMPLATE("jobs and keys belong to their owner", Backend, Embedded, Broker) {
  const Backend backend;
  Site site(backend);
  const Job job = site.submit({"resultant", "{}", false, "ann", "key"});
  CHECK(site.find(job.id, "ann"));
  CHECK_FALSE(site.find(job.id, "bob"));
  CHECK_FALSE(site.find(job.id, ""));
  for (const char* id : {"", "*", ">", "a b", "%"}) CHECK_FALSE(site.find(id, "ann"));

  CHECK(site.submit({"resultant", "{}", false, "ann", "key"}).id == job.id);
  CHECK(site.submit({"resultant", "{}", false, "bob", "key"}).id != job.id);
  CHECK(site.submit({"resultant", "{}", false, "an", "nkey"}).id != job.id);
  CHECK(site.add().id != site.add().id);
  for (const Submission& other : {Submission{"resultant", "{ }", false, "ann", "key"},
                                  Submission{"discriminant", "{}", false, "ann", "key"}}) {
    CHECK(refusal_of([&] { site.submit(other); }) == "idempotency-key-reused");
  }
}

TEST_CASE_TEMPLATE("an expired job is gone at once, with its key", Backend, Embedded, Broker) {
  const Backend backend;
  Site site(backend, {.seconds = 0.001});
  const Job job = site.submit({"resultant", "{}", false, "", "key"});
  std::this_thread::sleep_for(std::chrono::milliseconds(2));
  CHECK(site.find(job.id, ""));
  site.complete();
  std::this_thread::sleep_for(std::chrono::milliseconds(2));
  CHECK_FALSE(site.find(job.id, ""));
  CHECK(site.submit({"resultant", "other", false, "", "key"}).id != job.id);
}

TEST_CASE_TEMPLATE("a full store refuses new jobs and ends old ones", Backend, Embedded, Broker) {
  const Backend backend;
  Site site(backend, {.bytes = 4'000'000});
  const std::string body(1'400'000, ' ');
  const Job first = site.submit({"resultant", body, false, "", "key"});
  site.add(body);
  CHECK(refusal_of([&] { site.add(body); }) == "job-store-full");
  CHECK(refusal_of([&] { site.add(std::string(3'000'001, ' ')); }) == "body-too-large");
  CHECK(site.submit({"resultant", body, false, "", "key"}).id == first.id);

  const api::Reply largest{.body = std::string(1'000'000, '1')};
  CHECK(site.has_room_for(largest));
  CHECK(site.complete(largest).state == State::succeeded);
  site.store().write(first.id, "filler", body);
  CHECK_FALSE(site.has_room_for(largest));

  const api::Reply too_large{.body = largest.body, .text = "1"};
  CHECK(site.has_room_for(too_large));
  CHECK(site.complete(too_large).status == 422);
}

}  // namespace
}  // namespace truncres::jobs::testing
