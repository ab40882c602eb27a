#include "api/small_work.hpp"

#include <algorithm>
#include <chrono>

#include "api/problem.hpp"
#include "quota.hpp"

namespace truncres::api {
namespace {

// A child reads again what was read here, so these two bound the work that is done in vain.
constexpr std::size_t longest_small_body = 32 << 10;
constexpr std::chrono::microseconds longest_small_reading{600};

/// These keep the steps short that cannot be interrupted: the test of a prime, and a gcd.
constexpr std::size_t small_prime_bits = 1024;
constexpr std::size_t small_number_bits = 1 << 15;

Clock::time_point end_of_small_computation(const Cost& cost) {
  const std::chrono::duration<double> allowed(0.002 + 4 * cost.seconds);
  return Clock::now() + std::chrono::ceil<Clock::duration>(allowed);
}

}  // namespace

SmallWork try_small_work(const OperationInfo& operation, const Errand& errand, Control control) {
  if (operation.may_abort || errand.body.size() > longest_small_body) return {};
  const ErrandTerms& terms = errand.terms;
  Limits limits = terms.limits;
  limits.prime_bits = std::min(limits.prime_bits, small_prime_bits);
  limits.number_bits = std::min(limits.number_bits, small_number_bits);
  // The estimate depends on the number of threads, but none is lent to small work.
  control.threads = terms.threads;
  control.borrow_thread = [](const std::function<void()>&) { return false; };
  const text::Shelter shelter;
  try {
    control.deadline = Clock::now() + longest_small_reading;
    const Request request(operation, errand.body, limits, control, terms.edition);
    const Cost& cost = request.cost();
    if (cost.seconds > terms.unasked_seconds || !control.allow_memory(cost.bytes)) {
      return {.reading = Reading{cost, request.edition()}};
    }
    control.deadline = end_of_small_computation(cost);
    return {.reply = request.run(terms.format, control)};
  } catch (const DeadlineExceeded&) {
    return {.ran_out_of_time = true};
  } catch (const text::Sheltered&) {
    return {};
  } catch (...) {
    const Problem problem = to_problem(std::current_exception());
    // It may have been one of the limits of small work.
    if (problem.kind().name == problems::limit_exceeded.name) return {};
    return {.reply = problem.reply()};
  }
}

}  // namespace truncres::api
