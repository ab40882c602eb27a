#include "runtime/engine.hpp"

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <utility>

#include "api/heap.hpp"
#include "api/problem.hpp"
#include "api/resources.hpp"
#include "runtime/scheduled_task.hpp"

namespace truncres::server {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20;
constexpr std::size_t least_budget = 8 * mebibyte;
constexpr unsigned most_threads = 4096;
/// The scheduler's spare threads, and those for I/O, signals, the log and the job store.
constexpr unsigned auxiliary_threads = 16;

// The shares of the budget are fixed, so that bodies, small work and large work cannot starve
// each other.
std::size_t share_of_bodies(const EngineOptions& options) { return options.memory_bytes / 4; }

std::size_t share_of_small_work(const EngineOptions& options) {
  return std::min(options.memory_bytes / 16, 32 * mebibyte * options.threads);
}

/// The freed memory that the server may keep for reuse. Its children together may keep as much.
std::size_t kept_bytes(const EngineOptions& options) { return options.memory_bytes / 16; }

/// Leaves a quarter of the memory for the program itself, its connections, and the freed memory
/// that the allocator keeps.
std::size_t default_budget(unsigned threads) {
  const std::size_t available = api::available_memory(threads + auxiliary_threads);
  return std::max((available - std::min(available, 24 * mebibyte)) / 4 * 3, least_budget);
}

/// With too little address space a thread would fail to start, or GMP would abort on a request.
void check_address_space(unsigned threads) {
  const std::optional<std::size_t> limit = api::address_space_limit();
  const std::size_t needed = api::address_space_with(threads + auxiliary_threads) + least_budget;
  if (!limit || *limit >= needed) return;
  throw std::invalid_argument(
      "the limit on address space (ulimit -v or -d) is " + api::format_bytes(*limit) +
      ", but the program and its threads need " + api::format_bytes(needed) +
      "; raise it, or lower --threads or the stack size (ulimit -s)");
}

EngineOptions resolve(EngineOptions options) {
  if (options.threads == 0) options.threads = api::available_cpus();
  if (options.threads > most_threads) {
    throw std::invalid_argument("--threads must be at most " + std::to_string(most_threads));
  }
  check_address_space(options.threads);
  if (options.memory_bytes == 0) options.memory_bytes = default_budget(options.threads);
  if (options.memory_bytes < least_budget) {
    throw std::invalid_argument("--memory must be at least " + api::format_bytes(least_budget));
  }
  api::Limits& limits = options.limits;
  limits.body_bytes = std::min(limits.body_bytes, share_of_bodies(options));
  limits.memory_bytes =
      options.memory_bytes - share_of_bodies(options) - share_of_small_work(options);
  api::configure_heap(kept_bytes(options), options.threads);
  return options;
}

}  // namespace

Children::Children(const EngineOptions& options)
    : pool({.program = options.child_program,
            .most_idle = 2 * std::size_t{options.threads + Scheduler::spare_threads},
            .kept_bytes = std::min(kept_bytes(options) / options.threads, 64 * mebibyte)}),
      parking_places(options.threads + Scheduler::spare_threads) {
  pool.warm();
}

Engine::Engine(const EngineOptions& options)
    : options_(resolve(options)),
      body_memory_(share_of_bodies(options_)),
      children_(options_),
      scheduler_({.threads = options_.threads,
                  .queue_length = options_.queue_length,
                  .small_bytes = share_of_small_work(options_),
                  .large_bytes = options_.limits.memory_bytes}) {}

void Engine::submit(Task task) {
  auto scheduled = std::make_unique<ScheduledTask>(std::move(task), environment_);
  Demand demand = scheduled->first_demand();
  scheduler_.submit(std::move(scheduled), std::move(demand));
}

}  // namespace truncres::server
