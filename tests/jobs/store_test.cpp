// The contract of Store, which every backend must keep.
#include <atomic>
#include <random>
#include <set>
#include <thread>
#include <vector>

#include "jobs/token.hpp"
#include "site.hpp"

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

TEST_CASE_TEMPLATE("a job outlives the process that added it", Backend, Embedded, Broker) {
  const Backend backend;
  Job added = Site(backend).submit({"discriminant", "the body", true, "owner", "key"});
  Site site(backend);
  const Job found = site.get(added.id);
  added.revision = found.revision;
  CHECK(found == added);
  CHECK(site.store().read(found.id, found.request) == "the body");
  CHECK(site.take()->id() == added.id);
  CHECK_FALSE(site.store().find(random_token()));
}

TEST_CASE_TEMPLATE("blobs of any size and content come back whole", Backend, Embedded, Broker) {
  const Backend backend;
  Site site(backend);
  const Job job = site.add();
  for (const std::size_t size : {0, 1, 32'767, 32'768, 32'769, 1 << 20, (2 << 20) + 1}) {
    CAPTURE(size);
    const std::string bytes = noise(size);
    const Blob blob{"blob" + std::to_string(size), size};
    site.store().write(job.id, blob.name, bytes);
    site.store().write(job.id, blob.name, bytes);
    CHECK((site.store().read(job.id, blob) == bytes));
  }
  CHECK_FALSE(site.store().read(job.id, {"other", 1}));
}

TEST_CASE_TEMPLATE("of racing replacements exactly one wins", Backend, Embedded, Broker) {
  const Backend backend;
  Site site(backend);
  const Job job = site.get(site.add().id);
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
  CHECK(site.get(job.id).attempts == winner.load());
}

TEST_CASE_TEMPLATE("racing submissions of one key make one job", Backend, Embedded, Broker) {
  const Backend backend;
  std::vector<std::string> ids(6);
  race(6, [&](int racer) { ids[racer] = Site(backend).submit({"a", "{}", false, "", "key"}).id; });
  CHECK(std::set(ids.begin(), ids.end()).size() == 1);
  Site site(backend);
  CHECK(site.complete().id == ids[0]);
  CHECK_FALSE(site.poll());
}

TEST_CASE_TEMPLATE("jobs come oldest first, each to one holder", Backend, Embedded, Broker) {
  const Backend backend;
  Site site(backend);
  Site other(backend);
  const Job first = site.add();
  const Job second = site.add();
  const auto first_held = site.take();
  const auto second_held = site.take();
  CHECK(first_held->id() == first.id);
  CHECK(second_held->id() == second.id);
  CHECK_FALSE(site.poll());
  CHECK_FALSE(other.poll(past_redelivery));
}

TEST_CASE_TEMPLATE("a delivery comes again until its job has ended", Backend, Embedded, Broker) {
  const Backend backend;
  Site site(backend);
  const Job job = site.add();
  site.take()->hand_back();
  CHECK(site.take()->id() == job.id);
  CHECK(site.complete().id == job.id);
  CHECK_FALSE(site.poll(past_redelivery));
}

TEST_CASE_TEMPLATE("ending and removing give the room back", Backend, Embedded, Broker) {
  constexpr std::size_t size = 1 << 20;
  const Backend backend;
  Site site(backend);
  const std::size_t empty = site.store().bytes();
  const auto megabytes = [&] { return (site.store().bytes() - empty + size / 2) / size; };
  const Job bystander = site.add("bystander");
  const auto held = site.take();

  const std::string id = site.submit({"resultant", noise(2 * size), false, "", "key"}).id;
  CHECK(megabytes() == 2);
  REQUIRE(site.start(id, "crashes"));
  site.store().write(id, "unfinished", noise(size));
  REQUIRE(site.receive(id));
  const Job job = site.complete({.body = noise(size)});
  // The request is gone and the result is there. The unfinished blob may stay until removal.
  CHECK(megabytes() >= 1);
  CHECK(megabytes() <= 2);
  site.store().remove(job);
  site.store().remove(job);
  site.store().write(job.id, "late", noise(size));
  CHECK(megabytes() == 0);

  CHECK_FALSE(site.store().find(job.id));
  CHECK_FALSE(site.store().find_by_key(job.key));
  CHECK_FALSE(site.store().replace(job));
  CHECK(site.store().read(bystander.id, bystander.request) == "bystander");
}

TEST_CASE_TEMPLATE("a sweep removes expired jobs and no others", Backend, Embedded, Broker) {
  const Backend backend;
  Site brief(backend, {.seconds = 0.001});
  Site lasting(backend);
  const Job live = lasting.add();
  std::vector<Job> expired;
  expired.reserve(20);
  for (int i = 0; i < 20; ++i) expired.push_back(brief.cancel(brief.add().id).value());
  const Job kept = lasting.cancel(lasting.add().id).value();
  std::this_thread::sleep_for(2ms);

  brief.store().sweep({});
  for (const Job& job : expired) CHECK_FALSE(brief.store().find(job.id));
  CHECK(brief.get(kept.id).state == State::cancelled);
  CHECK(brief.store().read(live.id, live.request) == "{}");
}

}  // namespace
}  // namespace truncres::jobs::testing
