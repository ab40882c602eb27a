#include "jobs/service.hpp"

#include <algorithm>
#include <atomic>
#include <truncres/error.hpp>
#include <utility>

#include "jobs/errands.hpp"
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

/// A request on its way from thread to thread.
struct Call {
  server::HttpRequest request;
  server::Responder respond;
  Clock::time_point arrival = Clock::now();
  /// The job that a submission made, as last seen.
  std::optional<Job> accepted{};
  /// Of the job that it waits for.
  Clock::duration job_age{};
};

/// Tries to answer, and may block. Nothing means that it wants to be tried again shortly.
using Step = std::function<std::optional<HttpResponse>(Call&)>;

class Service final : public server::Module {
 public:
  Service(const Options& options, server::Engine& engine)
      : engine_(engine), timeout_seconds_(options.timeout_seconds), ledger_(open_ledger(options)) {
    if (!options.has_queue()) runner_.emplace(Workshop{*ledger_, engine, timeout_seconds_});
  }

  std::vector<server::Route> routes() override {
    const auto route = [this](const char* method, const char* path, auto answer) {
      const auto handler = [this, answer](server::HttpRequest request, server::Responder respond) {
        perform(std::make_shared<Call>(Call{std::move(request), uncached(std::move(respond))}),
                std::bind_front(answer, this));
      };
      return server::Route{method, path, server::Access::guarded, handler};
    };
    return {route("GET", "/v1/jobs/{id}", &Service::get_job),
            route("DELETE", "/v1/jobs/{id}", &Service::delete_job),
            route("GET", "/v1/jobs/{id}/result", &Service::get_result)};
  }

  bool take_over(const api::Operation& operation, server::HttpRequest& request,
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
    const auto call = std::make_shared<Call>(Call{std::move(request), std::move(respond)});
    engine_.submit({
        .operation = &operation,
        .body = call->request.body,
        .mode = server::Task::Mode::check,
        .stop = call->request.abandoned,
        .done =
            [this, call, &operation, promise = errands_.promise()](api::Reply verdict,
                                                                   server::Lease) {
              if (verdict.status != 200)
                return call->respond(server::to_response(std::move(verdict)));
              perform(call, [this, &operation](Call& valid) { return submit(operation, valid); });
            },
    });
    return true;
  }

  std::vector<server::NamedLimit> limits() const override {
    return {{"job_timeout_seconds", timeout_seconds_},
            {"job_ttl_seconds", ledger_->retention().seconds},
            {"job_store_bytes", static_cast<double>(ledger_->retention().bytes)}};
  }

  std::vector<server::Sample> samples() const override {
    using enum server::Sample::Kind;
    return {{"truncres_job_store_up", "Whether the job store answered and had room when last swept",
             gauge, sweeper_.store_is_up() ? 1.0 : 0.0},
            {"truncres_job_store_bytes", "The size of the job store when last swept", gauge,
             static_cast<double>(sweeper_.stored_bytes())},
            {"truncres_stored_jobs_running", "Stored jobs that this process is computing", gauge,
             runner_ ? static_cast<double>(runner_->running()) : 0.0}};
  }

  /// Direct calls need no store, so a server without one is still worth sending requests to.
  void drain(Clock::time_point deadline) override {
    is_draining_ = true;
    if (runner_) runner_->drain(deadline);
  }

 private:
  void perform(const std::shared_ptr<Call>& call, const Step& step, Clock::duration delay = {}) {
    const auto errand = [this, call, step] {
      if (std::optional<HttpResponse> response = try_step(*call, step)) {
        return call->respond(std::move(*response));
      }
      // Looking again after an eighth of the time so far adds little delay and little load. The
      // job's time before this call counts too, up to a point.
      const Clock::duration waited =
          std::max(Clock::now() - call->arrival, std::min<Clock::duration>(call->job_age, 500ms));
      perform(call, step, std::clamp<Clock::duration>(waited / 8, 1ms, 250ms));
    };
    errands_.post(errand, delay);
  }

  static std::optional<HttpResponse> try_step(Call& call, const Step& step) {
    const auto unavailable = [](const std::exception& cause) {
      return server::to_response(api::Problem(
          problems::unavailable,
          std::string(cause.what()) + "; try again later, or send the request as a direct call"));
    };
    try {
      if (call.request.abandoned.stop_requested()) throw Cancelled();
      return step(call);
    } catch (const Unavailable& error) {
      return unavailable(error);
    } catch (const Unusable& error) {
      return unavailable(error);
    } catch (...) {
      return server::to_response(api::to_problem(std::current_exception()));
    }
  }

  bool should_wait(Call& call, const Job& job) const {
    call.job_age = now() - job.created;
    return job.is_live() && !is_draining_ &&
           Clock::now() < call.arrival + preferences_of(call.request).wait;
  }

  Job job_of(const Call& call) const {
    std::optional<Job> job = ledger_->find(call.request.id, call.request.owner);
    if (!job) throw no_such_job();
    return std::move(*job);
  }

  std::optional<HttpResponse> submit(const api::Operation& operation, Call& call) const {
    server::HttpRequest& request = call.request;
    if (!call.accepted) {
      call.accepted =
          ledger_->submit({operation.name, request.body, request.format() == api::Format::text,
                           request.owner, request.header("idempotency-key")});
      std::string().swap(request.body);
      request.body_lease = {};
    } else {
      try {
        call.accepted = ledger_->find(call.accepted->id, request.owner).value_or(*call.accepted);
      } catch (const Unavailable&) {
        // The job is safe, so its client must hear of it.
        return accepted(*call.accepted);
      }
    }
    if (should_wait(call, *call.accepted)) return std::nullopt;
    return accepted(*call.accepted);
  }

  std::optional<HttpResponse> get_job(Call& call) const {
    const Job job = job_of(call);
    if (should_wait(call, job)) return std::nullopt;
    return describe(job);
  }

  std::optional<HttpResponse> get_result(Call& call) const {
    const Job job = job_of(call);
    if (should_wait(call, job)) return std::nullopt;
    return result(job, call.request, ledger_->store(), engine_.bodies());
  }

  std::optional<HttpResponse> delete_job(Call& call) const {
    const Job job = job_of(call);
    if (!job.is_live()) {
      ledger_->store().remove(job);
      return HttpResponse{.status = 204};
    }
    // A job that ends just now is ended like any other, so the next try removes it.
    const std::optional<Job> cancelled = ledger_->cancel(job.id);
    return cancelled ? std::optional(describe(*cancelled)) : std::nullopt;
  }

  server::Engine& engine_;
  const double timeout_seconds_;
  const std::unique_ptr<Ledger> ledger_;
  std::atomic<bool> is_draining_ = false;

  std::optional<Runner> runner_;
  Sweeper sweeper_{*ledger_};
  Errands errands_;
};

}  // namespace

std::unique_ptr<server::Module> make_service(const Options& options, server::Engine& engine) {
  return std::make_unique<Service>(options, engine);
}

}  // namespace truncres::jobs
