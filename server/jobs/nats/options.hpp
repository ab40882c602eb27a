#pragma once

#include <string>
#include <vector>

namespace truncres::jobs::nats {

/// How to reach a broker. An empty string is an absent setting.
struct BrokerOptions {
  /// nats://HOST:PORT, or tls://HOST:PORT to insist on TLS; either may hold credentials.
  std::vector<std::string> urls;

  std::string user;
  std::string password;
  std::string token;
  /// A file with a user JWT and its seed.
  std::string credentials_file;

  /// PEM files. Any of them turns TLS on.
  std::string ca_file;
  std::string certificate_file;
  std::string key_file;

  /// The copies of each stream that is created; 0 for three in a cluster, else one.
  unsigned replicas = 0;
  /// How long a silent worker keeps its job; 0 leaves the broker's setting as it is.
  double ack_wait_seconds = 0;
};

}  // namespace truncres::jobs::nats
