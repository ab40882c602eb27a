// How a part of the service plugs into the HTTP server.
#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include "api/request.hpp"
#include "http/message.hpp"

namespace truncres::server {

/// Runs on the I/O thread, so it must not block. One that throws must not have responded:
/// an api::Problem becomes the response, and anything else a 500.
using Handler = std::function<void(HttpRequest, Responder)>;

enum class Access {
  /// Needs no API key.
  open,
  /// Needs an API key if the server has any, and is closed to pages of foreign origins.
  guarded,
};

struct Route {
  /// GET serves HEAD as well. Only POST routes are handed a body.
  std::string method;
  /// May hold one segment {id}. It is also the route's name in the metrics and the log.
  std::string path;
  Access access = Access::guarded;
  Handler handler;
};

/// One value for /metrics. Samples of the same name differ in their labels.
struct Sample {
  enum class Type { gauge, counter };
  std::string name;
  std::string help;
  Type kind = Type::gauge;
  double value = 0;
  std::vector<std::pair<std::string, std::string>> labels{};
};

/// One member of the object at /v1/limits.
struct NamedLimit {
  std::string name;
  double value = 0;
};

/// Except for drain, the members run on the I/O thread and must not block.
class Module {
 public:
  virtual ~Module() = default;

  /// Called once, at the start.
  [[nodiscard]] virtual std::vector<Route> routes() = 0;
  [[nodiscard]] virtual std::vector<NamedLimit> limits() const = 0;
  [[nodiscard]] virtual std::vector<Sample> samples() const = 0;

  /// Called for each request to an operation that has a Prefer header. Returns true if the module
  /// will respond. Otherwise it leaves the arguments alone, and the request runs as a direct call.
  [[nodiscard]] virtual bool take_over(const api::OperationInfo& operation, HttpRequest& request,
                                       Responder& respond) = 0;

  /// Runs on the main thread at shutdown, while requests in flight go on. Starts no new work, and
  /// returns when the module's work has ended. Work that is still running at `deadline` is stopped.
  virtual void drain(std::chrono::steady_clock::time_point deadline) = 0;
};

}  // namespace truncres::server
