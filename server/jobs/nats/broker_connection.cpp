#include "jobs/nats/broker_connection.hpp"

#include <algorithm>
#include <cctype>
#include <limits>
#include <string_view>
#include <utility>

#include "jobs/store.hpp"

namespace truncres::jobs::nats {
namespace {

constexpr std::int64_t write_milliseconds = 10'000;
constexpr std::int64_t reconnect_milliseconds = 250;
/// A broker whose machine vanished is given up after two unanswered pings.
constexpr std::int64_t ping_milliseconds = 2000;

std::vector<std::string> secrets_in(const BrokerOptions& options) {
  std::vector<std::string> secrets{options.password, options.token};
  for (const std::string_view url : options.urls) {
    const std::size_t end = url.rfind('@');
    if (end == std::string_view::npos) continue;
    // The password follows a colon; without one, all of it is a token.
    const std::size_t scheme = url.find("://");
    std::string_view secret = url.substr(0, end).substr(scheme < end ? scheme + 3 : 0);
    secrets.emplace_back(secret.substr(secret.find(':') + 1));
  }
  std::erase(secrets, "");
  return secrets;
}

bool wants_tls(const BrokerOptions& options) {
  return !options.ca_file.empty() || !options.certificate_file.empty() ||
         !options.key_file.empty() ||
         std::ranges::any_of(options.urls, [](auto& url) { return url.starts_with("tls://"); });
}

/// Whether a failure to connect may end without a change of settings. The client library has one
/// status for a busy broker and for a missing file, so its last message has to tell them apart.
bool is_temporary(natsStatus status) {
  const char* detail = nats_GetLastError(nullptr);
  std::string message = detail != nullptr ? detail : "";
  for (char& c : message) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  const auto mentions = [&](const char* words) { return message.find(words) != std::string::npos; };
  switch (status) {
    case NATS_NO_SERVER:
    case NATS_TIMEOUT:
    case NATS_IO_ERROR:
    case NATS_SYS_ERROR:
    case NATS_PROTOCOL_ERROR:
    case NATS_CONNECTION_CLOSED:
    case NATS_STALE_CONNECTION:
      return true;
    case NATS_SSL_ERROR:
      return !mentions("cert");
    default:
      return mentions("connections exceeded") || mentions("authentication timeout");
  }
}

}  // namespace

struct BrokerConnection::ClientObjects {
  NatsPointer<natsConnection, natsConnection_Destroy> client;
  NatsPointer<jsCtx, jsCtx_Destroy> jetstream;
};

BrokerConnection::BrokerConnection(BrokerOptions options)
    : options_(std::move(options)), secrets_(secrets_in(options_)), objects_(connect()) {}

std::shared_ptr<BrokerConnection::ClientObjects> BrokerConnection::connect() const {
  NatsPointer<natsOptions, natsOptions_Destroy> settings;
  check(natsOptions_Create(settings.out()));
  configure(settings.get());
  auto objects = std::make_shared<ClientObjects>();
  const natsStatus status = natsConnection_Connect(objects->client.out(), settings.get());
  if (status != NATS_OK && !is_temporary(status)) {
    throw StoreUnusable("cannot connect to the broker: " + explain(status));
  }
  check(status);

  jsOptions defaults;
  jsOptions_Init(&defaults);
  defaults.Wait = reply_timeout.count();
  check(natsConnection_JetStream(objects->jetstream.out(), objects->client.get(), &defaults));
  return objects;
}

void BrokerConnection::configure(natsOptions* settings) const {
  const auto set = [&](auto setter, auto... arguments) {
    const natsStatus status = setter(settings, arguments...);
    if (status != NATS_OK)
      throw StoreUnusable("a setting for the broker is wrong: " + explain(status));
  };
  std::vector<const char*> urls;
  urls.reserve(options_.urls.size());
  for (const std::string& url : options_.urls) urls.push_back(url.c_str());
  set(natsOptions_SetServers, urls.data(), static_cast<int>(urls.size()));
  set(natsOptions_SetName, "truncres");
  set(natsOptions_SetSendAsap, true);
  set(natsOptions_SetMaxReconnect, std::numeric_limits<int>::max());
  set(natsOptions_SetReconnectWait, reconnect_milliseconds);
  set(natsOptions_SetPingInterval, ping_milliseconds);
  set(natsOptions_SetWriteDeadline, write_milliseconds);
  set(natsOptions_SetFailRequestsOnDisconnect, true);
  // The default handler prints to standard error; the calls that suffer report the error anyway.
  set(
      natsOptions_SetErrorHandler, +[](natsConnection*, natsSubscription*, natsStatus, void*) {},
      nullptr);

  if (!options_.user.empty()) {
    set(natsOptions_SetUserInfo, options_.user.c_str(), options_.password.c_str());
  }
  if (!options_.token.empty()) set(natsOptions_SetToken, options_.token.c_str());
  if (!options_.credentials_file.empty()) {
    set(natsOptions_SetUserCredentialsFromFiles, options_.credentials_file.c_str(), nullptr);
  }
  if (wants_tls(options_)) set(natsOptions_SetSecure, true);
  if (!options_.ca_file.empty())
    set(natsOptions_LoadCATrustedCertificates, options_.ca_file.c_str());
  if (!options_.certificate_file.empty() || !options_.key_file.empty()) {
    set(natsOptions_LoadCertificatesChain, options_.certificate_file.c_str(),
        options_.key_file.c_str());
  }
}

std::shared_ptr<BrokerConnection::ClientObjects> BrokerConnection::current() const {
  const std::scoped_lock lock(mutex_);
  return objects_;
}

std::shared_ptr<BrokerConnection::ClientObjects> BrokerConnection::connected() const {
  std::shared_ptr<ClientObjects> objects = current();
  const natsConnStatus status = natsConnection_Status(objects->client.get());
  if (status == NATS_CONN_STATUS_CONNECTED) return objects;

  // The library reconnects by itself, but closes the connection for good once the broker has
  // refused the credentials twice or has sent an error that the library does not know.
  const std::unique_lock reconnecting(reconnecting_, std::try_to_lock);
  const auto time = std::chrono::steady_clock::now();
  if (status != NATS_CONN_STATUS_CLOSED || !reconnecting || time < next_reconnect_ ||
      objects != current()) {
    throw StoreUnavailable("the broker cannot be reached");
  }
  next_reconnect_ = time + std::chrono::milliseconds(reconnect_milliseconds);
  try {
    objects = connect();
  } catch (const StoreUnusable& refusal) {
    // These settings have worked before, so callers should wait as in any outage.
    throw StoreUnavailable(refusal.what());
  }
  const std::scoped_lock lock(mutex_);
  return objects_ = objects;
}

std::shared_ptr<natsConnection> BrokerConnection::client() const {
  const std::shared_ptr<ClientObjects> objects = connected();
  return {objects, objects->client.get()};
}

std::shared_ptr<jsCtx> BrokerConnection::jetstream() const {
  const std::shared_ptr<ClientObjects> objects = connected();
  return {objects, objects->jetstream.get()};
}

void BrokerConnection::notify(const std::string& subject, const char* text) const {
  natsConnection_PublishString(current()->client.get(), subject.c_str(), text);
}

std::size_t BrokerConnection::max_payload() const {
  return natsConnection_GetMaxPayload(client().get());
}

void BrokerConnection::check(natsStatus status) const {
  if (status != NATS_OK) throw StoreUnavailable("the broker failed: " + explain(status));
}

std::string BrokerConnection::explain(natsStatus status) const {
  natsStatus last = NATS_OK;
  const char* detail = nats_GetLastError(&last);
  std::string text = detail != nullptr && last == status ? detail : "";
  // The library begins with the place in its own source, as "(conn.c:123): ".
  if (const std::size_t end = text.find("): "); text.starts_with('(') && end != std::string::npos) {
    text.erase(0, end + 3);
  }
  // The library also quotes a URL that it cannot parse, perhaps cut short. A message that shows
  // even the start of a secret is replaced by the plain name of the status.
  const auto reveals = [&](const std::string& secret) {
    return text.find(secret.substr(0, 8)) != std::string::npos;
  };
  return text.empty() || std::ranges::any_of(secrets_, reveals) ? natsStatus_GetText(status) : text;
}

}  // namespace truncres::jobs::nats
