// The places where a store can be, each fresh and gone with its object. One may be opened many
// times, as several processes would.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <memory>
#include <string>

#include "jobs/store.hpp"

namespace truncres::jobs::testing {

class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { std::filesystem::remove_all(path_); }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

class Embedded {
 public:
  [[nodiscard]] std::unique_ptr<Store> open() const;

 private:
  Scratch scratch_;
};

/// A real nats-server on loopback, whose messages are small.
class Broker {
 public:
  Broker();
  Broker(const Broker&) = delete;
  Broker& operator=(const Broker&) = delete;
  ~Broker();

  [[nodiscard]] std::unique_ptr<Store> open() const;
  [[nodiscard]] const std::string& url() const { return url_; }

 private:
  Scratch scratch_;
  pid_t process_ = 0;
  std::string url_;
};

}  // namespace truncres::jobs::testing
