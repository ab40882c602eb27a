#include "jobs/nats/connection.hpp"

#include <algorithm>
#include <limits>
#include <string_view>

#include "jobs/store.hpp"

namespace truncres::jobs::nats {
namespace {

constexpr std::int64_t reply_milliseconds = 2000;
constexpr std::int64_t write_milliseconds = 10'000;
constexpr std::int64_t reconnect_milliseconds = 250;
/// A broker whose machine vanished is given up after two unanswered pings.
constexpr std::int64_t ping_milliseconds = 2000;

std::vector<std::string> secrets_in(const Options& options) {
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

bool wants_tls(const Options& options) {
  return !options.ca_file.empty() || !options.certificate_file.empty() ||
         !options.key_file.empty() ||
         std::ranges::any_of(options.urls, [](auto& url) { return url.starts_with("tls://"); });
}

bool may_pass(natsStatus status) {
  return status == NATS_NO_SERVER || status == NATS_TIMEOUT || status == NATS_IO_ERROR ||
         status == NATS_SYS_ERROR || status == NATS_CONNECTION_CLOSED;
}

}  // namespace

Connection::Connection(const Options& options) : secrets_(secrets_in(options)) {
  Handle<natsOptions, natsOptions_Destroy> settings;
  check(natsOptions_Create(settings.out()));
  configure(settings.get(), options);
  const natsStatus status = natsConnection_Connect(connection_.out(), settings.get());
  if (status != NATS_OK && !may_pass(status)) {
    throw Unusable("cannot connect to the broker: " + explain(status));
  }
  check(status);

  jsOptions defaults;
  jsOptions_Init(&defaults);
  defaults.Wait = reply_milliseconds;
  check(natsConnection_JetStream(jetstream_.out(), connection_.get(), &defaults));
}

void Connection::configure(natsOptions* settings, const Options& options) const {
  const auto set = [&](auto setter, auto... arguments) {
    const natsStatus status = setter(settings, arguments...);
    if (status != NATS_OK) throw Unusable("a setting for the broker is wrong: " + explain(status));
  };
  std::vector<const char*> urls;
  urls.reserve(options.urls.size());
  for (const std::string& url : options.urls) urls.push_back(url.c_str());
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

  if (!options.user.empty()) {
    set(natsOptions_SetUserInfo, options.user.c_str(), options.password.c_str());
  }
  if (!options.token.empty()) set(natsOptions_SetToken, options.token.c_str());
  if (!options.credentials_file.empty()) {
    set(natsOptions_SetUserCredentialsFromFiles, options.credentials_file.c_str(), nullptr);
  }
  if (wants_tls(options)) set(natsOptions_SetSecure, true);
  if (!options.ca_file.empty()) set(natsOptions_LoadCATrustedCertificates, options.ca_file.c_str());
  if (!options.certificate_file.empty() || !options.key_file.empty()) {
    set(natsOptions_LoadCertificatesChain, options.certificate_file.c_str(),
        options.key_file.c_str());
  }
}

jsCtx* Connection::jetstream() const {
  if (natsConnection_Status(connection_.get()) != NATS_CONN_STATUS_CONNECTED) {
    throw Unavailable("the broker cannot be reached");
  }
  return jetstream_.get();
}

std::size_t Connection::max_payload() const {
  return natsConnection_GetMaxPayload(connection_.get());
}

void Connection::check(natsStatus status) const {
  if (status != NATS_OK) throw Unavailable("the broker failed: " + explain(status));
}

std::string Connection::explain(natsStatus status) const {
  natsStatus last = NATS_OK;
  const char* detail = nats_GetLastError(&last);
  std::string text = detail != nullptr && last == status ? detail : "";
  // The library begins with the place in its own source, as "(conn.c:123): ".
  if (const std::size_t end = text.find("): "); text.starts_with('(') && end != std::string::npos) {
    text.erase(0, end + 3);
  }
  // It also quotes a URL that it cannot parse, perhaps cut short, so such a message goes whole.
  const auto reveals = [&](const std::string& secret) {
    return text.find(secret.substr(0, 8)) != std::string::npos;
  };
  return text.empty() || std::ranges::any_of(secrets_, reveals) ? natsStatus_GetText(status) : text;
}

}  // namespace truncres::jobs::nats
