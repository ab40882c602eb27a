#include "jobs/responses.hpp"

#include <algorithm>
#include <array>
#include <ctime>
#include <utility>

#include "api/json_writer.hpp"
#include "jobs/problems.hpp"

namespace truncres::jobs {
namespace {

std::string location(const Job& job) { return "/v1/jobs/" + job.id; }

std::string rfc3339(Timestamp time) {
  const std::time_t seconds = std::chrono::system_clock::to_time_t(time);
  std::tm fields{};
  gmtime_r(&seconds, &fields);
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%FT%T.", &fields);
  const auto milliseconds = time.time_since_epoch().count() % 1000;
  return text.data() + std::to_string(1000 + milliseconds).substr(1) + 'Z';
}

bool wants_text(const Job& job, const server::HttpRequest& request) {
  if (request.format() == api::Format::text) return true;
  if (!job.prefers_text) return false;
  // For a job that was submitted for text, */* alone must not choose JSON. So the header is weighed
  // again, with */* ruled out and text added as the last resort.
  const std::string accept(request.header("accept").value_or(""));
  server::HttpRequest narrowed;
  narrowed.headers = {{"accept", "*/*;q=0, " + accept + ", text/*;q=0.001"}};
  return narrowed.format() == api::Format::text;
}

}  // namespace

server::HttpResponse describe(const Job& job) {
  api::JsonWriter json;
  json.begin_object()
      .member("id", job.id)
      .member("operation", job.operation)
      .member("state", to_string(job.state))
      .member("progress", job.progress)
      .member("attempts", job.attempts)
      .member("created", rfc3339(job.created));
  if (job.started) json.member("started", rfc3339(*job.started));
  if (job.ended) json.member("ended", rfc3339(*job.ended));
  if (job.expires) json.member("expires", rfc3339(*job.expires));
  if (job.state == JobState::succeeded || job.state == JobState::failed) {
    json.member("result", location(job) + "/result");
  }
  if (job.state == JobState::failed) json.key("error").raw(job.problem);
  return {200, std::string(api::json_type), json.end_object().take()};
}

server::HttpResponse accepted(const Job& job) {
  server::HttpResponse response = describe(job);
  response.status = 202;
  response.headers = {{"Location", location(job)}, {"Preference-Applied", "respond-async"}};
  return response;
}

server::HttpResponse result(const Job& job, const server::HttpRequest& request, JobStore& store,
                            server::Budget& budget) {
  if (job.is_live()) {
    throw api::Problem(problems::not_ended, "the job is " + std::string(to_string(job.state)) +
                                                "; ask again later, or send Prefer: wait=30");
  }
  if (job.state == JobState::cancelled) {
    throw api::Problem(problems::cancelled, "the job was cancelled and will have no result");
  }
  if (job.state == JobState::failed)
    return {job.status, std::string(api::problem_type), job.problem};

  const bool as_text = wants_text(job, request);
  const Blob& blob = as_text ? job.text : job.json;
  // A worker with more memory may have made a result that exceeds the budget. Such a result claims
  // just over half the budget, so that only one is sent at a time.
  server::Lease memory(budget);
  if (!memory.grow_to(std::min(blob.size, budget.capacity() / 2 + 1))) {
    throw api::Problem(api::problems::out_of_memory,
                       "other transfers hold the memory that this result needs; ask again soon");
  }
  std::optional<std::string> body = store.read(job.id, blob);
  if (!body) throw no_such_job();
  return {.content_type = std::string(as_text ? api::text_type : api::json_type),
          .body = std::move(*body),
          .body_lease = std::move(memory)};
}

api::Problem no_such_job() {
  return {problems::not_found,
          "there is no job with this id; it may have expired or been deleted, or belong to "
          "another API key"};
}

}  // namespace truncres::jobs
