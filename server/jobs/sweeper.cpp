#include "jobs/sweeper.hpp"

#include <algorithm>

#include "jobs/pause.hpp"
#include "runtime/log.hpp"

namespace truncres::jobs {

Sweeper::Sweeper(Ledger& ledger)
    : thread_([this, &ledger](const std::stop_token& stop) {
        const std::chrono::duration<double> period(
            std::clamp(ledger.retention().seconds, 0.1, 5.0));
        do {
          sweep(ledger, stop);
        } while (pause(std::chrono::ceil<std::chrono::milliseconds>(period), stop));
      }) {}

void Sweeper::sweep(Ledger& ledger, const std::stop_token& stop) noexcept {
  try {
    stored_bytes_ = ledger.store().bytes();
    store_is_up_ = true;
    ledger.store().sweep(stop);
  } catch (const std::exception& error) {
    if (store_is_up_.exchange(false)) {
      log(server::Level::warning, "cannot expire jobs", {{"cause", error.what()}});
    }
  }
}

}  // namespace truncres::jobs
