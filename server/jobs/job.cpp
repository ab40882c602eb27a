#include "jobs/job.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <nlohmann/json.hpp>
#include <stdexcept>

namespace truncres::jobs {
namespace {

using nlohmann::json;

constexpr std::array<std::string_view, 5> state_names{"queued", "running", "succeeded", "failed",
                                                      "cancelled"};

constexpr std::string_view edition_mark = " (edition ";

/// Encoding and decoding share this list of members, so that they cannot drift apart. It lacks
/// only the operation.
void for_each_member(auto& job, auto visit) {
  visit("id", job.id);
  visit("owner", job.owner);
  visit("key", job.key);
  visit("fingerprint", job.fingerprint);
  visit("prefers_text", job.prefers_text);
  visit("request", job.request);
  visit("state", job.state);
  visit("progress", job.progress);
  visit("created", job.created);
  visit("started", job.started);
  visit("ended", job.ended);
  visit("expires", job.expires);
  visit("attempts", job.attempts);
  visit("attempt", job.attempt);
  visit("crashes", job.crashes);
  visit("json", job.json);
  visit("text", job.text);
  visit("status", job.status);
  visit("problem", job.problem);
}

json to_member(const auto& plain) { return plain; }
json to_member(JobState state) { return to_string(state); }
json to_member(const Blob& blob) { return {{"name", blob.name}, {"size", blob.size}}; }
json to_member(Timestamp time) { return time.time_since_epoch().count(); }
json to_member(const std::optional<Timestamp>& time) { return time ? to_member(*time) : json(); }

void from_member(const json& value, auto& plain) { value.get_to(plain); }

void from_member(const json& value, JobState& state) {
  const auto* name = std::ranges::find(state_names, value.get<std::string>());
  if (name == state_names.end()) throw std::runtime_error("a job's record has an unknown state");
  state = static_cast<JobState>(name - state_names.begin());
}

void from_member(const json& value, Blob& blob) {
  value.at("name").get_to(blob.name);
  value.at("size").get_to(blob.size);
}

void from_member(const json& value, Timestamp& time) {
  time = Timestamp(Timestamp::duration(value.get<std::int64_t>()));
}

void from_member(const json& value, std::optional<Timestamp>& time) {
  if (!value.is_null()) from_member(value, time.emplace());
}

void set_operation_with_edition(Job& job, const std::string& text) {
  const std::size_t mark = text.find(edition_mark);
  job.operation = text.substr(0, mark);
  if (mark == std::string::npos) return;
  std::from_chars(&text[mark + edition_mark.size()], &text[text.size()], job.edition);
  if (operation_with_edition(job) != text) {
    throw std::runtime_error("a job's record has an unknown edition");
  }
}

}  // namespace

std::string_view to_string(JobState state) {
  return state_names.at(static_cast<std::size_t>(state));
}

std::string operation_with_edition(const Job& job) {
  if (job.edition == 1) return job.operation;
  return job.operation + std::string(edition_mark) + std::to_string(job.edition) + ')';
}

std::string encode(const Job& job) {
  json record{{"operation", operation_with_edition(job)}};
  for_each_member(job,
                  [&](const char* name, const auto& member) { record[name] = to_member(member); });
  return record.dump();
}

Job decode(std::string_view record, std::uint64_t revision) try {
  const json members = json::parse(record);
  Job job;
  for_each_member(job,
                  [&](const char* name, auto& member) { from_member(members.at(name), member); });
  set_operation_with_edition(job, members.at("operation").get<std::string>());
  job.revision = revision;
  return job;
} catch (const json::exception& error) {
  throw std::runtime_error(std::string("a job's record is damaged: ") + error.what());
}

}  // namespace truncres::jobs
