#include "runtime/scheduler.hpp"

#include <doctest/doctest.h>

#include <atomic>
#include <future>
#include <latch>

namespace {

using namespace truncres::server;
using namespace std::chrono_literals;

/// The test's end of a piece of work that runs until it is told to end.
struct Probe {
  std::promise<Tier> tier;
  std::promise<Rejection> rejection;
  std::promise<void> end;

  Tier started() { return tier.get_future().get(); }
  Rejection rejected() { return rejection.get_future().get(); }
  void finish() { end.set_value(); }
};

struct ProbedWork final : Schedulable {
  explicit ProbedWork(Probe& watcher) : probe(watcher), end(watcher.end.get_future()) {}
  std::optional<Demand> run(Tier tier, Lease /*memory*/) noexcept override {
    probe.tier.set_value(tier);
    end.wait();
    return std::nullopt;
  }
  void reject(Rejection why) noexcept override { probe.rejection.set_value(why); }

  Probe& probe;
  std::future<void> end;
};

/// Holds the probes, so that they outlive the scheduler.
struct Rig {
  explicit Rig(unsigned threads, std::size_t queue_length = 10)
      : scheduler({threads, queue_length, /*small_bytes=*/10, /*large_bytes=*/100}) {}

  Probe& submit(Demand demand) {
    Probe& probe = probes.emplace_back();
    scheduler.submit(std::make_unique<ProbedWork>(probe), std::move(demand));
    return probe;
  }

  std::list<Probe> probes;
  Scheduler scheduler;
};

}  // namespace

TEST_CASE("small work runs while large work has every thread and all its memory") {
  Rig rig(1);
  Probe& large = rig.submit({.tier = Tier::large, .bytes = 100});
  Probe& first = rig.submit({.bytes = 5});
  Probe& second = rig.submit({.bytes = 5});
  CHECK(first.started() == Tier::small);
  CHECK(rig.scheduler.load().waiting == 1);
  first.finish();
  CHECK(second.started() == Tier::small);
  second.finish();
  large.finish();
}

TEST_CASE("shorter work goes first") {
  Rig rig(1);
  Probe& running = rig.submit({.tier = Tier::large});
  Probe& longer = rig.submit({.tier = Tier::large, .seconds = 1000});
  Probe& shorter = rig.submit({.tier = Tier::large, .seconds = 1});
  running.finish();
  shorter.started();
  CHECK(rig.scheduler.load().waiting == 1);
  shorter.finish();
  longer.started();
  longer.finish();
}

TEST_CASE("work waits for memory, and later work does not pass it") {
  Rig rig(3);
  Probe& holder = rig.submit({.tier = Tier::large, .bytes = 60});
  Probe& hungry = rig.submit({.tier = Tier::large, .bytes = 90});
  Probe& modest = rig.submit({.tier = Tier::large, .bytes = 20});
  CHECK(rig.scheduler.load().waiting == 2);
  holder.finish();
  hungry.started();
  CHECK(rig.scheduler.load().memory_bytes == 90);
  hungry.finish();
  modest.started();
  modest.finish();
}

TEST_CASE("medium work takes a free thread as large, and the spare when the queue is stalled") {
  Rig rig(1);
  Probe& first = rig.submit({.tier = Tier::medium});
  Probe& second = rig.submit({.tier = Tier::medium});
  CHECK(first.started() == Tier::large);
  CHECK(second.started() == Tier::medium);
  first.finish();
  second.finish();
}

TEST_CASE("a full queue rejects only what may be rejected") {
  Rig rig(1, 1);
  Probe& running = rig.submit({.tier = Tier::large});
  Probe& waiting = rig.submit({.tier = Tier::large});
  CHECK(rig.submit({.tier = Tier::large}).rejected() == Rejection::queue_full);
  Probe& background = rig.submit({.tier = Tier::large, .can_be_rejected = false});
  for (Probe* probe : {&running, &waiting, &background}) {
    CHECK(probe->started() == Tier::large);
    probe->finish();
  }
}

TEST_CASE("waiting ends at the deadline or on a stop") {
  Rig rig(1);
  std::stop_source stop;
  Probe& running = rig.submit({.tier = Tier::large});
  Probe& stopped = rig.submit({.tier = Tier::large, .stop = stop.get_token()});
  CHECK(rig.submit({.tier = Tier::large, .deadline = Clock::now() + 1ms}).rejected() ==
        Rejection::expired);
  stop.request_stop();
  CHECK(stopped.rejected() == Rejection::stopped);
  running.finish();
}

TEST_CASE("idle threads are lent once, and new work takes them back without waiting") {
  Rig rig(3);
  Probe& lone = rig.submit({.tier = Tier::large});
  Loan first(rig.scheduler);
  CHECK(first.renew(true) == 2);
  CHECK(Loan(rig.scheduler).renew(true) == 0);
  Probe& next = rig.submit({.tier = Tier::large});
  next.started();
  CHECK(first.renew(true) == 1);
  CHECK(rig.scheduler.load().lent_threads == 1);
  CHECK(first.renew(false) == 0);
  CHECK(rig.scheduler.load().lent_threads == 0);
  next.finish();
  lone.finish();
}

TEST_CASE("under churn, large work never takes more than the threads") {
  constexpr int threads = 3;
  constexpr int pieces = 600;
  struct Tally {
    std::atomic<int> busy = 0;
    std::atomic<bool> exceeded = false;
    std::latch done{pieces};

    void occupy() {
      if (++busy > threads) exceeded = true;
      std::this_thread::sleep_for(50us);
      --busy;
    }
  } tally;
  struct Growing final : Schedulable {
    explicit Growing(Tally& counts) : tally(counts) {}
    std::optional<Demand> run(Tier tier, Lease memory) noexcept override {
      if (tier == Tier::large) tally.occupy();
      if (!memory.grow_to(40)) return Demand{.tier = Tier::large, .bytes = 40};
      tally.done.count_down();
      return std::nullopt;
    }
    void reject(Rejection /*why*/) noexcept override {}

    Tally& tally;
  };
  Rig rig(threads, pieces);
  for (int i = 0; i < pieces; ++i) rig.scheduler.submit(std::make_unique<Growing>(tally), {});
  tally.done.wait();
  CHECK_FALSE(tally.exceeded);
}
