#include "cli/serve.hpp"

#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <iterator>
#include <memory>

#include "cli/daemon.hpp"
#include "cli/job_flags.hpp"
#include "http/service.hpp"
#include "jobs/job_module.hpp"
#include "runtime/log.hpp"
#include "runtime/signals.hpp"
#include "transport/listener.hpp"
#include "web/assets.hpp"

namespace truncres::cli {
namespace {

using server::Level;

struct ServeOptions {
  DaemonOptions daemon;
  server::HttpOptions http;
  jobs::JobOptions jobs;
};

std::vector<server::Route> page_routes() {
  std::vector<server::Route> routes;
  for (const web::Asset& asset : web::assets()) {
    routes.push_back(
        {"GET", std::string(asset.path), server::Access::open,
         [&asset](const server::HttpRequest&, const server::Responder& respond) {
           respond({200,
                    std::string(asset.content_type),
                    std::string(asset.body),
                    {{"Content-Security-Policy", std::string(web::content_security_policy)},
                     {"Cache-Control", "no-cache"}}});
         }});
  }
  return routes;
}

void announce(const server::Listener& listener, const server::HttpService& service) {
  const server::EngineOptions& engine = service.engine().options();
  log(Level::info, "listening",
      {{"url", listener.url()},
       {"threads", std::int64_t{engine.threads}},
       {"memory_budget_bytes", static_cast<std::int64_t>(engine.memory_bytes)}});
  const server::HttpOptions& http = service.options();
  if (!listener.is_loopback() && !http.has_keys()) {
    log(Level::warning,
        "listening beyond loopback with no API key, so anyone who can reach the port can submit "
        "work; set TRUNCRES_API_KEY or --api-key-file");
  }
  std::cout << "listening on " << listener.url() << std::endl;
}

/// A variable such as TRUNCRES_API_KEYS asks for a key, so the server must not start without one.
void refuse_misspelt_key_variable() {
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view setting = *entry;
    const std::string name(setting.substr(0, setting.find('=')));
    const std::string lower = server::lower_case(name);
    const bool is_set = setting.size() > name.size() + 1;
    if (is_set && (lower.starts_with("truncres_api_key") || lower.starts_with("truncres_apikey"))) {
      throw UsageError(name + " is not read; set TRUNCRES_API_KEY or TRUNCRES_API_KEY_FILE");
    }
  }
}

int serve(const ServeOptions& options) {
  if (!options.http.has_keys()) refuse_misspelt_key_variable();
  become_daemon(options.daemon);
  server::Engine engine(options.daemon.engine);
  const std::unique_ptr<server::Module> jobs = jobs::make_job_module(options.jobs, engine);
  server::HttpService service(options.http, engine, page_routes(), {jobs.get()});
  server::Listener listener(service);
  announce(listener, service);

  server::wait_for_termination();
  const auto deadline = options.daemon.grace_deadline();
  service.start_draining();
  log(Level::info, "draining", {{"grace_seconds", options.daemon.grace_seconds}});
  jobs->drain(deadline);
  listener.stop(deadline);
  log(Level::info, "stopped");
  return 0;
}

std::vector<Flag> serve_flags(ServeOptions& options) {
  server::HttpOptions& http = options.http;
  server::EngineOptions& engine = options.daemon.engine;
  std::vector<Flag> flags{
      {"--host", "Address to listen on; 0.0.0.0 for every IPv4 address", &http.host, "HOST"},
      {"--port", "Port to listen on; 0 picks a free one", &http.port, "PORT"},
      {"--api-key", "Require a bearer key; others can read a command line, but not the variable",
       &http.api_keys, "KEY"},
      {"--api-key-file", "Require one of the keys in this file, one a line", &http.api_key_file,
       "FILE"},
      {"--cors-origin", "Let web pages of this origin call the server; * for any",
       &http.cors_origins, "ORIGIN"},
      {"--timeout", "Longest time for a direct call, waiting included; 0 for no limit",
       &engine.limits.timeout_seconds, "SECONDS"},
      {"--max-queue", "Most requests that wait for a thread, small ones apart",
       &engine.queue_length},
      {"--max-connections", "Most open connections", &http.connections},
      {"--max-header", "Largest request line and headers together", Bytes{&http.header_bytes}},
      {"--idle-timeout", "Longest silence of a client, and longest time to send a header",
       &http.idle_seconds, "SECONDS"},
      {"--min-rate", "Least that a client must send or take each second, on average",
       Bytes{&http.min_bytes_per_second}},
  };
  std::ranges::move(daemon_flags(options.daemon), std::back_inserter(flags));
  std::ranges::move(job_flags(options.jobs), std::back_inserter(flags));
  return flags;
}

}  // namespace

Command serve_command() {
  const auto options = std::make_shared<ServeOptions>();
  return {.name = "serve",
          .summary = "Serve the operations over HTTP",
          .examples =
              "  truncres serve --port 8080\n"
              "  truncres serve --host 0.0.0.0 --api-key-file keys.txt --threads 8 --memory 16GiB",
          .flags = serve_flags(*options),
          .reads_environment = true,
          .run = [options] { return serve(*options); }};
}

}  // namespace truncres::cli
