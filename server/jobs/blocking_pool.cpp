#include "jobs/blocking_pool.hpp"

#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/thread_pool.hpp>
#include <utility>

namespace truncres::jobs {

namespace asio = boost::asio;

struct BlockingPool::Threads {
  /// Enough that polling goes on beside several large transfers.
  asio::thread_pool pool{8};
};

BlockingPool::BlockingPool() : threads_(std::make_unique<Threads>()) {}

BlockingPool::~BlockingPool() { threads_->pool.join(); }

void BlockingPool::post(std::function<void()> function, std::chrono::steady_clock::duration delay) {
  if (delay == delay.zero()) return asio::post(threads_->pool, std::move(function));
  const auto timer = std::make_shared<asio::steady_timer>(threads_->pool, delay);
  timer->async_wait([timer, run = std::move(function)](boost::system::error_code) { run(); });
}

std::shared_ptr<void> BlockingPool::keep_alive() {
  using Guard = asio::executor_work_guard<asio::thread_pool::executor_type>;
  return std::make_shared<Guard>(threads_->pool.get_executor());
}

}  // namespace truncres::jobs
