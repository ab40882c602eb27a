#include "jobs/ids.hpp"

#include <openssl/evp.h>
#include <openssl/rand.h>
#include <openssl/sha.h>

#include <array>
#include <memory>
#include <span>
#include <stdexcept>

namespace truncres::jobs {
namespace {

constexpr std::size_t id_bytes = 16;
constexpr std::string_view hex_digits = "0123456789abcdef";

std::string to_hex(std::span<const unsigned char> bytes) {
  std::string text;
  for (const unsigned char byte : bytes) text += {hex_digits[byte >> 4], hex_digits[byte & 15]};
  return text;
}

void check(int outcome) {
  if (outcome != 1) throw std::runtime_error("the cryptographic library failed");
}

}  // namespace

std::string random_id() {
  std::array<unsigned char, id_bytes> bytes{};
  check(RAND_bytes(bytes.data(), id_bytes));
  return to_hex(bytes);
}

bool is_id(std::string_view text) {
  return text.size() == 2 * id_bytes &&
         text.find_first_not_of(hex_digits) == std::string_view::npos;
}

std::string digest(std::initializer_list<std::string_view> parts) {
  const std::unique_ptr<EVP_MD_CTX, void (*)(EVP_MD_CTX*)> hash(EVP_MD_CTX_new(), EVP_MD_CTX_free);
  if (!hash) throw std::bad_alloc();
  check(EVP_DigestInit_ex(hash.get(), EVP_sha256(), nullptr));
  for (const std::string_view part : parts) {
    const std::string length = std::to_string(part.size()) + ':';
    check(EVP_DigestUpdate(hash.get(), length.data(), length.size()));
    check(EVP_DigestUpdate(hash.get(), part.data(), part.size()));
  }
  std::array<unsigned char, SHA256_DIGEST_LENGTH> sum{};
  check(EVP_DigestFinal_ex(hash.get(), sum.data(), nullptr));
  return to_hex(sum);
}

}  // namespace truncres::jobs
