#include "http/service.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <random>
#include <sstream>
#include <utility>

#include "api/json_writer.hpp"
#include "api/resources.hpp"
#include "runtime/log.hpp"

namespace truncres::server {
namespace {

constexpr api::ProblemKind shutting_down{503, "draining", "The server is shutting down"};

/// The most bytes of a method, path or request id that go into the log.
constexpr std::size_t longest_logged = 200;

api::Problem draining_problem() {
  return {shutting_down,
          "the server takes no new work; try another, or this one after it restarts"};
}

HttpResponse json_response(std::string body) {
  return to_response(api::Reply{.body = std::move(body)});
}

std::string random_prefix() {
  std::random_device entropy;
  std::ostringstream prefix;
  prefix << std::hex << std::uniform_int_distribution<std::uint64_t>(1ULL << 60)(entropy) << '-';
  return prefix.str();
}

bool is_usable_id(std::string_view id) {
  const auto is_plain = [](char c) { return c > ' ' && c <= '~' && c != '"' && c != '\\'; };
  return !id.empty() && id.size() <= longest_logged && std::ranges::all_of(id, is_plain);
}

Sample gauge(std::string name, std::string help, std::size_t value) {
  return {std::move(name), std::move(help), Sample::Type::gauge, static_cast<double>(value)};
}

}  // namespace

HttpService::HttpService(const HttpOptions& options, Engine& engine, std::vector<Route> pages,
                         std::vector<Module*> modules)
    : options_(checked(options)),
      engine_(engine),
      modules_(std::move(modules)),
      router_(with_own_routes(std::move(pages)), ApiKeys(options.api_keys, options.api_key_file),
              Origins(options.cors_origins)),
      id_prefix_(random_prefix()) {}

Exchange HttpService::begin(std::string_view peer) {
  return {.start = Clock::now(), .id = id_prefix_ + std::to_string(++requests_), .peer = peer};
}

const Route& HttpService::admit(Exchange& exchange, HttpRequest& request) const {
  exchange.method = request.method.substr(0, longest_logged);
  exchange.path = request.path.substr(0, longest_logged);
  if (const auto id = request.header("x-request-id"); id && is_usable_id(*id)) exchange.id = *id;
  if (request.method == "HEAD") request.method = "GET";
  const Route& route = router_.resolve(request, exchange.headers);
  if (draining_ && route.method == "POST") throw draining_problem();
  return route;
}

void HttpService::end(const Exchange& exchange, int status, std::size_t bytes_out) {
  const double seconds = std::chrono::duration<double>(Clock::now() - exchange.start).count();
  metrics_.record(router_.name_of(exchange.path), status, seconds);
  log(status == 500 ? Level::error : Level::info, "request",
      {{"request_id", exchange.id},
       {"peer", exchange.peer},
       {"method", exchange.method},
       {"path", exchange.path},
       {"status", std::int64_t{status}},
       {"bytes_in", static_cast<std::int64_t>(exchange.bytes_in)},
       {"bytes_out", static_cast<std::int64_t>(bytes_out)},
       {"seconds", seconds}});
}

std::vector<Route> HttpService::with_own_routes(std::vector<Route> pages) {
  std::vector<Route> routes;
  for (const api::OperationInfo& operation : api::operations()) {
    routes.push_back({"POST", "/v1/" + std::string(operation.name), Access::guarded,
                      [this, &operation](HttpRequest request, Responder respond) {
                        compute(operation, std::move(request), std::move(respond));
                      }});
  }
  const auto get = [&routes](std::string path, Access access, auto answer) {
    routes.push_back(
        {"GET", std::move(path), access,
         [answer](const HttpRequest&, const Responder& respond) { respond(answer()); }});
  };
  get("/healthz", Access::open, [] { return json_response(R"({"status":"ok"})"); });
  get("/readyz", Access::open, [this] {
    return draining_ ? to_response(draining_problem()) : json_response(R"({"status":"ready"})");
  });
  get("/v1/limits", Access::guarded, [this] { return limits(); });
  get("/metrics", Access::guarded, [this] { return metrics(); });
  for (Module* module : modules_) std::ranges::move(module->routes(), std::back_inserter(routes));
  std::ranges::move(pages, std::back_inserter(routes));
  return routes;
}

void HttpService::compute(const api::OperationInfo& operation, HttpRequest request,
                          Responder respond) {
  if (request.header("prefer")) {
    for (Module* module : modules_) {
      if (module->take_over(operation, request, respond)) return;
    }
  }
  auto held = std::make_shared<const HttpRequest>(std::move(request));
  Task task{.operation = &operation,
            .body = held->body,
            .format = held->format(),
            .stop = held->abandoned};
  task.done = [held = std::move(held), respond = std::move(respond)](api::Reply reply,
                                                                     Lease lease) {
    HttpResponse response = to_response(std::move(reply));
    response.body_lease = std::move(lease);
    respond(std::move(response));
  };
  engine_.submit(std::move(task));
}

HttpResponse HttpService::limits() const {
  const EngineOptions& engine = engine_.options();
  api::JsonWriter json;
  api::write_members(json.begin_object(), engine.limits);
  json.member("memory_budget_bytes", engine.memory_bytes)
      .member("threads", engine.threads)
      .member("queue_length", engine.queue_length)
      .member("header_bytes", options_.header_bytes)
      .member("connections", options_.connections)
      .member("idle_timeout_seconds", options_.idle_seconds)
      .member("min_bytes_per_second", options_.min_bytes_per_second);
  for (const Module* module : modules_) {
    for (const auto& [name, value] : module->limits()) {
      // A whole number must not come out as 1e+06, which typed clients refuse for an integer.
      if (value == std::floor(value) && std::abs(value) < 0x1p63) {
        json.member(name, static_cast<std::int64_t>(value));
      } else {
        json.member(name, value);
      }
    }
  }
  return json_response(json.end_object().take());
}

HttpResponse HttpService::metrics() const {
  const SchedulerLoad load = engine_.load();
  std::vector<Sample> samples{
      gauge("truncres_computations_queued", "Computations waiting for a thread or for memory.",
            load.waiting),
      gauge("truncres_computations_running", "Computations on a thread.", load.running),
      gauge("truncres_threads", "Threads for computing.", engine_.options().threads),
      gauge("truncres_threads_lent", "Threads helping another's computation.", load.lent_threads),
      gauge("truncres_memory_admitted_bytes", "Budget held by bodies, computations and replies.",
            load.memory_bytes + engine_.body_memory().used()),
      gauge("truncres_memory_budget_bytes", "The memory budget.", engine_.options().memory_bytes),
      gauge("truncres_http_connections", "Open connections.", connections_),
      gauge("process_resident_memory_bytes", "Resident memory, without the children's.",
            api::resident_bytes()),
      {"truncres_child_crashes_total", "Child processes that aborted, crashed or were killed.",
       Sample::Type::counter, static_cast<double>(engine_.child_crashes())},
      {"truncres_log_lines_dropped_total", "Log lines lost to a slow reader.",
       Sample::Type::counter, static_cast<double>(dropped_log_lines())},
  };
  for (const Module* module : modules_) {
    std::ranges::move(module->samples(), std::back_inserter(samples));
  }
  return {200, "text/plain; version=0.0.4; charset=utf-8", metrics_.render(samples)};
}

}  // namespace truncres::server
