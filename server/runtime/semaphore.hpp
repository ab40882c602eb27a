#pragma once

#include <semaphore.h>

namespace truncres::server {

/// Wakes a thread without making it take a mutex. This is std::counting_semaphore, whose version in
/// GCC 12's library can lose a wake-up.
class Semaphore {
 public:
  Semaphore() noexcept { sem_init(&count_, 0, 0); }
  Semaphore(const Semaphore&) = delete;
  Semaphore& operator=(const Semaphore&) = delete;
  ~Semaphore() { sem_destroy(&count_); }

  void release() noexcept { sem_post(&count_); }

  /// Returns once for each ring.
  void acquire() noexcept {
    while (sem_wait(&count_) != 0) {
    }
  }

 private:
  sem_t count_{};
};

}  // namespace truncres::server
