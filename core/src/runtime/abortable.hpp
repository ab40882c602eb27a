// Keeps the libraries that may abort, and cannot be interrupted, off the threads that must survive.
#pragma once

#include <truncres/error.hpp>
#include <utility>

namespace truncres::detail {

/// Thrown in place of a call that a Shelter forbids.
struct Sheltered : Error {
  Sheltered() : Error("this work must be done in a process of its own") {}
};

/// While it lives, its thread calls no such library.
class Shelter {
 public:
  Shelter() = default;
  Shelter(const Shelter&) = delete;
  Shelter& operator=(const Shelter&) = delete;
  ~Shelter() { covers_thread = was_covered_; }

 private:
  friend void before_abortable_call();

  static inline thread_local bool covers_thread = false;
  bool was_covered_ = std::exchange(covers_thread, true);
};

/// Comes before each use of NTL, FLINT or Arb. Throws Sheltered under a Shelter.
inline void before_abortable_call() {
  if (Shelter::covers_thread) throw Sheltered();
}

}  // namespace truncres::detail
