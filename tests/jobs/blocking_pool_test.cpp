#include "jobs/blocking_pool.hpp"

#include <doctest/doctest.h>

#include <atomic>
#include <future>
#include <latch>
#include <thread>

namespace truncres::jobs::testing {
namespace {

using namespace std::chrono_literals;

TEST_CASE("a function of the pool runs no sooner than its delay") {
  std::promise<std::chrono::steady_clock::time_point> ran;
  BlockingPool pool;
  const auto posted = std::chrono::steady_clock::now();
  pool.post([&] { ran.set_value(std::chrono::steady_clock::now()); }, 20ms);
  CHECK((ran.get_future().get() - posted >= 20ms));
}

TEST_CASE("functions of the pool that block do not hold each other up") {
  std::latch all_running(4);
  std::atomic<int> finished = 0;
  {
    BlockingPool pool;
    for (int i = 0; i < 4; ++i) {
      const auto meet_the_others = [&] {
        all_running.arrive_and_wait();
        ++finished;
      };
      pool.post(meet_the_others, i * 2ms);
    }
  }
  CHECK(finished.load() == 4);
}

TEST_CASE("the pool outlasts what is posted while it is being destroyed") {
  std::atomic<bool> ran = false;
  std::jthread late_poster;
  {
    BlockingPool pool;
    late_poster = std::jthread([&, keep_alive = pool.keep_alive()] {
      std::this_thread::sleep_for(20ms);
      pool.post([&] { pool.post([&] { ran = true; }, 5ms); });
    });
  }
  CHECK(ran.load());
}

}  // namespace
}  // namespace truncres::jobs::testing
