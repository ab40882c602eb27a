#include "jobs/attempt.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <memory>
#include <utility>

#include "api/problem.hpp"
#include "jobs/ids.hpp"
#include "jobs/pause.hpp"
#include "runtime/log.hpp"

namespace truncres::jobs {
namespace {

using namespace std::chrono_literals;

/// How often a running job reports its progress, and so learns that it is cancelled.
constexpr auto report_period = 100ms;
constexpr auto longest_retry_pause = 2000ms;

struct ComputedReply {
  api::Reply reply;
  server::Lease memory{};
};

class Attempt {
 public:
  Attempt(const JobEnvironment& environment, const Job& job, std::stop_token stop)
      : environment_(environment), ledger_(environment.ledger), job_(job), stop_(std::move(stop)) {}

  std::optional<Job> run(Delivery& delivery) {
    try {
      const std::optional<ComputedReply> outcome = compute();
      if (outcome && crash_) {
        log(server::Level::error, "job crashed", {{"job", job_.id}, {"cause", *crash_}});
        with_retries([&] { ledger_.crash(job_.id, id_, *crash_); });
      } else if (outcome) {
        store(outcome->reply);
      }
    } catch (const StoreUnavailable&) {
      // The process is stopping, and the store has not taken the result. It may still take the
      // smaller write that queues the job again.
    }
    return with_retries([&] { return ledger_.leave(delivery, id_); });
  }

 private:
  /// Repeats `step` for as long as it throws StoreUnavailable. After a stop request, rethrows that.
  template <class Step>
  std::invoke_result_t<Step> with_retries(Step step) {
    for (auto wait = report_period;; wait = std::min(2 * wait, longest_retry_pause)) {
      try {
        return step();
      } catch (const StoreUnavailable& error) {
        if (wait == report_period) warn(error.what());
        if (!pause(wait, stop_)) throw;
      }
    }
  }

  void warn(std::string_view cause) const {
    log(server::Level::warning, "job waits for the store", {{"job", job_.id}, {"cause", cause}});
  }

  /// Nothing if the attempt is to be given up.
  std::optional<ComputedReply> compute() {
    server::Budget& bodies = environment_.engine.bodies();
    server::Lease body_memory(bodies);
    while (!body_memory.grow_to(std::min(job_.request.size, bodies.capacity()))) {
      if (!pause(report_period, stop_)) return std::nullopt;
    }
    if (!with_retries([&] { return ledger_.start(job_.id, id_); })) return std::nullopt;
    log(server::Level::info, "job started", {{"job", job_.id}, {"operation", job_.operation}});

    const api::OperationInfo* operation = api::find_operation(job_.operation);
    if (operation == nullptr || job_.edition > api::latest_edition) {
      return failure("the worker does not know the operation " + operation_with_edition(job_) +
                     "; upgrade it");
    }
    const auto body = with_retries([&] { return ledger_.store().read(job_.id, job_.request); });
    // A cancelled job has no request either, but the Ledger records no failure for such a job.
    if (!body) return failure("the job store has lost the request; send it again");
    return supervise(*operation, *body);
  }

  static ComputedReply failure(const std::string& detail) {
    return {api::Problem(api::problems::internal, detail).reply()};
  }

  std::optional<ComputedReply> supervise(const api::OperationInfo& operation,
                                         std::string_view body) {
    std::stop_source halt;
    const std::stop_callback on_stop(stop_, [&] { halt.request_stop(); });
    std::atomic<double> progress = 0;
    const auto promise = std::make_shared<std::promise<ComputedReply>>();
    std::future<ComputedReply> future = promise->get_future();
    environment_.engine.submit({
        .operation = &operation,
        .body = body,
        .edition = job_.edition,
        .format = api::Format::both,
        .mode = server::Task::Mode::background,
        .timeout_cap = environment_.timeout_seconds,
        .stop = halt.get_token(),
        .crashed = [&](const std::string& cause) { crash_ = cause; },
        .progress = [&](double fraction) { progress = fraction; },
        .done =
            [promise](api::Reply reply, server::Lease memory) {
              promise->set_value({std::move(reply), std::move(memory)});
            },
    });
    while (future.wait_for(report_period) != std::future_status::ready) {
      if (!should_go_on(progress)) halt.request_stop();
    }
    ComputedReply outcome = future.get();
    if (halt.stop_requested() && outcome.reply.status != 200) return std::nullopt;
    if (outcome.reply.status == 200 ||
        api::read_problem(outcome.reply).kind().name != api::problems::no_process.name) {
      return outcome;
    }
    // That is no fault of the job, which goes back to the queue.
    log(server::Level::warning, "job finds no process", {{"job", job_.id}});
    pause(longest_retry_pause, stop_);
    return std::nullopt;
  }

  /// Reports the progress. An outage of the store is no reason to stop computing.
  bool should_go_on(double progress) noexcept {
    try {
      return ledger_.report(job_.id, id_, progress);
    } catch (const std::exception&) {
      return true;
    }
  }

  void store(const api::Reply& reply) {
    for (bool first = true; !with_retries([&] { return ledger_.has_room_for(reply); });
         first = false) {
      if (first) warn("the result does not fit until other jobs expire or are deleted");
      if (!should_go_on(1) || !pause(report_period, stop_)) return;
    }
    bool is_retry = false;
    with_retries([&] {
      if (std::exchange(is_retry, true) && !should_go_on(1)) return;
      ledger_.finish(job_.id, id_, reply);
    });
  }

  const JobEnvironment& environment_;
  Ledger& ledger_;
  const Job& job_;
  const std::stop_token stop_;
  const std::string id_ = random_id();
  /// How the child process died, if it did.
  std::optional<std::string> crash_;
};

}  // namespace

std::optional<Job> run_attempt(const JobEnvironment& environment, const Job& job,
                               Delivery& delivery, const std::stop_token& stop) {
  return Attempt(environment, job, stop).run(delivery);
}

}  // namespace truncres::jobs
