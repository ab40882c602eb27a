#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "api/request.hpp"
#include "cli/command.hpp"

namespace truncres::cli {

/// The flags that describe a request. They are turned into the body that an HTTP client would
/// send, so that they mean the same and are checked by the same code.
class RequestFlags {
 public:
  /// The flags, which write into this object.
  [[nodiscard]] std::vector<Flag> flags(const api::Operation& operation);

  /// Reads the files that the flags name, each up to just past `most_bytes`. Throws UsageError.
  [[nodiscard]] std::string body(std::size_t most_bytes) const;

 private:
  std::string p_;
  std::string q_;
  std::string k_;
  std::string characteristic_;
  std::string at_;
  std::string eliminate_;
  std::string variable_;
  std::string syntax_;
  std::string timeout_;
  std::string operation_;
  std::string request_file_;
};

}  // namespace truncres::cli
