#include "api/request.hpp"

#include <algorithm>
#include <truncres/estimate.hpp>
#include <utility>

#include "api/problem.hpp"
#include "input/input.hpp"
#include "input/members.hpp"
#include "operations.hpp"
#include "output/inspection.hpp"
#include "output/result.hpp"
#include "output/setting.hpp"

namespace truncres::api {
namespace {

/// Rough rates, for Cost::seconds.
constexpr double seconds_per_reply_byte = 5e-9;
constexpr double seconds_per_inspected_byte = 2e-9;

/// How long the sparse method is tried for an estimate, and again before a request is refused.
constexpr auto usual_trial = std::chrono::milliseconds(100);
constexpr auto last_trial = std::chrono::seconds(1);

/// Calls into the core with a Control that adds the operands to the core's account of memory, and
/// holds the sum against the limit.
template <class Call>
auto within_limits(const Input& input, const Limits& limits, Clock::time_point deadline,
                   const Control& control, const Call& call) {
  const auto total = [&](std::size_t bytes) {
    return text::saturate(static_cast<double>(bytes) + static_cast<double>(input.operand_bytes()));
  };
  const auto allow = [&](std::size_t bytes) {
    return total(bytes) <= limits.memory_bytes &&
           (!control.allow_memory || control.allow_memory(total(bytes)));
  };
  Control inner = control;
  inner.deadline = std::min(control.deadline, deadline);
  inner.allow_memory = std::cref(allow);
  try {
    inner.checkpoint();
    return call(inner);
  } catch (const MemoryLimitExceeded& refused) {
    const std::size_t needed = total(refused.bytes());
    if (needed <= limits.memory_bytes) throw MemoryLimitExceeded(needed);
    throw text::over_memory_limit(needed, limits.memory_bytes);
  }
}

/// The most coefficients that the reply can list, zeros and empty rows included.
double listed_coefficients(const Input& input, const Estimate& work) {
  if (!input.subject->takes_index) return static_cast<double>(work.terms);
  const std::ptrdiff_t m = input.first().degree_y();
  const std::ptrdiff_t n = input.second().degree_y();
  const auto p_width = static_cast<double>(input.first().degree_x());
  const auto q_width = static_cast<double>(input.second().degree_x());
  double count = 0;
  for (std::ptrdiff_t j = 0; j < std::min(m, n); ++j) {
    if (input.index && std::cmp_not_equal(*input.index, j)) continue;
    const double degree =
        static_cast<double>(n - j) * p_width + static_cast<double>(m - j) * q_width;
    count +=
        static_cast<double>(j + 1) * std::clamp(static_cast<double>(work.terms), 1.0, degree + 1);
  }
  return count;
}

Cost cost_of(const Input& input, const Estimate& work) {
  const double digits = static_cast<double>(work.digits) +
                        static_cast<double>(work.summands) * usual_monomial_length(input.names);
  const double reply = json_length(input, listed_coefficients(input, work), digits);
  // The reply is written from a series without its zeros.
  const double bytes = static_cast<double>(input.operand_bytes()) +
                       static_cast<double>(work.bytes - work.zero_bytes) + reply;
  return {.seconds = work.seconds + reply * seconds_per_reply_byte,
          .bytes = text::saturate(bytes),
          .operand_bytes = input.operand_bytes(),
          .reply_bytes = text::saturate(reply)};
}

/// Parameters can make a result huge where nothing in the request looks large.
std::string explain_size(const Input& input, const Estimate& work) {
  if (input.algebra().parameters() == 0) return {};
  // An estimate stops counting somewhat past this.
  constexpr std::size_t countless = 1'000'000'000'000'000'000;
  return "; the result may have " +
         (work.summands > countless ? "over 10^18" : std::to_string(work.summands)) +
         R"( terms. Give a small "k", or give some parameters values)";
}

/// What the request would cost, and the refusal that it gets if that is over a limit.
std::pair<Assessment, std::optional<Problem>> assess(const Input& input, const Limits& limits,
                                                     Clock::time_point deadline,
                                                     const Control& control) {
  const auto estimate_after = [&](std::chrono::nanoseconds trial) {
    const auto ask = [&](const Control& inner) {
      return input.subject->computation->estimate(input, trial, inner);
    };
    return within(Member::p, [&] {
      try {
        return within_limits(input, limits, deadline, control, ask);
      } catch (const text::LimitExceeded&) {
        trial = {};  // one that passes the memory limit has failed, but the request has not
        return ask(control);
      }
    });
  };
  Estimate work = estimate_after(usual_trial);
  std::optional<Problem> refusal;
  if (const std::size_t listed = text::saturate(listed_coefficients(input, work));
      listed > limits.k) {
    const Problem over = over_limit("the possible number of terms of the whole result",
                                    std::to_string(listed), std::to_string(limits.k));
    const std::string remedy = input.expansion.k ? R"(; lower "k")" : R"(; give "k")";
    const bool lists_all = input.subject->takes_index && !input.index;
    refusal.emplace(over.kind(), over.what() + remedy + (lists_all ? R"(, or give "index")" : ""),
                    "/k");
  } else if (cost_of(input, work).bytes > limits.memory_bytes) {
    work = estimate_after(last_trial);
  }
  const Cost cost = cost_of(input, work);
  if (!refusal && cost.bytes > limits.memory_bytes) {
    refusal = over_limit("the estimated memory", format_bytes(cost.bytes),
                         format_bytes(limits.memory_bytes) + explain_size(input, work));
  }
  return {{work.method, cost, !refusal}, refusal};
}

Clock::time_point deadline_of(const Input& input, Clock::time_point start) {
  return input.timeout ? start + *input.timeout : Clock::time_point::max();
}

Cost inspection_cost(const Input& input) {
  const std::size_t operands = input.operand_bytes();
  // Each side is listed twice, as text and as terms.
  const std::size_t reply =
      4 * std::min(longest_listing, 4 * operands) + setting_length(input) + 1024;
  return {.seconds = static_cast<double>(operands) * seconds_per_inspected_byte,
          .bytes = operands + 2 * reply,
          .operand_bytes = operands,
          .reply_bytes = reply};
}

template <class WriteJson, class WriteText>
Reply reply_in(Format format, WriteJson write_json, WriteText write_text) {
  if (format == Format::text) return {200, std::string(text_type), write_text()};
  return {200, std::string(json_type), write_json(), format == Format::both ? write_text() : ""};
}

}  // namespace

struct Request::State {
  Input input;
  Limits limits;
  bool inspects = false;
  Assessment assessment;
  Cost cost;
  Clock::duration reading_time;
};

Request::Request(const OperationInfo& operation, std::string_view body, const Limits& limits,
                 const Control& control, unsigned edition, const HeldRows& held) {
  const Clock::time_point start = Clock::now();
  Quota quota(quota_limits(limits), control);
  Input input = read_input(operation, body, held, edition, limits, start, control, quota);
  const auto [assessment, refusal] = assess(input, limits, deadline_of(input, start), control);
  const bool inspects = operation.computation == nullptr;
  if (refusal && !inspects) throw Problem(*refusal);
  Cost cost = inspects ? inspection_cost(input) : assessment.cost;
  cost.bytes = std::min(cost.bytes, limits.memory_bytes);
  state_ = std::make_shared<State>(
      State{std::move(input), limits, inspects, assessment, cost, Clock::now() - start});
}

unsigned Request::edition() const noexcept { return state_->input.edition; }

const Cost& Request::cost() const noexcept { return state_->cost; }

std::optional<Clock::duration> Request::timeout() const noexcept { return state_->input.timeout; }

std::span<const std::string> Request::warnings() const noexcept { return state_->input.warnings; }

Reply Request::run(Format format, const Control& control) const {
  const Input& input = state_->input;
  const Assessment& assessment = state_->assessment;
  const Clock::time_point start = Clock::now();
  const Clock::time_point deadline = deadline_of(input, start - state_->reading_time);
  Quota quota(quota_limits(state_->limits), control);
  quota.set_deadline(deadline);
  if (state_->inspects) {
    return reply_in(
        format, [&] { return inspection_json(input, assessment, quota); },
        [&] { return inspection_text(input, assessment, quota); });
  }

  const Computed computed = within_limits(
      input, state_->limits, deadline, control,
      [&](const Control& inner) { return input.subject->computation->compute(input, inner); });
  const Result& result = computed.result;
  const std::string_view method = computed.method.empty() ? assessment.method : computed.method;
  const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
  const ResultSize size(result, input, quota);
  quota.take(assessment.cost.operand_bytes + size.bytes);
  return reply_in(
      format, [&] { return result_json(result, size, input, method, seconds, quota); },
      [&] { return result_text(result, size, input, quota); });
}

}  // namespace truncres::api
