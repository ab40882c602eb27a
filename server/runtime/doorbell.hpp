#pragma once

#include <semaphore.h>

namespace truncres::server {

/// Wakes a thread without making it take a mutex. This is std::counting_semaphore, whose version in
/// GCC 12's library can lose a wake-up.
class Doorbell {
 public:
  Doorbell() noexcept { sem_init(&rings_, 0, 0); }
  Doorbell(const Doorbell&) = delete;
  Doorbell& operator=(const Doorbell&) = delete;
  ~Doorbell() { sem_destroy(&rings_); }

  void ring() noexcept { sem_post(&rings_); }

  /// Returns once for each ring.
  void wait() noexcept {
    while (sem_wait(&rings_) != 0) {
    }
  }

 private:
  sem_t rings_{};
};

}  // namespace truncres::server
