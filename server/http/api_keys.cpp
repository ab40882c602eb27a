#include "http/api_keys.hpp"

#include <openssl/crypto.h>
#include <openssl/sha.h>

#include <algorithm>
#include <array>
#include <cctype>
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

/// `key` as it would arrive in a header. `source` names it in an error, which never shows the key.
std::string_view checked_key(std::string_view key, const std::string& source) {
  key = trim(key);
  if (key.empty()) throw std::invalid_argument(source + " must not be blank");
  if (std::ranges::any_of(key, [](unsigned char c) { return std::iscntrl(c) != 0 && c != '\t'; })) {
    throw std::invalid_argument(source +
                                " holds a control character, which no client can send; "
                                "write keys in UTF-8, without line breaks inside them");
  }
  return key;
}

}  // namespace

ApiKeys::ApiKeys(const std::vector<std::string>& keys, const std::optional<std::string>& file) {
  for (const std::string& key : keys) digests_.push_back(digest_of(checked_key(key, "--api-key")));
  if (!file) return;
  const std::string source = "the API key file '" + *file + "'";
  std::ifstream lines(*file);
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(byte_order_mark)) line.erase(0, byte_order_mark.size());
    const std::string_view key = trim(line);
    if (key.empty() || key.starts_with('#')) continue;
    digests_.push_back(digest_of(checked_key(key, source)));
  }
  if (!lines.eof()) throw std::invalid_argument("cannot read " + source);
  if (digests_.size() == keys.size()) throw std::invalid_argument(source + " holds no key");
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
