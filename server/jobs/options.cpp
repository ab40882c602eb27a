#include "jobs/options.hpp"

#include <cstdlib>
#include <filesystem>
#include <stdexcept>

#include "jobs/nats/store.hpp"
#include "jobs/sqlite/store.hpp"
#include "runtime/log.hpp"

namespace truncres::jobs {
namespace {

/// Far beyond any use, and far within the range of the clocks.
constexpr double century_seconds = 100 * 365.25 * 24 * 60 * 60;

void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

void validate(const JobOptions& options) {
  const double ttl = options.retention.seconds;
  require(ttl > 0 && ttl <= century_seconds, "--job-ttl must be above 0 and at most a century");
  require(options.retention.bytes >= std::size_t{1} << 20, "--max-job-bytes must be at least 1MiB");
  const double ack_wait = options.queue.ack_wait_seconds;
  require(ack_wait == 0 || (ack_wait >= 1 && ack_wait <= century_seconds),
          "--queue-ack-wait must be at least 1 and at most a century");
  require(options.queue.replicas <= 5, "--queue-replicas must be at most 5");
  for (const std::string& url : options.queue.urls) {
    require(url.starts_with("nats://") || url.starts_with("tls://"),
            "each URL of --queue must begin with nats:// or tls://");
  }
}

std::filesystem::path path_in_environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing here sets any
  return value != nullptr ? value : "";
}

std::filesystem::path data_directory(const JobOptions& options) {
  if (!options.data_directory.empty()) return options.data_directory;
  if (auto data = path_in_environment("XDG_DATA_HOME"); data.is_absolute())
    return data / "truncres";
  if (auto home = path_in_environment("HOME"); !home.empty()) return home / ".local/share/truncres";
  throw StoreUnavailable("there is no data directory: pass --data-dir, or set HOME");
}

}  // namespace

std::unique_ptr<Ledger> open_ledger(const JobOptions& options) {
  validate(options);
  const auto open = [options] {
    return options.has_queue() ? nats::open_store(options.queue)
                               : sqlite::open_store(data_directory(options));
  };
  auto ledger = std::make_unique<Ledger>(open, options.retention);
  try {
    static_cast<void>(ledger->store());
  } catch (const StoreUnavailable& error) {
    log(server::Level::warning, "the job store is unavailable", {{"cause", error.what()}});
  }
  return ledger;
}

}  // namespace truncres::jobs
