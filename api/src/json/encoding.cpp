#include "json/encoding.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <system_error>

#include "api/encoding.hpp"
#include "api/problem.hpp"
#include "text/interface.hpp"

namespace truncres::api {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// Files are told by their first bytes.
struct Signature {
  std::string_view start;
  const char* name;
};

constexpr std::array<Signature, 4> marked_encodings{{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                     {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                     {"\xFF\xFE", "UTF-16LE"},
                                                     {"\xFE\xFF", "UTF-16BE"}}};

constexpr std::array<Signature, 6> compressions{{{"\x1F\x8B", "gzip"},
                                                 {"\x78\x9C", "zlib"},
                                                 {"\x28\xB5\x2F\xFD", "zstd"},
                                                 {"\xFD\x37zXZ", "xz"},
                                                 {"BZh91AY", "bzip2"},
                                                 {"PK\x03\x04", "zip"}}};

bool is_utf8(std::string_view bytes, Quota& quota) {
  const auto is_ascii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
  for (std::size_t at = 0;; quota.work()) {
    at = text::skip_long_run(quota, bytes, at, is_ascii);
    if (at == bytes.size()) return true;
    const std::size_t length = text::decode_utf8(bytes.substr(at)).length;
    if (length == 0) return false;
    at += length;
  }
}

/// The name that iconv knows the encoding by, or null for UTF-8.
const char* encoding_of(std::string_view bytes, Quota& quota) {
  for (const auto& [mark, name] : marked_encodings) {
    if (bytes.starts_with(mark)) return name;
  }
  // Without a mark, UTF-16 shows in the zero half of the first character, which is ASCII.
  if (bytes.size() >= 2 && bytes[0] == 0) return "UTF-16BE";
  if (bytes.size() >= 2 && bytes[1] == 0) return "UTF-16LE";
  return bytes.starts_with(utf8_mark) || is_utf8(bytes, quota) ? nullptr : "Windows-1252";
}

[[noreturn]] void refuse_encoding(const char* encoding, std::size_t offset) {
  throw Problem(problems::invalid_json, "the text is not UTF-8, and as " + std::string(encoding) +
                                            " it breaks off at byte " + std::to_string(offset) +
                                            "; save the JSON or the polynomial in UTF-8");
}

void convert(std::string_view bytes, const char* encoding, std::string& buffer, Quota& quota) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw std::system_error(errno, std::generic_category(), std::string("cannot read ") + encoding);
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  const bool is_wide = encoding[0] == 'U';
  text::prepare_buffer(quota, buffer, is_wide ? bytes.size() / 2 * 3 : 3 * bytes.size());
  char* in = const_cast<char*>(bytes.data());  // iconv does not write to it.
  std::array<char, 4096> block{};
  for (std::size_t left = bytes.size(); left > 0; quota.work(block.size())) {
    char* out = block.data();
    std::size_t room = block.size();
    if (iconv(opened, &in, &left, &out, &room) == text::npos && errno != E2BIG) {
      refuse_encoding(encoding, bytes.size() - left);
    }
    buffer.append(block.data(), out);
  }
  // Zeros show a wrong guess, such as UTF-32 without a mark.
  if (const std::size_t zero = buffer.find('\0'); zero != text::npos) {
    refuse_encoding(encoding, is_wide ? 2 * zero : zero);
  }
}

}  // namespace

std::string_view to_utf8(std::string_view bytes, std::string& buffer, Quota& quota) {
  for (const auto& [start, name] : compressions) {
    if (!bytes.starts_with(start)) continue;
    throw Problem(problems::invalid_json, "this is no JSON or text, but data compressed with " +
                                              std::string(name) + "; decompress it first");
  }
  if (const char* encoding = encoding_of(bytes, quota)) {
    convert(bytes, encoding, buffer, quota);
    bytes = buffer;
  }
  return bytes.substr(bytes.starts_with(utf8_mark) ? utf8_mark.size() : 0);
}

std::string to_utf8(std::string_view bytes) {
  const Control control;
  Quota quota(quota_limits({}), control);
  std::string buffer;
  return std::string(to_utf8(bytes, buffer, quota));
}

}  // namespace truncres::api
