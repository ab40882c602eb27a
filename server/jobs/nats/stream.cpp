#include "jobs/nats/stream.hpp"

#include <array>
#include <limits>

namespace truncres::jobs::nats {
namespace {

constexpr unsigned cluster_replicas = 3;
/// From 2.11 on, nats-server refuses a conditional write with this code while another write to the
/// key is under way. nats.c 3.4 has no name for it.
constexpr int concurrent_write_error = 10164;

}  // namespace

Stream::Stream(const BrokerConnection& connection, StreamKind kind, const std::string& name)
    : connection_(connection),
      kind_(kind),
      name_(kind == StreamKind::bucket ? "KV_" + name : name),
      subject_prefix_((kind == StreamKind::bucket ? "$KV." + name : name) + '.') {}

void Stream::create(unsigned replicas) const {
  if (!state()) add(replicas);
  // nats-server 2.9 lists a stream that another client is still creating, and crashes if the stream
  // is read then. A write is safe, and is answered only once the stream is ready. So wait for the
  // answer to a write whose condition cannot hold.
  try {
    static_cast<void>(put_if("probe", "", std::numeric_limits<std::int64_t>::max()));
  } catch (const StoreOutOfSpace&) {
    // This refusal is an answer too, and a full store must open so that jobs can be removed.
  }
}

jsStreamConfig Stream::configuration(unsigned replicas) const {
  jsStreamConfig config;
  jsStreamConfig_Init(&config);
  config.Name = name_.c_str();
  config.Storage = js_FileStorage;
  config.Discard = js_DiscardNew;
  config.Replicas = replicas;
  if (kind_ == StreamKind::bucket) {
    config.MaxMsgsPerSubject = 1;
    config.AllowDirect = true;
  } else {
    config.Retention = js_WorkQueuePolicy;
  }
  return config;
}

void Stream::add(unsigned replicas) const {
  jsStreamConfig config = configuration(replicas == 0 ? cluster_replicas : replicas);
  const char* subjects = all_keys_.c_str();
  config.Subjects = &subjects;
  config.SubjectsLen = 1;
  jsErrCode error{};
  const natsStatus status =
      js_AddStream(nullptr, connection_.jetstream().get(), &config, nullptr, &error);
  if (error == JSStreamReplicasNotSupportedErr) {
    if (replicas == 0) return add(1);
    throw StoreUnusable("the broker is no cluster, so it cannot keep " + std::to_string(replicas) +
                        " replicas; lower --queue-replicas");
  }
  connection_.check(status);
}

std::optional<StreamEntry> Stream::get(const std::string& key) const {
  NatsMessage message;
  jsErrCode error{};
  const natsStatus status =
      js_GetLastMsg(message.out(), connection_.jetstream().get(), name_.c_str(),
                    (subject_prefix_ + key).c_str(), nullptr, &error);
  if (error == JSNoMessageFoundErr) return std::nullopt;
  connection_.check(status);
  return to_entry(message.get());
}

std::optional<StreamEntry> Stream::first_after(std::uint64_t revision) const {
  jsDirectGetMsgOptions wanted{revision + 1, all_keys_.c_str(), nullptr};
  NatsMessage message;
  const natsStatus status = js_DirectGetMsg(message.out(), connection_.jetstream().get(),
                                            name_.c_str(), nullptr, &wanted);
  if (status == NATS_NOT_FOUND) return std::nullopt;
  connection_.check(status);
  return to_entry(message.get());
}

void Stream::put(const std::string& key, std::string_view value) const { publish(key, value, {}); }

bool Stream::put_if(const std::string& key, std::string_view value, std::uint64_t revision) const {
  jsPubOptions options{};
  options.ExpectLastSubjectSeq = revision;
  options.ExpectNoMessage = revision == 0;
  return publish(key, value, options);
}

bool Stream::erase(std::uint64_t revision) const {
  jsErrCode error{};
  const natsStatus status =
      js_DeleteMsg(connection_.jetstream().get(), name_.c_str(), revision, nullptr, &error);
  // The two ways in which a broker says that the entry is gone already.
  if (error == JSSequenceNotFoundErr || error == JSStreamMsgDeleteFailed) return false;
  connection_.check(status);
  return true;
}

std::optional<StreamState> Stream::state() const {
  NatsPointer<jsStreamInfo, jsStreamInfo_Destroy> info;
  jsErrCode error{};
  const natsStatus status =
      js_GetStreamInfo(info.out(), connection_.jetstream().get(), name_.c_str(), nullptr, &error);
  if (error == JSStreamNotFoundErr) return std::nullopt;
  connection_.check(status);
  return StreamState{info->State.Bytes, info->State.LastSeq,
                     static_cast<unsigned>(info->Config->Replicas)};
}

// A broker does not tell its clients its max_file_store, but it checks a stream's size limit
// against that. This update also claims the subjects of another stream, so it is always refused:
// for lack of storage if `bytes` are too many, and else for the overlap, which the broker checks
// later.
std::optional<bool> Stream::could_reserve(std::size_t bytes, unsigned replicas,
                                          const Stream& other) const {
  jsStreamConfig config = configuration(replicas);
  std::array subjects{all_keys_.c_str(), other.all_keys_.c_str()};
  config.Subjects = subjects.data();
  config.SubjectsLen = subjects.size();
  config.MaxBytes = static_cast<std::int64_t>(bytes);
  jsErrCode error{};
  js_UpdateStream(nullptr, connection_.jetstream().get(), &config, nullptr, &error);
  if (error == jsErrCode{} || error == JSClusterNotAvailErr) return std::nullopt;
  return error != JSStorageResourcesExceededErr;
}

StreamEntry Stream::to_entry(natsMsg* message) const {
  const std::chrono::nanoseconds written(natsMsg_GetTime(message));
  return {std::string(natsMsg_GetSubject(message)).substr(subject_prefix_.size()),
          std::string(std::string_view(natsMsg_GetData(message), natsMsg_GetDataLength(message))),
          natsMsg_GetSequence(message),
          Timestamp(std::chrono::duration_cast<Timestamp::duration>(written))};
}

bool Stream::publish(const std::string& key, std::string_view value, jsPubOptions options) const {
  jsErrCode error{};
  const natsStatus status =
      js_Publish(nullptr, connection_.jetstream().get(), (subject_prefix_ + key).c_str(),
                 value.data(), static_cast<int>(value.size()), &options, &error);
  const bool is_conditional = options.ExpectNoMessage || options.ExpectLastSubjectSeq != 0;
  if (is_conditional && (error == JSStreamWrongLastSequenceErr ||
                         static_cast<int>(error) == concurrent_write_error)) {
    return false;
  }
  if (error == JSInsufficientResourcesErr || error == JSAccountResourcesExceededErr ||
      error == JSStorageResourcesExceededErr) {
    throw broker_is_full();
  }
  connection_.check(status);
  return true;
}

}  // namespace truncres::jobs::nats
