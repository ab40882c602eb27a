// The contract of JobStore, which every backend must keep.
#include <atomic>
#include <random>
#include <set>
#include <thread>
#include <vector>

#include "jobs/ids.hpp"
#include "test_ledger.hpp"

namespace truncres::jobs::testing {
namespace {

using namespace std::chrono_literals;

/// Longer than the broker's ack wait.
constexpr auto past_redelivery = 1300ms;

std::string noise(std::size_t size) {
  std::mt19937 random(static_cast<unsigned>(size));
  std::string bytes(size, 0);
  for (char& byte : bytes) byte = static_cast<char>(random());
  return bytes;
}

void race(int racers, auto run) {
  std::vector<std::jthread> threads;
  threads.reserve(racers);
  for (int racer = 0; racer < racers; ++racer) threads.emplace_back(run, racer);
}

TEST_CASE_TEMPLATE("a job outlives the process that added it", Backend, SqliteBackend,
                   NatsBackend) {
  const Backend backend;
  Job added = TestLedger(backend).submit({"discriminant", "the body", true, "owner", "key"});
  TestLedger ledger(backend);
  const Job found = ledger.get(added.id);
  added.revision = found.revision;
  CHECK(found == added);
  CHECK(ledger.store().read(found.id, found.request) == "the body");
  CHECK(ledger.take()->id() == added.id);
  CHECK_FALSE(ledger.store().find(random_id()));
}

TEST_CASE_TEMPLATE("blobs of any size and content come back whole", Backend, SqliteBackend,
                   NatsBackend) {
  const Backend backend;
  TestLedger ledger(backend);
  const Job job = ledger.add();
  for (const std::size_t size : {0, 1, 32'767, 32'768, 32'769, 1 << 20, (2 << 20) + 1}) {
    CAPTURE(size);
    const std::string bytes = noise(size);
    const Blob blob{"blob" + std::to_string(size), size};
    ledger.store().write(job.id, blob.name, bytes);
    ledger.store().write(job.id, blob.name, bytes);
    CHECK((ledger.store().read(job.id, blob) == bytes));
  }
  CHECK_FALSE(ledger.store().read(job.id, {"other", 1}));
}

TEST_CASE_TEMPLATE("of racing replacements exactly one wins", Backend, SqliteBackend, NatsBackend) {
  const Backend backend;
  TestLedger ledger(backend);
  const Job job = ledger.get(ledger.add().id);
  std::atomic<int> wins = 0;
  std::atomic<unsigned> winner = 0;
  race(6, [&](unsigned racer) {
    Job changed = job;
    changed.attempts = racer + 1;
    if (!backend.open()->replace(changed)) return;
    ++wins;
    winner = changed.attempts;
  });
  CHECK(wins.load() == 1);
  CHECK(ledger.get(job.id).attempts == winner.load());
}

TEST_CASE_TEMPLATE("racing submissions of one key make one job", Backend, SqliteBackend,
                   NatsBackend) {
  const Backend backend;
  std::vector<std::string> ids(6);
  race(6, [&](int racer) {
    ids[racer] = TestLedger(backend).submit({"a", "{}", false, "", "key"}).id;
  });
  CHECK(std::set(ids.begin(), ids.end()).size() == 1);
  TestLedger ledger(backend);
  CHECK(ledger.complete().id == ids[0]);
  CHECK_FALSE(ledger.poll());
}

TEST_CASE_TEMPLATE("jobs come oldest first, each to one holder", Backend, SqliteBackend,
                   NatsBackend) {
  const Backend backend;
  TestLedger ledger(backend);
  TestLedger other(backend);
  const Job first = ledger.add();
  const Job second = ledger.add();
  const auto first_held = ledger.take();
  const auto second_held = ledger.take();
  CHECK(first_held->id() == first.id);
  CHECK(second_held->id() == second.id);
  CHECK_FALSE(ledger.poll());
  CHECK_FALSE(other.poll(past_redelivery));
}

TEST_CASE_TEMPLATE("a delivery comes again until its job has ended", Backend, SqliteBackend,
                   NatsBackend) {
  const Backend backend;
  TestLedger ledger(backend);
  const Job job = ledger.add();
  ledger.take()->requeue();
  CHECK(ledger.take()->id() == job.id);
  CHECK(ledger.complete().id == job.id);
  CHECK_FALSE(ledger.poll(past_redelivery));
}

TEST_CASE_TEMPLATE("ending and removing give the room back", Backend, SqliteBackend, NatsBackend) {
  constexpr std::size_t size = 1 << 20;
  const Backend backend;
  TestLedger ledger(backend);
  const std::size_t empty = ledger.store().bytes();
  const auto megabytes = [&] { return (ledger.store().bytes() - empty + size / 2) / size; };
  const Job bystander = ledger.add("bystander");
  const auto held = ledger.take();

  const std::string id = ledger.submit({"resultant", noise(2 * size), false, "", "key"}).id;
  CHECK(megabytes() == 2);
  REQUIRE(ledger.start(id, "crashes"));
  ledger.store().write(id, "unfinished", noise(size));
  REQUIRE(ledger.receive(id));
  const Job job = ledger.complete({.body = noise(size)});
  // The request is gone and the result is there. The unfinished blob may stay until removal.
  CHECK(megabytes() >= 1);
  CHECK(megabytes() <= 2);
  ledger.store().remove(job);
  ledger.store().remove(job);
  ledger.store().write(job.id, "late", noise(size));
  CHECK(megabytes() == 0);

  CHECK_FALSE(ledger.store().find(job.id));
  CHECK_FALSE(ledger.store().find_by_key(job.key));
  CHECK_FALSE(ledger.store().replace(job));
  CHECK(ledger.store().read(bystander.id, bystander.request) == "bystander");
}

TEST_CASE_TEMPLATE("a sweep removes expired jobs and no others", Backend, SqliteBackend,
                   NatsBackend) {
  const Backend backend;
  TestLedger brief(backend, {.seconds = 0.001});
  TestLedger lasting(backend);
  const Job live = lasting.add();
  std::vector<Job> expired;
  expired.reserve(20);
  for (int i = 0; i < 20; ++i) expired.push_back(brief.cancel(brief.add().id).value());
  const Job kept = lasting.cancel(lasting.add().id).value();
  std::this_thread::sleep_for(2ms);

  brief.store().sweep({});
  for (const Job& job : expired) CHECK_FALSE(brief.store().find(job.id));
  CHECK(brief.get(kept.id).state == JobState::cancelled);
  CHECK(brief.store().read(live.id, live.request) == "{}");
}

}  // namespace
}  // namespace truncres::jobs::testing
