#include "jobs/sweeper.hpp"

#include <algorithm>

#include "jobs/pause.hpp"
#include "runtime/log.hpp"

namespace truncres::jobs {
namespace {

constexpr double shortest_sweep_period = 0.1;
constexpr double longest_sweep_period = 5;
constexpr double longest_sweep_period_in_outage = 1;

}  // namespace

Sweeper::Sweeper(Ledger& ledger)
    : thread_([this, &ledger](const std::stop_token& stop) {
        do {
          sweep(ledger, stop);
        } while (pause(period(ledger.retention()), stop));
      }) {}

std::chrono::milliseconds Sweeper::period(const Retention& retention) const {
  const double longest = store_is_up_ ? longest_sweep_period : longest_sweep_period_in_outage;
  const double seconds = std::clamp(retention.seconds, shortest_sweep_period, longest);
  return std::chrono::ceil<std::chrono::milliseconds>(std::chrono::duration<double>(seconds));
}

void Sweeper::sweep(Ledger& ledger, const std::stop_token& stop) noexcept {
  try {
    // Measuring first also restores the streams of a broker that has lost its disk.
    stored_bytes_ = ledger.store().bytes();
    ledger.store().sweep(stop);
    stored_bytes_ = ledger.store().bytes();
    ledger.store().check_room();
    store_is_up_ = true;
  } catch (const std::exception& error) {
    if (store_is_up_.exchange(false)) {
      log(server::Level::warning, "the job store is unavailable", {{"cause", error.what()}});
    }
  }
}

}  // namespace truncres::jobs
