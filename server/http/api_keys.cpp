#include "http/api_keys.hpp"

#include <openssl/crypto.h>
#include <openssl/sha.h>

#include <array>
#include <fstream>
#include <stdexcept>

#include "http/message.hpp"

namespace truncres::server {
namespace {

std::string digest_of(std::string_view key) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> bytes{};
  if (!SHA256(reinterpret_cast<const unsigned char*>(key.data()), key.size(), bytes.data())) {
    throw std::runtime_error("OpenSSL could not compute SHA-256");
  }
  constexpr std::string_view digits = "0123456789abcdef";
  std::string hex;
  for (const unsigned char byte : bytes) hex += {digits[byte / 16], digits[byte % 16]};
  return hex;
}

}  // namespace

ApiKeys::ApiKeys(const std::vector<std::string>& keys, const std::string& file) {
  for (const std::string& key : keys) {
    if (trim(key).empty()) throw std::invalid_argument("--api-key must not be blank");
    digests_.push_back(digest_of(trim(key)));
  }
  if (file.empty()) return;
  std::ifstream lines(file);
  if (!lines) throw std::invalid_argument("cannot read the API key file " + file);
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(byte_order_mark)) line.erase(0, byte_order_mark.size());
    const std::string_view key = trim(line);
    if (!key.empty() && !key.starts_with('#')) digests_.push_back(digest_of(key));
  }
  if (digests_.size() == keys.size()) {
    throw std::invalid_argument("the API key file " + file + " holds no key");
  }
}

std::optional<std::string> ApiKeys::identify(std::string_view authorization) const {
  constexpr std::string_view scheme = "Bearer ";
  if (!equal_ignoring_case(authorization.substr(0, scheme.size()), scheme)) return std::nullopt;
  std::string offered = digest_of(trim(authorization.substr(scheme.size())));
  bool known = false;
  for (const std::string& digest : digests_) {
    known |= CRYPTO_memcmp(digest.data(), offered.data(), offered.size()) == 0;
  }
  if (!known) return std::nullopt;
  return offered;
}

}  // namespace truncres::server
