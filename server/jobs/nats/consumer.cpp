#include "jobs/nats/consumer.hpp"

#include <cstdint>
#include <utility>

#include "jobs/pause.hpp"

namespace truncres::jobs::nats {
namespace {

using namespace std::chrono_literals;
using Fetched = std::unique_ptr<natsMsg, void (*)(natsMsg*)>;

constexpr const char* durable_name = "workers";
constexpr auto heartbeat = 250ms;
constexpr double default_ack_wait_seconds = 10;
/// By default a broker allows 512 idle workers and 1,000 running jobs, and the client library has
/// no way to ask for no limit.
constexpr std::int64_t plenty = 65'536;

}  // namespace

/// An acknowledgement that gets lost only causes one more delivery, so none is checked.
class Consumer::Hold final : public Delivery {
 public:
  Hold(Consumer& consumer, std::string id, Fetched message)
      : consumer_(consumer), id_(std::move(id)), message_(std::move(message)) {}
  ~Hold() override { let_go(); }

  [[nodiscard]] const std::string& id() const override { return id_; }

  void acknowledge() override {
    let_go();
    natsMsg_Ack(message_.get(), nullptr);
  }

  void hand_back() override {
    let_go();
    natsMsg_Nak(message_.get(), nullptr);
  }

 private:
  void let_go() {
    const std::scoped_lock lock(consumer_.mutex_);
    if (std::exchange(is_held_, false)) consumer_.held_.erase(id_);
  }

  Consumer& consumer_;
  std::string id_;
  Fetched message_;
  bool is_held_ = true;
};

Consumer::Consumer(const Connection& connection, const Stream& queue)
    : connection_(connection),
      queue_(queue),
      heart_([this](const std::stop_token& stop) { send_heartbeats(stop); }) {}

void Consumer::create(double ack_wait_seconds) const {
  const char* stream = queue_.name().c_str();
  if (ack_wait_seconds == 0) {
    Handle<jsConsumerInfo, jsConsumerInfo_Destroy> existing;
    jsErrCode error{};
    const natsStatus status = js_GetConsumerInfo(existing.out(), connection_.jetstream(), stream,
                                                 durable_name, nullptr, &error);
    if (error != JSConsumerNotFoundErr) return connection_.check(status);
    ack_wait_seconds = default_ack_wait_seconds;
  }
  jsConsumerConfig config;
  jsConsumerConfig_Init(&config);
  config.Durable = durable_name;
  config.AckPolicy = js_AckExplicit;
  config.AckWait = static_cast<std::int64_t>(ack_wait_seconds * 1e9);
  // The Ledger caps the deliveries. The broker would count clean shutdowns among them too, and
  // then drop the job without a word to its client.
  config.MaxDeliver = -1;
  config.MaxAckPending = plenty;
  config.MaxWaiting = plenty;
  connection_.check(
      js_AddConsumer(nullptr, connection_.jetstream(), stream, &config, nullptr, nullptr));
}

std::unique_ptr<Delivery> Consumer::next(std::chrono::milliseconds patience) {
  jsCtx* jetstream = connection_.jetstream();
  if (subscription_.get() == nullptr) {
    jsSubOptions binding;
    jsSubOptions_Init(&binding);
    binding.Stream = queue_.name().c_str();
    binding.Consumer = durable_name;
    connection_.check(js_PullSubscribe(subscription_.out(), jetstream, nullptr, durable_name,
                                       nullptr, &binding, nullptr));
  }

  natsMsgList batch{};
  const natsStatus status =
      natsSubscription_Fetch(&batch, subscription_.get(), 1, patience.count(), nullptr);
  if (status == NATS_TIMEOUT) return nullptr;
  connection_.check(status);
  Fetched message(std::exchange(batch.Msgs[0], nullptr), natsMsg_Destroy);
  natsMsgList_Destroy(&batch);

  const std::string subject = natsMsg_GetSubject(message.get());
  std::string id = subject.substr(subject.rfind('.') + 1);
  if (is_superseded(message.get(), id)) {
    natsMsg_Ack(message.get(), nullptr);
    return nullptr;
  }
  const std::scoped_lock lock(mutex_);
  // After an outage the broker may deliver a job that is still being computed here.
  if (!held_.emplace(id, message.get()).second) return nullptr;
  return std::make_unique<Hold>(*this, std::move(id), std::move(message));
}

bool Consumer::is_superseded(natsMsg* message, const std::string& id) const {
  Handle<jsMsgMetaData, jsMsgMetaData_Destroy> delivery;
  connection_.check(natsMsg_GetMetaData(delivery.out(), message));
  if (delivery->NumDelivered == 1) return false;
  const std::optional<Entry> latest = queue_.get(id);
  return latest && latest->revision > delivery->Sequence.Stream;
}

void Consumer::send_heartbeats(const std::stop_token& stop) {
  while (pause(heartbeat, stop)) {
    const std::scoped_lock lock(mutex_);
    for (const auto& [id, message] : held_) natsMsg_InProgress(message, nullptr);
  }
}

}  // namespace truncres::jobs::nats
