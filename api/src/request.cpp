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

/// How long the sparse method is tried for an estimate, and again by inspect if that is over the
/// limit.
constexpr auto usual_trial = std::chrono::milliseconds(100);
constexpr auto last_trial = std::chrono::seconds(1);

struct OverMemoryLimit : text::LimitExceeded {
  OverMemoryLimit(std::size_t needed, std::size_t limit)
      : text::LimitExceeded(text::over_memory_limit(needed, limit)) {}
};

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
    throw OverMemoryLimit(needed, limits.memory_bytes);
  }
}

Cost cost_of(const Input& input, const Estimate& work) {
  const double digits = static_cast<double>(work.digits) +
                        static_cast<double>(work.summands) * usual_monomial_length(input.names);
  const double reply = json_length(input, static_cast<double>(work.terms), digits);
  // The reply is written from a series without its zeros.
  const double bytes = static_cast<double>(input.operand_bytes()) +
                       static_cast<double>(work.bytes - work.zero_bytes) + reply;
  return {.seconds = work.seconds + reply * seconds_per_reply_byte,
          .bytes = text::saturate(bytes),
          .operand_bytes = input.operand_bytes(),
          .reply_bytes = text::saturate(reply)};
}

/// The ways to a shorter result.
std::vector<Remedy> ask_for_less(const Input& input) {
  std::vector<Remedy> remedies;
  if (input.subject->takes(Member::k)) {
    remedies.push_back({"", {input.expansion.k ? Change::lower("k") : Change::give("k")}});
  }
  if (input.subject->takes(Member::index) && !input.index) {
    remedies.push_back({"", {Change::give("index")}});
  }
  return remedies;
}

Problem too_many_terms(const Input& input, std::size_t terms, std::size_t limit) {
  const bool is_series = input.subject->takes(Member::k);
  const text::LimitExceeded excess(is_series ? "the possible number of terms of the whole result"
                                             : "the possible number of solutions",
                                   std::to_string(terms), std::to_string(limit));
  return {problems::limit_exceeded, {excess.what(), ask_for_less(input)}, is_series ? "/k" : ""};
}

/// Adds the estimate to a refusal for memory.
Advice too_much_memory(const Input& input, const Estimate& work, std::string cause) {
  cause += "; the estimate is " + format_bytes(cost_of(input, work).bytes);
  // Parameters can make a result huge where nothing in the request looks large.
  if (input.algebra().parameters() == 0 || work.summands < 2) return cause;
  // An estimate stops counting somewhat past this.
  constexpr std::size_t countless = 1'000'000'000'000'000'000;
  cause += "; the result may have " +
           (work.summands > countless ? "over 10^18" : std::to_string(work.summands)) +
           " terms, and fewer if some parameters get values";
  return {cause, ask_for_less(input)};
}

/// Inspect looks harder before it says that the work may not fit.
Estimate estimate_work(const Input& input, bool inspects, const Limits& limits,
                       Clock::time_point deadline, const Control& control) {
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
  const Estimate work = estimate_after(usual_trial);
  const bool is_doubtful =
      work.terms <= limits.k && cost_of(input, work).bytes > limits.memory_bytes;
  return inspects && is_doubtful ? estimate_after(last_trial) : work;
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
  Estimate work;
  Cost cost;
  Clock::duration reading_time;
};

Request::Request(const OperationInfo& operation, std::string_view body, const Limits& limits,
                 const Control& control, unsigned edition, const HeldRows& held,
                 const TimeKeeper& keep_time) {
  const Clock::time_point start = Clock::now();
  Quota quota(quota_limits(limits), control);
  Input input =
      read_input(operation, body, held, edition, limits, start, control, quota, keep_time);
  const bool inspects = operation.computation == nullptr;
  const Estimate work = estimate_work(input, inspects, limits, deadline_of(input, start), control);
  if (work.terms > limits.k && !inspects) throw too_many_terms(input, work.terms, limits.k);
  Cost cost = inspects ? inspection_cost(input) : cost_of(input, work);
  if (cost.bytes > limits.memory_bytes)
    cost.bytes = std::min(cost.operand_bytes, limits.memory_bytes);
  state_ = std::make_shared<State>(
      State{std::move(input), limits, inspects, work, cost, Clock::now() - start});
}

unsigned Request::edition() const noexcept { return state_->input.edition; }

const Cost& Request::cost() const noexcept { return state_->cost; }

std::span<const std::string> Request::warnings() const noexcept { return state_->input.warnings; }

Reply Request::run(Format format, const Control& control) const {
  const Input& input = state_->input;
  const Limits& limits = state_->limits;
  const Estimate& work = state_->work;
  const Clock::time_point start = Clock::now();
  const Clock::time_point deadline = deadline_of(input, start - state_->reading_time);
  Quota quota(quota_limits(limits), control);
  quota.set_deadline(deadline);
  if (state_->inspects) {
    const Cost cost = cost_of(input, work);
    const Assessment assessment{work.method, cost,
                                work.terms <= limits.k && cost.bytes <= limits.memory_bytes};
    return reply_in(
        format, [&] { return inspection_json(input, assessment, quota); },
        [&] { return inspection_text(input, assessment, quota); });
  }

  const Computed computed = [&] {
    try {
      return within_limits(input, limits, deadline, control, [&](const Control& inner) {
        return input.subject->computation->compute(input, inner);
      });
    } catch (const OverMemoryLimit& excess) {
      throw Problem(problems::limit_exceeded, too_much_memory(input, work, excess.what()));
    }
  }();
  const Result& result = *computed.result;
  const std::string_view method = computed.method.empty() ? work.method : computed.method;
  const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
  const ResultSize size = result.size({input, quota});
  quota.take(input.operand_bytes() + size.bytes);
  return reply_in(
      format, [&] { return result_json(result, size, input, method, seconds, quota); },
      [&] { return result_text(result, size, input, quota); });
}

}  // namespace truncres::api
