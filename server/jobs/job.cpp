#include "jobs/job.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <stdexcept>

namespace truncres::jobs {
namespace {

using nlohmann::json;

constexpr std::array<std::string_view, 5> state_names{"queued", "running", "succeeded", "failed",
                                                      "cancelled"};

/// The one list of the record's members, so that writing and reading cannot drift apart.
void for_each_member(auto& job, auto visit) {
  visit("id", job.id);
  visit("owner", job.owner);
  visit("key", job.key);
  visit("fingerprint", job.fingerprint);
  visit("operation", job.operation);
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

json write(const auto& plain) { return plain; }
json write(State state) { return to_string(state); }
json write(const Blob& blob) { return {{"name", blob.name}, {"size", blob.size}}; }
json write(Time time) { return time.time_since_epoch().count(); }
json write(const std::optional<Time>& time) { return time ? write(*time) : json(); }

void read(const json& value, auto& plain) { value.get_to(plain); }

void read(const json& value, State& state) {
  const auto* name = std::ranges::find(state_names, value.get<std::string>());
  if (name == state_names.end()) throw std::runtime_error("a job's record has an unknown state");
  state = static_cast<State>(name - state_names.begin());
}

void read(const json& value, Blob& blob) {
  value.at("name").get_to(blob.name);
  value.at("size").get_to(blob.size);
}

void read(const json& value, Time& time) { time = Time(Time::duration(value.get<std::int64_t>())); }

void read(const json& value, std::optional<Time>& time) {
  if (!value.is_null()) read(value, time.emplace());
}

}  // namespace

std::string_view to_string(State state) { return state_names.at(static_cast<std::size_t>(state)); }

std::string encode(const Job& job) {
  json record;
  for_each_member(job, [&](const char* name, const auto& member) { record[name] = write(member); });
  return record.dump();
}

Job decode(std::string_view record, std::uint64_t revision) try {
  const json members = json::parse(record);
  Job job;
  for_each_member(job, [&](const char* name, auto& member) { read(members.at(name), member); });
  job.revision = revision;
  return job;
} catch (const json::exception& error) {
  throw std::runtime_error(std::string("a job's record is damaged: ") + error.what());
}

}  // namespace truncres::jobs
