#include "jobs/job_module.hpp"

#include <algorithm>
#include <atomic>
#include <truncres/error.hpp>
#include <utility>

#include "jobs/blocking_pool.hpp"
#include "jobs/preferences.hpp"
#include "jobs/problems.hpp"
#include "jobs/responses.hpp"
#include "jobs/runner.hpp"
#include "jobs/sweeper.hpp"

namespace truncres::jobs {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;
using server::HttpResponse;

constexpr std::size_t longest_idempotency_key = 255;

Preferences preferences_of(const server::HttpRequest& request) {
  return parse_preferences(request.header("prefer").value_or(""));
}

/// A job's state changes and its result depends on Accept, so no cache may keep a reply.
server::Responder uncached(server::Responder respond) {
  return [send = std::move(respond)](HttpResponse response) {
    response.headers.emplace_back("Cache-Control", "no-store");
    response.headers.emplace_back("Vary", "Accept");
    send(std::move(response));
  };
}

/// A request that waits for the store, or for its job to end.
struct PendingRequest {
  server::HttpRequest request;
  server::Responder respond;
  Clock::time_point arrival = Clock::now();
  /// Of a submission, once it is checked.
  unsigned edition = api::latest_edition;
  /// The job that a submission made, as last seen.
  std::optional<Job> accepted{};
  /// How long ago the job that it waits for was created.
  Clock::duration job_age{};
};

Submission submission_of(const api::OperationInfo& operation, const PendingRequest& pending) {
  const server::HttpRequest& request = pending.request;
  return {operation.name,
          request.body,
          request.format() == api::Format::text,
          request.owner,
          request.header("idempotency-key"),
          pending.edition};
}

/// Returns the response, or nothing to be called again shortly. It may block.
using TryRespond = std::function<std::optional<HttpResponse>(PendingRequest&)>;

class JobModule final : public server::Module {
 public:
  JobModule(const JobOptions& options, server::Engine& engine)
      : engine_(engine), timeout_seconds_(options.timeout_seconds), ledger_(open_ledger(options)) {
    if (!options.has_queue()) runner_.emplace(JobEnvironment{*ledger_, engine, timeout_seconds_});
  }

  std::vector<server::Route> routes() override {
    const auto route = [this](const char* method, const char* path, auto answer) {
      const auto handler = [this, answer](server::HttpRequest request, server::Responder respond) {
        respond_when_ready(std::make_shared<PendingRequest>(
                               PendingRequest{std::move(request), uncached(std::move(respond))}),
                           std::bind_front(answer, this));
      };
      return server::Route{method, path, server::Access::guarded, handler};
    };
    return {route("GET", "/v1/jobs/{id}", &JobModule::get_job),
            route("DELETE", "/v1/jobs/{id}", &JobModule::delete_job),
            route("GET", "/v1/jobs/{id}/result", &JobModule::get_result)};
  }

  bool take_over(const api::OperationInfo& operation, server::HttpRequest& request,
                 server::Responder& respond) override {
    if (!preferences_of(request).respond_async) return false;
    respond = uncached(std::move(respond));
    const auto key = request.header("idempotency-key");
    if (key && (key->empty() || key->size() > longest_idempotency_key)) {
      respond(server::to_response(api::Problem(
          problems::invalid_key, "an Idempotency-Key must have 1 to " +
                                     std::to_string(longest_idempotency_key) + " bytes")));
      return true;
    }
    const auto pending =
        std::make_shared<PendingRequest>(PendingRequest{std::move(request), std::move(respond)});
    if (key) {
      pool_.post([this, &operation, pending] { look_up_and_submit(operation, pending); }, {});
    } else {
      check_and_submit(operation, pending);
    }
    return true;
  }

  std::vector<server::NamedLimit> limits() const override {
    return {{"job_timeout_seconds", timeout_seconds_},
            {"job_ttl_seconds", ledger_->retention().seconds},
            {"job_store_bytes", static_cast<double>(ledger_->retention().bytes)}};
  }

  std::vector<server::Sample> samples() const override {
    using enum server::Sample::Type;
    return {{"truncres_job_store_up", "Whether the job store answered and had room when last swept",
             gauge, sweeper_.store_is_up() ? 1.0 : 0.0},
            {"truncres_job_store_bytes", "The size of the job store when last swept", gauge,
             static_cast<double>(sweeper_.stored_bytes())},
            {"truncres_stored_jobs_running", "Stored jobs that this process is computing", gauge,
             runner_ ? static_cast<double>(runner_->running()) : 0.0}};
  }

  /// Answers the requests that wait for a job, and stops computing jobs.
  void drain(Clock::time_point deadline) override {
    is_draining_ = true;
    if (runner_) runner_->drain(deadline);
  }

 private:
  /// A repeat gets its job unread, since the release that accepted it may have read it differently.
  void look_up_and_submit(const api::OperationInfo& operation,
                          const std::shared_ptr<PendingRequest>& pending) {
    std::optional<HttpResponse> refusal =
        try_or_report_error(*pending, [&](PendingRequest& unread) {
          unread.accepted = ledger_->find_repeated(submission_of(operation, unread));
          return std::nullopt;
        });
    if (refusal) return pending->respond(std::move(*refusal));
    if (!pending->accepted) return check_and_submit(operation, pending);
    respond_when_ready(pending, std::bind_front(&JobModule::submit, this, std::cref(operation)));
  }

