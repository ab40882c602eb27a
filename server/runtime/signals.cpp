#include "runtime/signals.hpp"

#include <pthread.h>

#include <csignal>
#include <initializer_list>

namespace truncres::server {
namespace {

sigset_t set_of(std::initializer_list<int> signals) {
  sigset_t set;
  sigemptyset(&set);
  for (const int signal : signals) sigaddset(&set, signal);
  return set;
}

}  // namespace

void hold_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  const sigset_t held = set_of({SIGTERM, SIGINT});
  pthread_sigmask(SIG_BLOCK, &held, nullptr);
}

void wait_for_termination() {
  const sigset_t held = set_of({SIGTERM, SIGINT});
  int signal = 0;
  sigwait(&held, &signal);
  // SIGTERM stays held, as some supervisors send it both to the process and to its group.
  const sigset_t interrupt = set_of({SIGINT});
  pthread_sigmask(SIG_UNBLOCK, &interrupt, nullptr);
}

}  // namespace truncres::server
