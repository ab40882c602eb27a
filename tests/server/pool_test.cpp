#include "runtime/pool.hpp"

#include <doctest/doctest.h>

#include <atomic>
#include <future>
#include <latch>

namespace {

using namespace truncres::server;
using namespace std::chrono_literals;
using Refusal = Work::Refusal;

/// The test's end of a piece of work that runs until it is told to end.
struct Probe {
  std::promise<Lane> lane;
  std::promise<Refusal> refusal;
  std::promise<void> end;

  Lane started() { return lane.get_future().get(); }
  Refusal refused() { return refusal.get_future().get(); }
  void finish() { end.set_value(); }
};

struct ProbedWork final : Work {
  explicit ProbedWork(Probe& watcher) : probe(watcher), end(watcher.end.get_future()) {}
  std::optional<Demand> run(Lane lane, Lease /*memory*/) noexcept override {
    probe.lane.set_value(lane);
    end.wait();
    return std::nullopt;
  }
  void refuse(Refusal why) noexcept override { probe.refusal.set_value(why); }

  Probe& probe;
  std::future<void> end;
};

/// Holds the probes, so that they outlive the pool.
struct Rig {
  explicit Rig(unsigned threads, std::size_t queue_length = 10)
      : pool({threads, queue_length, /*small_bytes=*/10, /*large_bytes=*/100}) {}

  Probe& submit(Demand demand) {
    Probe& probe = probes.emplace_back();
    pool.submit(std::make_unique<ProbedWork>(probe), std::move(demand));
    return probe;
  }

  std::list<Probe> probes;
  Pool pool;
};

}  // namespace

TEST_CASE("small work runs while large work has every thread and all its memory") {
  Rig rig(1);
  Probe& large = rig.submit({.lane = Lane::large, .bytes = 100});
  Probe& first = rig.submit({.bytes = 5});
  Probe& second = rig.submit({.bytes = 5});
  CHECK(first.started() == Lane::small);
  CHECK(rig.pool.load().waiting == 1);
  first.finish();
  CHECK(second.started() == Lane::small);
  second.finish();
  large.finish();
}

TEST_CASE("shorter work goes first") {
  Rig rig(1);
  Probe& running = rig.submit({.lane = Lane::large});
  Probe& longer = rig.submit({.lane = Lane::large, .seconds = 1000});
  Probe& shorter = rig.submit({.lane = Lane::large, .seconds = 1});
  running.finish();
  shorter.started();
  CHECK(rig.pool.load().waiting == 1);
  shorter.finish();
  longer.started();
  longer.finish();
}

TEST_CASE("work waits for memory, and later work does not pass it") {
  Rig rig(3);
  Probe& holder = rig.submit({.lane = Lane::large, .bytes = 60});
  Probe& hungry = rig.submit({.lane = Lane::large, .bytes = 90});
  Probe& modest = rig.submit({.lane = Lane::large, .bytes = 20});
  CHECK(rig.pool.load().waiting == 2);
  holder.finish();
  hungry.started();
  CHECK(rig.pool.load().memory_bytes == 90);
  hungry.finish();
  modest.started();
  modest.finish();
}

TEST_CASE("brief work takes a free thread as large, and the spare when the queue stands still") {
  Rig rig(1);
  Probe& first = rig.submit({.lane = Lane::brief});
  Probe& second = rig.submit({.lane = Lane::brief});
  CHECK(first.started() == Lane::large);
  CHECK(second.started() == Lane::brief);
  first.finish();
  second.finish();
}

TEST_CASE("a full queue refuses only what may be refused") {
  Rig rig(1, 1);
  Probe& running = rig.submit({.lane = Lane::large});
  Probe& waiting = rig.submit({.lane = Lane::large});
  CHECK(rig.submit({.lane = Lane::large}).refused() == Refusal::queue_full);
  Probe& background = rig.submit({.lane = Lane::large, .refusable = false});
  for (Probe* probe : {&running, &waiting, &background}) {
    CHECK(probe->started() == Lane::large);
    probe->finish();
  }
}

TEST_CASE("waiting ends at the deadline or on a stop") {
  Rig rig(1);
  std::stop_source stop;
  Probe& running = rig.submit({.lane = Lane::large});
  Probe& stopped = rig.submit({.lane = Lane::large, .stop = stop.get_token()});
  CHECK(rig.submit({.lane = Lane::large, .deadline = Clock::now() + 1ms}).refused() ==
        Refusal::expired);
  stop.request_stop();
  CHECK(stopped.refused() == Refusal::stopped);
  running.finish();
}

TEST_CASE("idle threads are lent, up to the total, and new work waits for their return") {
  std::latch returned(1);
  Rig rig(3);
  Probe& lone = rig.submit({.lane = Lane::large});
  CHECK(rig.pool.lend([&] { returned.wait(); }));
  CHECK(rig.pool.lend([&] { returned.wait(); }));
  CHECK_FALSE(rig.pool.lend([] {}));
  Probe& next = rig.submit({.lane = Lane::large});
  CHECK(rig.pool.load().waiting == 1);
  returned.count_down();
  next.started();
  next.finish();
  lone.finish();
}

TEST_CASE("under churn, large work and its helpers never take more than the threads") {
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
  struct Growing final : Work {
    Growing(Tally& counts, Pool& lender) : tally(counts), pool(lender) {}
    std::optional<Demand> run(Lane lane, Lease memory) noexcept override {
      if (lane == Lane::large) {
        pool.lend([&counts = tally] { counts.occupy(); });
        tally.occupy();
      }
      if (!memory.grow_to(40)) return Demand{.lane = Lane::large, .bytes = 40};
      tally.done.count_down();
      return std::nullopt;
    }
    void refuse(Refusal /*why*/) noexcept override {}

    Tally& tally;
    Pool& pool;
  };
  Rig rig(threads, pieces);
  for (int i = 0; i < pieces; ++i) rig.pool.submit(std::make_unique<Growing>(tally, rig.pool), {});
  tally.done.wait();
  CHECK_FALSE(tally.exceeded);
}
