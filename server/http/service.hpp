// What the server does with a request between reading it and writing the response: routing,
// handing work to the engine, the log and the metrics. It sees no socket.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "http/metrics.hpp"
#include "http/module.hpp"
#include "http/options.hpp"
#include "http/router.hpp"
#include "runtime/engine.hpp"

namespace truncres::server {

/// What is remembered of a request until its response is written.
struct Exchange {
  Clock::time_point start;
  std::string id;
  std::string_view peer;
  std::string method{};
  std::string path{};
  std::size_t bytes_in = 0;
  /// Headers that routing found the response must have, be it a result or an error.
  Headers headers{};
};

/// Once it is constructed, only the I/O thread may use it, except for start_draining.
class HttpService {
 public:
  /// Serves the operations, the probes, `pages`, and the routes of `modules`. The engine and the
  /// modules must outlive it. Throws std::invalid_argument for options that cannot work.
  HttpService(const HttpOptions& options, Engine& engine, std::vector<Route> pages,
              std::vector<Module*> modules);

  [[nodiscard]] const HttpOptions& options() const noexcept { return options_; }
  [[nodiscard]] Engine& engine() const noexcept { return engine_; }

  /// From now on /readyz and new work get 503. Safe from any thread.
  void start_draining() noexcept { draining_ = true; }
  [[nodiscard]] bool draining() const noexcept { return draining_; }

  void set_connection_count(std::size_t count) noexcept { connections_ = count; }

  /// Called at the first byte of a request.
  [[nodiscard]] Exchange begin(std::string_view peer);

  /// Called with the head of the request. Returns its route, or throws an api::Problem.
  [[nodiscard]] const Route& admit(Exchange& exchange, HttpRequest& request) const;

  /// Logs and counts the request, once its response is written or lost.
  void end(const Exchange& exchange, int status, std::size_t bytes_out);

 private:
  [[nodiscard]] std::vector<Route> with_own_routes(std::vector<Route> pages);
  void compute(const api::OperationInfo& operation, HttpRequest request, Responder respond);
  [[nodiscard]] HttpResponse limits() const;
  [[nodiscard]] HttpResponse metrics() const;

  const HttpOptions options_;
  Engine& engine_;
  const std::vector<Module*> modules_;
  const Router router_;
  Metrics metrics_;
  std::atomic<bool> draining_ = false;
  std::size_t connections_ = 0;
  /// A request's id is this random prefix, which tells processes apart, and a serial number.
  const std::string id_prefix_;
  std::uint64_t requests_ = 0;
};

}  // namespace truncres::server
