#include "runtime/signals.hpp"

#include <pthread.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <initializer_list>
#include <thread>

#include "runtime/log.hpp"
#include "runtime/semaphore.hpp"

namespace truncres::server {
namespace {

/// How long the start-up may go on after a signal has asked the process to end.
constexpr std::chrono::seconds start_up_grace{2};

Semaphore termination;
std::atomic<bool> has_started = false;

sigset_t set_of(std::initializer_list<int> signals) {
  sigset_t set;
  sigemptyset(&set);
  for (const int signal : signals) sigaddset(&set, signal);
  return set;
}

void receive_signal(sigset_t held) {
  int signal = 0;
  sigwait(&held, &signal);
  const bool is_starting = !has_started;
  termination.release();
  if (!is_starting) return;
  std::this_thread::sleep_for(start_up_grace);
  if (has_started) return;
  log(Level::warning, "stopped before the start-up had finished");
  flush_log();
  std::_Exit(EXIT_SUCCESS);
}

}  // namespace

void hold_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  const sigset_t held = set_of({SIGTERM, SIGINT});
  pthread_sigmask(SIG_BLOCK, &held, nullptr);
  std::thread(receive_signal, held).detach();
}

void wait_for_termination() {
  has_started = true;
  termination.acquire();
  // SIGTERM stays held, as some supervisors send it both to the process and to its group.
  const sigset_t interrupt = set_of({SIGINT});
  pthread_sigmask(SIG_UNBLOCK, &interrupt, nullptr);
}

}  // namespace truncres::server
