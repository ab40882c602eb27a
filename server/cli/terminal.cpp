#include "cli/terminal.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdio>
#include <string>
#include <string_view>

namespace truncres::cli {
namespace {

using namespace std::chrono_literals;

std::atomic<bool> bar_is_drawn = false;

/// Safe in a signal handler.
void erase_bar() {
  constexpr std::string_view erase_line = "\r\033[K";
  if (!bar_is_drawn.exchange(false)) return;
  [[maybe_unused]] const auto written = write(STDERR_FILENO, erase_line.data(), erase_line.size());
}

void on_interrupt(int signal) {
  erase_bar();
  // Dying of the signal itself tells a calling shell to stop its script too.
  std::raise(signal);
  _exit(128 + signal);
}

}  // namespace

void exit_on_interrupt() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_NODEFER);
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

ProgressBar::ProgressBar()
    : next_drawing_(isatty(STDERR_FILENO) != 0 ? start_ + 300ms : Clock::time_point::max()) {}

ProgressBar::~ProgressBar() { erase_bar(); }

void ProgressBar::show(double done) {
  constexpr int width = 30;
  const Clock::time_point now = Clock::now();
  if (now < next_drawing_) return;
  next_drawing_ = now + 100ms;
  const std::string filled(static_cast<std::size_t>(std::clamp(done, 0.0, 1.0) * width), '#');
  bar_is_drawn = true;
  std::fprintf(stderr, "\r[%-*s] %3.0f%%  %.1f s", width, filled.c_str(), 100 * done,
               std::chrono::duration<double>(now - start_).count());
}

}  // namespace truncres::cli
