#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "http/module.hpp"

namespace truncres::server {

/// Counts requests, and writes Prometheus's text format. For the I/O thread alone.
class Metrics {
 public:
  Metrics();
  ~Metrics();

  /// `route` must outlive this object, and be one of a small set.
  void record(std::string_view route, int status, double seconds);

  /// What was recorded, followed by `samples`.
  [[nodiscard]] std::string render(const std::vector<Sample>& samples) const;

 private:
  struct Families;
  std::unique_ptr<Families> families_;
};

}  // namespace truncres::server
