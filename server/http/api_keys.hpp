#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace truncres::server {

/// The bearer keys that the server accepts. Only their digests are kept.
class ApiKeys {
 public:
  /// `file` holds more keys, one a line; blank lines and lines that start with # are skipped.
  /// Throws std::invalid_argument for a blank key, or a file that cannot be read or holds no key,
  /// since a server that was meant to be closed must not start open.
  ApiKeys(const std::vector<std::string>& keys, const std::optional<std::string>& file);

  [[nodiscard]] bool empty() const noexcept { return digests_.empty(); }

  /// The SHA-256, in hexadecimal, of the key in an Authorization header, if it is one of ours.
  /// The time taken reveals nothing about the keys.
  [[nodiscard]] std::optional<std::string> identify(std::string_view authorization) const;

 private:
  std::vector<std::string> digests_;
};

}  // namespace truncres::server
