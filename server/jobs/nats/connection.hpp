#pragma once

#include <nats/nats.h>

#include <string>
#include <vector>

#include "jobs/nats/options.hpp"

namespace truncres::jobs::nats {

/// Owns an object of the client library. `out()` is for the calls that create one.
template <class T, void (*destroy)(T*)>
class Handle {
 public:
  Handle() = default;
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle() { destroy(object_); }

  [[nodiscard]] T** out() { return &object_; }
  [[nodiscard]] T* get() const { return object_; }
  T* operator->() const { return object_; }

 private:
  T* object_ = nullptr;
};

/// A connection to JetStream that finds its way back after any outage. Safe from many threads.
class Connection {
 public:
  /// Throws Unavailable if no broker answers, and Unusable if settings or credentials are wrong.
  explicit Connection(const Options& options);

  /// Throws Unavailable while the broker is away, so that nobody waits for a timeout to learn it.
  [[nodiscard]] jsCtx* jetstream() const;

  /// The most bytes that a message may have, its headers included.
  [[nodiscard]] std::size_t max_payload() const;

  /// Throws Unavailable unless `status`, the outcome of this thread's last call, is NATS_OK.
  void check(natsStatus status) const;

 private:
  void configure(natsOptions* settings, const Options& options) const;
  /// What went wrong in this thread's last call, in words that hold no secret.
  [[nodiscard]] std::string explain(natsStatus status) const;

  std::vector<std::string> secrets_;
  Handle<natsConnection, natsConnection_Destroy> connection_;
  Handle<jsCtx, jsCtx_Destroy> jetstream_;
};

}  // namespace truncres::jobs::nats
