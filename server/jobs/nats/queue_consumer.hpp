#pragma once

#include <chrono>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <thread>

#include "jobs/nats/stream.hpp"
#include "jobs/store.hpp"

namespace truncres::jobs::nats {

/// Takes jobs from the queue, through the one durable pull consumer that all workers share. Four
/// times a second it tells the broker that the jobs it holds are still in progress.
class QueueConsumer {
 public:
  QueueConsumer(const BrokerConnection& connection, const Stream& queue);
  ~QueueConsumer();

  /// Creates the durable consumer unless it exists. See BrokerOptions::ack_wait_seconds.
  void create(double ack_wait_seconds) const;

  /// As JobStore::next. The key of an entry in the queue is the id of its job.
  [[nodiscard]] std::unique_ptr<Delivery> next(std::chrono::milliseconds timeout);

 private:
  class NatsDelivery;
  struct PullInbox;

  /// Asks the broker for one entry of the queue. False if none came within `timeout`.
  [[nodiscard]] bool pull(NatsMessage& message, std::chrono::milliseconds timeout);

  /// Whether `message` is a redelivery for a job that also has a later entry in the queue. If both
  /// entries stayed, two workers would take a long job from each other for ever.
  [[nodiscard]] bool is_superseded(natsMsg* message, const std::string& id) const;
  void send_heartbeats(const std::stop_token& stop);

  const BrokerConnection& connection_;
  const Stream& queue_;
  /// Where the broker answers a pull. Null before the first pull, and after one that failed.
  std::unique_ptr<PullInbox> inbox_;

  std::mutex mutex_;
  /// For the id of each job held, the subject that takes its acknowledgements.
  std::map<std::string, std::string> held_;
  std::jthread heartbeat_thread_;
};

}  // namespace truncres::jobs::nats
