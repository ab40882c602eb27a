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

/// This process's end of the one durable pull consumer that all workers share. It tells the broker
/// four times a second that each delivery it holds is in progress.
class Consumer {
 public:
  Consumer(const Connection& connection, const Stream& queue);
  ~Consumer();

  /// Creates the durable consumer unless it exists. See Options::ack_wait_seconds.
  void create(double ack_wait_seconds) const;

  /// As Store::next. The key of an entry in the queue is the id of its job.
  [[nodiscard]] std::unique_ptr<Delivery> next(std::chrono::milliseconds patience);

 private:
  class Hold;
  struct Inbox;
  using PulledMessage = Handle<natsMsg, natsMsg_Destroy>;

  /// Asks the broker for one entry of the queue. False if none came within `patience`.
  [[nodiscard]] bool pull(PulledMessage& message, std::chrono::milliseconds patience);

  /// Whether `message` comes again although its job has a later entry in the queue. Two entries
  /// that both stayed would have workers take a long job from each other for ever.
  [[nodiscard]] bool is_superseded(natsMsg* message, const std::string& id) const;
  void send_heartbeats(const std::stop_token& stop);

  const Connection& connection_;
  const Stream& queue_;
  /// Where the broker answers a pull. Null before the first pull, and after one that failed.
  std::unique_ptr<Inbox> inbox_;

  std::mutex mutex_;
  /// For the id of each job held, the subject that takes its acknowledgements.
  std::map<std::string, std::string> held_;
  std::jthread heart_;
};

}  // namespace truncres::jobs::nats
