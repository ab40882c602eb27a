#pragma once

#include <semaphore.h>

namespace truncres::server {

/// Stands in for std::counting_semaphore, which can lose a wake-up in GCC 12's library.
class Semaphore {
 public:
  Semaphore() noexcept { sem_init(&count_, 0, 0); }
  Semaphore(const Semaphore&) = delete;
  Semaphore& operator=(const Semaphore&) = delete;
  ~Semaphore() { sem_destroy(&count_); }

  void release() noexcept { sem_post(&count_); }

  /// Waits for a release. A signal handler interrupts sem_wait, hence the loop.
  void acquire() noexcept {
    while (sem_wait(&count_) != 0) {
    }
  }

 private:
  sem_t count_{};
};

}  // namespace truncres::server
