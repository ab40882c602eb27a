#pragma once

#include <nats/nats.h>

#include <chrono>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "jobs/nats/options.hpp"

namespace truncres::jobs::nats {

/// Owns an object of the client library. `out()` is for the calls that create one.
template <class T, void (*destroy)(T*)>
class NatsPointer {
 public:
  NatsPointer() = default;
  NatsPointer(const NatsPointer&) = delete;
  NatsPointer& operator=(const NatsPointer&) = delete;
  ~NatsPointer() { destroy(object_); }

  [[nodiscard]] T** out() { return &object_; }
  [[nodiscard]] T* get() const { return object_; }
  T* operator->() const { return object_; }

 private:
  T* object_ = nullptr;
};

using NatsMessage = NatsPointer<natsMsg, natsMsg_Destroy>;

/// How long the broker may take to answer.
inline constexpr std::chrono::milliseconds reply_timeout{2000};

/// A connection to JetStream that reconnects after any outage. Safe from many threads.
class BrokerConnection {
 public:
  /// Throws StoreUnavailable if the brokers are away or busy, and StoreUnusable if settings or
  /// credentials are wrong.
  explicit BrokerConnection(BrokerOptions options);

  /// The client library's objects, to be kept for the length of a call. Both throw StoreUnavailable
  /// while the broker is away, so that no caller waits for a timeout to learn that.
  [[nodiscard]] std::shared_ptr<natsConnection> client() const;
  [[nodiscard]] std::shared_ptr<jsCtx> jetstream() const;

  /// Publishes a message whose loss does no harm. During an outage it is buffered or dropped.
  void notify(const std::string& subject, const char* text) const;

  /// The most bytes that a message may have, its headers included.
  [[nodiscard]] std::size_t max_payload() const;

  /// Throws StoreUnavailable unless `status`, the outcome of this thread's last call, is NATS_OK.
  void check(natsStatus status) const;

 private:
  struct ClientObjects;

  [[nodiscard]] std::shared_ptr<ClientObjects> connect() const;
  void configure(natsOptions* settings) const;
  [[nodiscard]] std::shared_ptr<ClientObjects> current() const;
  [[nodiscard]] std::shared_ptr<ClientObjects> connected() const;
  /// What went wrong in this thread's last call, in words that hold no secret.
  [[nodiscard]] std::string explain(natsStatus status) const;

  const BrokerOptions options_;
  const std::vector<std::string> secrets_;

  mutable std::mutex mutex_;
  mutable std::shared_ptr<ClientObjects> objects_;

  mutable std::mutex reconnecting_;
  mutable std::chrono::steady_clock::time_point next_reconnect_;
};

}  // namespace truncres::jobs::nats
