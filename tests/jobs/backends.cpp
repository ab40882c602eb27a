#include "backends.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <stdexcept>
#include <thread>

#include "jobs/ids.hpp"
#include "jobs/nats/store.hpp"
#include "jobs/sqlite/store.hpp"

namespace truncres::jobs::testing {

TemporaryDirectory::TemporaryDirectory()
    : path_(std::filesystem::temp_directory_path() / ("truncres-" + random_id())) {
  std::filesystem::create_directory(path_);
}

std::unique_ptr<JobStore> SqliteBackend::open() const {
  return sqlite::open_store(directory_.path());
}

NatsBackend::NatsBackend() {
  const std::filesystem::path& directory = directory_.path();
  const std::string configuration = directory / "nats.conf";
  std::ofstream(configuration) << "listen: \"127.0.0.1:-1\"\nmax_payload: 64KB\n"
                               << "jetstream { store_dir: " << directory << " }\n"
                               << "log_file: " << directory / "log" << '\n'
                               << "ports_file_dir: " << directory << '\n';
  const std::string program = TRUNCRES_NATS_SERVER;
  process_ = fork();
  if (process_ < 0) throw std::runtime_error("cannot start " + program);
  if (process_ == 0) {
    // Even a test that crashes leaves no broker behind.
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    execl(program.c_str(), program.c_str(), "-c", configuration.c_str(), nullptr);
    _exit(1);
  }

  // Once it listens, it writes {"nats":["URL"]} to this file.
  const auto ports = directory / ("nats-server_" + std::to_string(process_) + ".ports");
  while (url_.empty()) {
    if (waitpid(process_, nullptr, WNOHANG) != 0) throw std::runtime_error(program + " has ended");
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
    std::string text;
    std::getline(std::ifstream(ports), text);
    const std::size_t start = text.find("nats://");
    if (text.ends_with('}')) url_ = text.substr(start, text.find('"', start) - start);
  }
}

NatsBackend::~NatsBackend() {
  kill(process_, SIGKILL);
  waitpid(process_, nullptr, 0);
}

std::unique_ptr<JobStore> NatsBackend::open() const {
  nats::BrokerOptions options;
  options.urls = {url_};
  options.ack_wait_seconds = 1;
  return nats::open_store(options);
}

}  // namespace truncres::jobs::testing
