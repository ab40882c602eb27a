// What the library throws, besides std::bad_alloc and whatever a caller's own hooks throw.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace truncres {

/// The base of every error below.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The arguments define no result. what() names the cause.
class InvalidInput : public Error {
 public:
  using Error::Error;
};

/// A stop was requested through Control::stop.
class Cancelled : public Error {
 public:
  Cancelled() : Error("the computation was cancelled") {}
};

/// Control::deadline passed.
class DeadlineExceeded : public Error {
 public:
  DeadlineExceeded() : Error("the computation passed its deadline") {}
};

/// Control::allow_memory refused, or the work is too large to address.
class MemoryLimitExceeded : public Error {
 public:
  explicit MemoryLimitExceeded(std::size_t bytes)
      : Error("the computation needs at least " + std::to_string(bytes) + " bytes of memory"),
        bytes_(bytes) {}
  [[nodiscard]] std::size_t bytes() const noexcept { return bytes_; }

 private:
  std::size_t bytes_;
};

}  // namespace truncres
