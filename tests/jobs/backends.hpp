// The places where a store can be, each fresh and gone with its object. One may be opened many
// times, as several processes would.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <memory>
#include <string>

#include "jobs/store.hpp"

namespace truncres::jobs::testing {

class TemporaryDirectory {
 public:
  TemporaryDirectory();
  TemporaryDirectory(const TemporaryDirectory&) = delete;
  TemporaryDirectory& operator=(const TemporaryDirectory&) = delete;
  ~TemporaryDirectory() { std::filesystem::remove_all(path_); }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

class SqliteBackend {
 public:
  [[nodiscard]] std::unique_ptr<JobStore> open() const;

 private:
  TemporaryDirectory directory_;
};

/// A real nats-server on loopback, whose messages are small.
class NatsBackend {
 public:
  NatsBackend();
  NatsBackend(const NatsBackend&) = delete;
  NatsBackend& operator=(const NatsBackend&) = delete;
  ~NatsBackend();

  [[nodiscard]] std::unique_ptr<JobStore> open() const;
  [[nodiscard]] const std::string& url() const { return url_; }

 private:
  TemporaryDirectory directory_;
  pid_t process_ = 0;
  std::string url_;
};

}  // namespace truncres::jobs::testing
