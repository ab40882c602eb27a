#include "runtime/log.hpp"

#include <spdlog/async.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <array>
#include <atomic>
#include <chrono>
#include <memory>
#include <thread>

#include "api/json_writer.hpp"

namespace truncres::server {
namespace {

constexpr std::size_t lines_buffered = 8192;

std::atomic<Level> log_threshold = Level::info;

struct Writer {
  Writer() {
    logger->set_level(spdlog::level::debug);
    logger->set_pattern(R"({"time":"%Y-%m-%dT%H:%M:%S.%eZ","level":"%l",%v)",
                        spdlog::pattern_time_type::utc);
  }

  std::shared_ptr<spdlog::details::thread_pool> queue =
      std::make_shared<spdlog::details::thread_pool>(lines_buffered, 1);
  std::shared_ptr<spdlog::logger> logger = std::make_shared<spdlog::async_logger>(
      "truncres", std::make_shared<spdlog::sinks::stderr_sink_st>(), queue,
      spdlog::async_overflow_policy::overrun_oldest);
};

Writer& writer() {
  // Never destroyed: that would join a thread that may be stuck on a pipe that nobody reads.
  static auto* const instance = new Writer;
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
  writer().logger->log(levels[static_cast<std::size_t>(level)], spdlog::string_view_t(members));
}

void set_log_level(Level threshold) { log_threshold = threshold; }

std::size_t dropped_log_lines() { return writer().queue->overrun_counter(); }

void flush_log() {
  using namespace std::chrono_literals;
  // Once the request to flush has left the queue, every line before it has been written.
  writer().logger->flush();
  for (auto waited = 0ms; waited < 1s && writer().queue->queue_size() > 0; waited += 1ms) {
    std::this_thread::sleep_for(1ms);
  }
}

}  // namespace truncres::server
