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

namespace truncres::api {
namespace {

/// Rough rates, for Cost::seconds.
constexpr double seconds_per_reply_byte = 5e-9;
constexpr double seconds_per_inspected_byte = 2e-9;

/// The most coefficients that a series may have; 0 for the operations that give none.
double series_length(const Input& input) {
  const truncres::Operation kind = input.subject->computation->kind;
  if (kind != truncres::Operation::resultant && kind != truncres::Operation::discriminant) return 0;
  if (input.expansion.k) return static_cast<double>(*input.expansion.k);
  const auto share = [](const Polynomial& a, const Polynomial& b) {
    return std::max(static_cast<double>(a.degree_y()), 0.0) * static_cast<double>(b.degree_x());
  };
  return 1 + share(input.first(), input.second()) + share(input.second(), input.first());
}

Assessment make_plan(const Input& input, unsigned threads) {
  const Estimate work = within(Member::p, [&] {
    return estimate(input.subject->computation->kind, input.first(), input.second(),
                    input.expansion, threads);
  });
  const std::size_t operands = input.p.operand.bytes + (input.q ? input.q->operand.bytes : 0);
  const auto digits = static_cast<double>(work.digits);
  const double reply = json_length(input, std::clamp(series_length(input), 0.0, digits), digits);
  return {work.method,
          {.seconds = work.seconds + reply * seconds_per_reply_byte,
           .bytes = sparse::saturate(static_cast<double>(operands) +
                                     static_cast<double>(work.bytes) + reply),
           .operand_bytes = operands,
           .reply_bytes = sparse::saturate(reply)}};
}

std::optional<Problem> excess(const Input& input, const Cost& cost, const Limits& limits) {
  if (const double terms = series_length(input); terms > static_cast<double>(limits.k)) {
    const Problem refusal =
        over_limit("the possible number of terms of the whole result",
                   std::to_string(sparse::saturate(terms)), std::to_string(limits.k));
    return Problem(refusal.kind(), refusal.what() + std::string(R"(; give "k")"), "/k");
  }
  if (cost.bytes <= limits.memory_bytes) return std::nullopt;
  return over_limit("the estimated memory", format_bytes(cost.bytes),
                    format_bytes(limits.memory_bytes));
}

Cost inspection_cost(std::size_t operands) {
  // Each side is listed twice, as text and as terms.
  const std::size_t reply = 4 * std::min(longest_listing, 4 * operands) + 1024;
  return {.seconds = static_cast<double>(operands) * seconds_per_inspected_byte,
          .bytes = operands + 2 * reply,
          .operand_bytes = operands,
          .reply_bytes = reply};
}

/// Runs the core, whose account of memory leaves the operands out.
Result compute(const Input& input, std::size_t operand_bytes, const Limits& limits,
               Clock::time_point deadline, const Control& control) {
  const auto total = [operand_bytes](std::size_t bytes) {
    return sparse::saturate(static_cast<double>(bytes) + static_cast<double>(operand_bytes));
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
    return input.subject->computation->compute(input, inner);
  } catch (const MemoryLimitExceeded& refused) {
    const std::size_t needed = total(refused.bytes());
    if (needed <= limits.memory_bytes) throw MemoryLimitExceeded(needed);
    throw sparse::over_memory_limit(needed, limits.memory_bytes);
  }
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
  Assessment plan;
  Cost cost;
  Clock::duration reading_time;
};

Request::Request(const OperationInfo& operation, std::string_view body, const Limits& limits,
                 const Control& control) {
  const Clock::time_point start = Clock::now();
  Quota quota(quota_limits(limits), control);
  Input input = read_input(operation, body, limits, start, quota);
  Assessment plan = make_plan(input, control.threads);
  const std::optional<Problem> refusal = excess(input, plan.cost, limits);
  const bool inspects = operation.computation == nullptr;
  if (refusal && !inspects) throw Problem(*refusal);
  plan.within_limits = !refusal;
  Cost cost = inspects ? inspection_cost(plan.cost.operand_bytes) : plan.cost;
  cost.bytes = std::min(cost.bytes, limits.memory_bytes);
  state_ = std::make_shared<State>(
      State{std::move(input), limits, inspects, plan, cost, Clock::now() - start});
}

const Cost& Request::cost() const noexcept { return state_->cost; }

std::optional<Clock::duration> Request::timeout() const noexcept { return state_->input.timeout; }

std::span<const std::string> Request::warnings() const noexcept { return state_->input.warnings; }

Reply Request::run(Format format, const Control& control) const {
  const Input& input = state_->input;
  const Assessment& plan = state_->plan;
  const Clock::time_point start = Clock::now();
  const Clock::time_point deadline =
      input.timeout ? start + *input.timeout - state_->reading_time : Clock::time_point::max();
  Quota quota(quota_limits(state_->limits), control);
  quota.set_deadline(deadline);
  if (state_->inspects) {
    return reply_in(
        format, [&] { return inspection_json(input, plan, quota); },
        [&] { return inspection_text(input, plan, quota); });
  }

  const Result result = compute(input, plan.cost.operand_bytes, state_->limits, deadline, control);
  const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
  const ResultSize size(result, quota);
  quota.take(plan.cost.operand_bytes + size.bytes);
  return reply_in(
      format, [&] { return result_json(result, size, input, plan.method, seconds, quota); },
      [&] { return result_text(result, size, input, quota); });
}

}  // namespace truncres::api
