#include "cli/job_flags.hpp"

namespace truncres::cli {

std::vector<Flag> queue_flags(jobs::JobOptions& options) {
  jobs::nats::BrokerOptions& queue = options.queue;
  return {
      {"--job-timeout", "Longest running time of a job; 0 for no limit", &options.timeout_seconds,
       "SECONDS"},
      {"--job-ttl", "How long an ended job is kept", &options.retention.seconds, "SECONDS"},
      {"--max-job-bytes", "Size of the job store", Bytes{&options.retention.bytes}},
      {"--queue", "Keep jobs in NATS JetStream, at nats://HOST:PORT or tls://HOST:PORT",
       &queue.urls, "URL"},
      {"--queue-replicas", "Copies of the streams when they are created [3 in a cluster, else 1]",
       &queue.replicas},
      {"--queue-ack-wait", "Silence after which a worker's job goes to another [10 in a new queue]",
       &queue.ack_wait_seconds, "SECONDS"},
      {"--queue-user", "User name for the broker", &queue.user, "NAME"},
      {"--queue-password", "Its password; better given in the environment", &queue.password},
      {"--queue-token", "Token for the broker; better given in the environment", &queue.token},
      {"--queue-credentials", "NATS credentials file (JWT and seed)", &queue.credentials_file,
       "FILE"},
      {"--queue-ca", "PEM certificates to verify the broker by; turns TLS on", &queue.ca_file,
       "FILE"},
      {"--queue-cert", "PEM client certificate for the broker", &queue.certificate_file, "FILE"},
      {"--queue-key", "PEM private key of that certificate", &queue.key_file, "FILE"},
  };
}

std::vector<Flag> job_flags(jobs::JobOptions& options) {
  std::vector<Flag> flags = queue_flags(options);
  flags.insert(flags.begin(),
               {"--data-dir", "Where jobs are kept without --queue [~/.local/share/truncres]",
                &options.data_directory, "DIR"});
  return flags;
}

}  // namespace truncres::cli