  void check_and_submit(const api::OperationInfo& operation,
                        const std::shared_ptr<PendingRequest>& pending) {
    engine_.submit({
        .operation = &operation,
        .body = pending->request.body,
        .mode = server::Task::Mode::check,
        .timeout_cap = timeout_seconds_,
        .stop = pending->request.abandoned,
        .read = [pending](const api::Reading& reading) { pending->edition = reading.edition; },
        .done =
            [this, pending, &operation, keep_alive = pool_.keep_alive()](api::Reply checked,
                                                                         server::Lease) {
              if (checked.status != 200)
                return pending->respond(server::to_response(std::move(checked)));
              respond_when_ready(pending,
                                 std::bind_front(&JobModule::submit, this, std::cref(operation)));
            },
    });
  }

  void respond_when_ready(const std::shared_ptr<PendingRequest>& pending,
                          const TryRespond& try_respond, Clock::duration delay = {}) {
    const auto try_once = [this, pending, try_respond] {
      if (std::optional<HttpResponse> response = try_or_report_error(*pending, try_respond)) {
        return pending->respond(std::move(*response));
      }
      // Poll again after an eighth of the time waited so far, which adds little delay and little
      // load. A job that was already old when the request came is unlikely to end at once, so up to
      // half a second of its age counts as time waited.
      const Clock::duration waited = std::max(Clock::now() - pending->arrival,
                                              std::min<Clock::duration>(pending->job_age, 500ms));
      respond_when_ready(pending, try_respond, std::clamp<Clock::duration>(waited / 8, 1ms, 250ms));
    };
    pool_.post(try_once, delay);
  }

  static std::optional<HttpResponse> try_or_report_error(PendingRequest& pending,
                                                         const TryRespond& try_respond) {
    const auto unavailable = [](const std::exception& cause) {
      return server::to_response(api::Problem(
          problems::unavailable,
          std::string(cause.what()) + "; try again later, or send the request as a direct call"));
    };
    try {
      if (pending.request.abandoned.stop_requested()) throw Cancelled();
      return try_respond(pending);
    } catch (const StoreUnavailable& error) {
      return unavailable(error);
    } catch (const StoreUnusable& error) {
      return unavailable(error);
    } catch (...) {
      return server::to_response(api::to_problem(std::current_exception()));
    }
  }

  bool should_wait(PendingRequest& pending, const Job& job) const {
    pending.job_age = now() - job.created;
    return job.is_live() && !is_draining_ &&
           Clock::now() < pending.arrival + preferences_of(pending.request).wait;
  }

  Job job_of(const PendingRequest& pending) const {
    std::optional<Job> job = ledger_->find(pending.request.id, pending.request.owner);
    if (!job) throw no_such_job();
    return std::move(*job);
  }

  std::optional<HttpResponse> submit(const api::OperationInfo& operation,
                                     PendingRequest& pending) const {
    server::HttpRequest& request = pending.request;
    if (!pending.accepted) {
      pending.accepted = ledger_->submit(submission_of(operation, pending));
    } else {
      try {
        pending.accepted =
            ledger_->find(pending.accepted->id, request.owner).value_or(*pending.accepted);
      } catch (const StoreUnavailable&) {
        // The job is stored, so its client must learn its id in spite of the outage.
        return accepted(*pending.accepted);
      }
    }
    std::string().swap(request.body);
    request.body_lease = {};
    if (should_wait(pending, *pending.accepted)) return std::nullopt;
    return accepted(*pending.accepted);
  }

  std::optional<HttpResponse> get_job(PendingRequest& pending) const {
    const Job job = job_of(pending);
    if (should_wait(pending, job)) return std::nullopt;
    return describe(job);
  }

  std::optional<HttpResponse> get_result(PendingRequest& pending) const {
    const Job job = job_of(pending);
    if (should_wait(pending, job)) return std::nullopt;
    return result(job, pending.request, ledger_->store(), engine_.bodies());
  }

  std::optional<HttpResponse> delete_job(PendingRequest& pending) const {
    const Job job = job_of(pending);
    if (!job.is_live()) {
      ledger_->store().remove(job);
      return HttpResponse{.status = 204};
    }
    // If the job has ended in the meantime, the next try removes it.
    const std::optional<Job> cancelled = ledger_->cancel(job.id);
    return cancelled ? std::optional(describe(*cancelled)) : std::nullopt;
  }

  server::Engine& engine_;
  const double timeout_seconds_;
  const std::unique_ptr<Ledger> ledger_;
  std::atomic<bool> is_draining_ = false;

  std::optional<JobRunner> runner_;
  Sweeper sweeper_{*ledger_};
  BlockingPool pool_;
};

}  // namespace

std::unique_ptr<server::Module> make_job_module(const JobOptions& options, server::Engine& engine) {
  return std::make_unique<JobModule>(options, engine);
}

}  // namespace truncres::jobs
