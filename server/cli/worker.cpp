#include "cli/worker.hpp"

#include <memory>
#include <stdexcept>

#include "cli/daemon.hpp"
#include "cli/job_flags.hpp"
#include "jobs/runner.hpp"
#include "runtime/log.hpp"
#include "runtime/signals.hpp"

namespace truncres::cli {
namespace {

struct WorkerOptions {
  DaemonOptions daemon;
  jobs::JobOptions jobs;
};

int work(const WorkerOptions& options) {
  if (!options.jobs.has_queue()) {
    throw std::invalid_argument("a worker needs --queue, such as --queue nats://127.0.0.1:4222");
  }
  become_daemon(options.daemon);
  server::Engine engine(options.daemon.engine);
  const std::unique_ptr<jobs::Ledger> ledger = jobs::open_ledger(options.jobs);
  jobs::JobRunner runner({*ledger, engine, options.jobs.timeout_seconds});
  log(server::Level::info, "worker started", {{"threads", std::int64_t{engine.options().threads}}});

  server::wait_for_termination();
  runner.drain(options.daemon.grace_deadline());
  log(server::Level::info, "worker stopped");
  return 0;
}

}  // namespace

Command worker_command() {
  const auto options = std::make_shared<WorkerOptions>();
  std::vector<Flag> flags = queue_flags(options->jobs);
  for (Flag& flag : daemon_flags(options->daemon)) flags.push_back(std::move(flag));
  return {.name = "worker",
          .summary = "Compute jobs from a NATS JetStream queue",
          .examples = "  truncres worker --queue nats://127.0.0.1:4222 --threads 8",
          .flags = std::move(flags),
          .reads_environment = true,
          .run = [options] { return work(*options); }};
}

}  // namespace truncres::cli
