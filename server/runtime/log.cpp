#include "runtime/log.hpp"

#include <spdlog/async.h>
#include <spdlog/sinks/base_sink.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <chrono>
#include <memory>
#include <thread>

#include "api/json_writer.hpp"

namespace truncres::server {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t lines_buffered = 8192;
constexpr std::size_t largest_batch_bytes = 32 << 10;
constexpr auto gathering_time = 5ms;

std::atomic<Level> log_threshold = Level::info;

/// Writes to standard error in batches: a system call and a wake-up for each line would cost a
/// small request more than its computation. It avoids stdio, because a write to a full pipe would
/// hold stdio's lock for ever, and exit() waits for that lock.
class BatchingSink final : public spdlog::sinks::base_sink<spdlog::details::null_mutex> {
 public:
  explicit BatchingSink(spdlog::details::thread_pool& queue) : queue_(queue) {}

 private:
  void sink_it_(const spdlog::details::log_msg& message) override {
    formatter_->format(message, batch_);
    const bool is_last = queue_.queue_size() == 0;
    if (is_last || batch_.size() >= largest_batch_bytes) flush_();
    if (is_last) std::this_thread::sleep_for(gathering_time);
  }

  void flush_() override {
    for (std::string_view rest(batch_.data(), batch_.size()); !rest.empty();) {
      const ssize_t written = write(STDERR_FILENO, rest.data(), rest.size());
      if (written <= 0) break;
      rest.remove_prefix(written);
    }
    batch_.clear();
  }

  spdlog::details::thread_pool& queue_;
  spdlog::memory_buf_t batch_;
};

struct AsyncLog {
  AsyncLog() {
    logger->set_level(spdlog::level::debug);
    logger->set_pattern(R"({"time":"%Y-%m-%dT%H:%M:%S.%eZ","level":"%l",%v)",
                        spdlog::pattern_time_type::utc);
  }

  std::shared_ptr<spdlog::details::thread_pool> queue =
      std::make_shared<spdlog::details::thread_pool>(lines_buffered, 1);
  std::shared_ptr<spdlog::logger> logger =
      std::make_shared<spdlog::async_logger>("truncres", std::make_shared<BatchingSink>(*queue),
                                             queue, spdlog::async_overflow_policy::overrun_oldest);
};

AsyncLog& async_log() {
  // Never destroyed: that would join a thread that may be stuck on a pipe that nobody reads.
  static auto* const instance = new AsyncLog;
  return *instance;
}

}  // namespace

void log(Level level, std::string_view message, std::initializer_list<LogField> fields) {
  if (level < log_threshold) return;
  api::JsonWriter json;
  json.reserve(256);
  json.member("message", message);
  for (const LogField& field : fields) {
    std::visit([&](auto value) { json.member(field.name, value); }, field.value);
  }
  constexpr std::array levels{spdlog::level::debug, spdlog::level::info, spdlog::level::warn,
                              spdlog::level::err, spdlog::level::off};
  const std::string members = json.end_object().take();
  async_log().logger->log(levels[static_cast<std::size_t>(level)], spdlog::string_view_t(members));
}

void start_log(Level threshold) {
  log_threshold = threshold;
  async_log();
}

std::size_t dropped_log_lines() { return async_log().queue->overrun_counter(); }

void flush_log() {
  // flush() only queues a request. Once a second one has left the queue, the first is carried out.
  async_log().logger->flush();
  async_log().logger->flush();
  for (auto waited = 0ms; waited < 1s && async_log().queue->queue_size() > 0; waited += 1ms) {
    std::this_thread::sleep_for(1ms);
  }
}

}  // namespace truncres::server
