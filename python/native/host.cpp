#include "host.hpp"

#include <unistd.h>

#include <utility>

#include "api/resources.hpp"

namespace truncres::python {
namespace {

/// Reading /proc and /sys takes longer than a small call.
constexpr std::chrono::milliseconds allowance_lifetime{100};
/// Long enough for a small call, and for the Python between two of them.
constexpr std::chrono::microseconds spin_between_messages{100};

std::string& child_program() {
  static auto* const path = new std::string;
  return *path;
}

api::ChildOptions child_options() {
  const unsigned cpus = api::available_cpus();
  return {.program = child_program(),
          .most_idle = cpus,
          .spin = cpus > 1 ? spin_between_messages : std::chrono::microseconds(0)};
}

}  // namespace

Host::Host() : process_(getpid()), children_(child_options()) {}

void Host::set_child_program(std::string path) { child_program() = std::move(path); }

Host& Host::current() {
  static Host* host = nullptr;
  if (host == nullptr || host->process_ != getpid()) host = new Host;
  return *host;
}

Host::Allowance Host::allowance() {
  // What running calls hold would be taken off twice: here, and in take_memory.
  if (const auto now = std::chrono::steady_clock::now(); now >= next_look_ && held_bytes_ == 0) {
    next_look_ = now + allowance_lifetime;
    allowance_.threads = api::available_cpus();
    // The last third is for the allocator's waste, and for the result as Python objects.
    allowance_.memory_bytes = api::free_memory(allowance_.threads) / 3 * 2;
  }
  return allowance_;
}

bool Host::take_memory(std::size_t bytes, std::size_t limit) {
  if (held_bytes_.fetch_add(bytes) + bytes <= limit) return true;
  held_bytes_ -= bytes;
  return false;
}

}  // namespace truncres::python
