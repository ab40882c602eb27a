#include "jobs/nats/queue_consumer.hpp"

#include <cstdint>
#include <string_view>
#include <utility>

#include "jobs/ids.hpp"
#include "jobs/pause.hpp"

namespace truncres::jobs::nats {
namespace {

using namespace std::chrono_literals;

constexpr const char* durable_name = "workers";
constexpr std::string_view pull_expired = "408";
constexpr auto heartbeat_period = 250ms;
constexpr double default_ack_wait_seconds = 10;
/// By default a broker allows 512 idle workers and 1,000 running jobs, and the client library has
/// no way to ask for no limit.
constexpr std::int64_t consumer_limit = 65'536;

}  // namespace

struct QueueConsumer::PullInbox {
  std::string subject = "_INBOX." + random_id();
  std::shared_ptr<natsConnection> client;
  NatsPointer<natsSubscription, natsSubscription_Destroy> subscription;
};

/// A lost acknowledgement only causes one more delivery, so none waits for a confirmation.
class QueueConsumer::NatsDelivery final : public Delivery {
 public:
  NatsDelivery(QueueConsumer& consumer, std::string id) : consumer_(consumer), id_(std::move(id)) {}
  ~NatsDelivery() override { end(nullptr); }

  [[nodiscard]] const std::string& id() const override { return id_; }
  void acknowledge() override { end(is_in_queue() ? "+ACK" : nullptr); }
  void requeue() override { end("-NAK"); }

 private:
  /// An acknowledgement names only a position in the queue. If the broker has lost its disk since
  /// the delivery, that position may hold another job, which would never be delivered.
  [[nodiscard]] bool is_in_queue() const {
    try {
      return consumer_.queue_.get(id_).has_value();
    } catch (const StoreUnavailable&) {
      return false;
    }
  }

  /// Stops the heartbeats, and sends `answer` to the broker unless it is null.
  void end(const char* answer) {
    if (!std::exchange(is_held_, false)) return;
    const std::scoped_lock lock(consumer_.mutex_);
    const auto held = consumer_.held_.extract(id_);
    if (answer != nullptr) consumer_.connection_.notify(held.mapped(), answer);
  }

  QueueConsumer& consumer_;
  std::string id_;
  bool is_held_ = true;
};

QueueConsumer::QueueConsumer(const BrokerConnection& connection, const Stream& queue)
    : connection_(connection),
      queue_(queue),
      heartbeat_thread_([this](const std::stop_token& stop) { send_heartbeats(stop); }) {}

QueueConsumer::~QueueConsumer() = default;

void QueueConsumer::create(double ack_wait_seconds) const {
  const char* stream = queue_.name().c_str();
  if (ack_wait_seconds == 0) {
    NatsPointer<jsConsumerInfo, jsConsumerInfo_Destroy> existing;
    jsErrCode error{};
    const natsStatus status = js_GetConsumerInfo(existing.out(), connection_.jetstream().get(),
                                                 stream, durable_name, nullptr, &error);
    if (error != JSConsumerNotFoundErr) return connection_.check(status);
    ack_wait_seconds = default_ack_wait_seconds;
  }
  jsConsumerConfig config;
  jsConsumerConfig_Init(&config);
  config.Durable = durable_name;
  config.AckPolicy = js_AckExplicit;
  config.AckWait = static_cast<std::int64_t>(ack_wait_seconds * 1e9);
  // The Ledger limits how often a job is tried. A limit here would count clean shutdowns too, and
  // the broker would drop the job without its client ever learning so.
  config.MaxDeliver = -1;
  config.MaxAckPending = consumer_limit;
  config.MaxWaiting = consumer_limit;
  connection_.check(
      js_AddConsumer(nullptr, connection_.jetstream().get(), stream, &config, nullptr, nullptr));
}

std::unique_ptr<Delivery> QueueConsumer::next(std::chrono::milliseconds timeout) {
  NatsMessage message;
  if (!pull(message, timeout)) return nullptr;
  const std::string subject = natsMsg_GetSubject(message.get());
  const std::string ack_subject = natsMsg_GetReply(message.get());
  std::string id = subject.substr(subject.rfind('.') + 1);
  if (is_superseded(message.get(), id)) {
    connection_.notify(ack_subject, "+ACK");
    return nullptr;
  }
  const std::scoped_lock lock(mutex_);
  // After an outage the broker may deliver a job that is still being computed here.
  if (!held_.emplace(id, ack_subject).second) return nullptr;
  return std::make_unique<NatsDelivery>(*this, std::move(id));
}

// The broker answers each pull once, with an entry or a status, and this waits for that answer.
// natsSubscription_Fetch of nats.c 3.4 waits only 10 ms for it. On a slower link its pulls pile up,
// and the jobs that they fetch lie in its buffer without heartbeats while other workers are idle.
bool QueueConsumer::pull(NatsMessage& message, std::chrono::milliseconds timeout) {
  // An exception destroys the inbox, and the broker then drops any pull that is still open.
  std::unique_ptr<PullInbox> inbox = std::move(inbox_);
  if (std::shared_ptr<natsConnection> client = connection_.client();
      !inbox || inbox->client != client) {
    inbox = std::make_unique<PullInbox>();
    inbox->client = std::move(client);
    connection_.check(natsConnection_SubscribeSync(inbox->subscription.out(), inbox->client.get(),
                                                   inbox->subject.c_str()));
  }
  const std::string subject = "$JS.API.CONSUMER.MSG.NEXT." + queue_.name() + '.' + durable_name;
  const std::string request =
      R"({"batch":1,"expires":)" + std::to_string(std::chrono::nanoseconds(timeout).count()) + '}';
  connection_.check(natsConnection_PublishRequestString(inbox->client.get(), subject.c_str(),
                                                        inbox->subject.c_str(), request.c_str()));
  connection_.check(natsSubscription_NextMsg(message.out(), inbox->subscription.get(),
                                             (timeout + reply_timeout).count()));

  const bool is_entry = natsMsg_GetReply(message.get()) != nullptr;
  const char* status = nullptr;
  if (!is_entry) natsMsgHeader_Get(message.get(), "Status", &status);
  if (!is_entry && (status == nullptr || status != pull_expired)) {
    const char* reason = nullptr;
    natsMsgHeader_Get(message.get(), "Description", &reason);
    throw StoreUnavailable(std::string("the broker delivers no jobs: ") +
                           (reason != nullptr ? reason : "it gives no reason"));
  }
  inbox_ = std::move(inbox);
  return is_entry;
}

bool QueueConsumer::is_superseded(natsMsg* message, const std::string& id) const {
  NatsPointer<jsMsgMetaData, jsMsgMetaData_Destroy> delivery;
  connection_.check(natsMsg_GetMetaData(delivery.out(), message));
  if (delivery->NumDelivered == 1) return false;
  const std::optional<StreamEntry> latest = queue_.get(id);
  return latest && latest->revision > delivery->Sequence.Stream;
}

void QueueConsumer::send_heartbeats(const std::stop_token& stop) {
  while (pause(heartbeat_period, stop)) {
    const std::scoped_lock lock(mutex_);
    for (const auto& [id, subject] : held_) connection_.notify(subject, "+WPI");
  }
}

}  // namespace truncres::jobs::nats
