#include "json/encoding.hpp"

#include "api/encoding.hpp"
#include "base/unicode.hpp"

namespace truncres::api {
namespace {

[[noreturn]] void refuse_utf16(std::size_t offset) {
  throw Problem(problems::invalid_json, "the text starts like UTF-16 but breaks off at byte " +
                                            std::to_string(offset) + "; send JSON in UTF-8");
}

std::string_view from_utf16(std::string_view bytes, bool big_endian, std::string& buffer,
                            Meter& meter) {
  std::size_t at = 0;
  const auto next_unit = [&]() -> char32_t {
    if (at + 2 > bytes.size()) refuse_utf16(at);
    const auto first = static_cast<unsigned char>(bytes[at++]);
    const auto second = static_cast<unsigned char>(bytes[at++]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  meter.prepare(buffer, bytes.size() / 2 * 3);
  for (; at < bytes.size(); meter.work()) {
    const char32_t unit = next_unit();
    if (unit == 0 || is_low_surrogate(unit)) refuse_utf16(at - 2);
    if (is_high_surrogate(unit)) {
      const char32_t low = next_unit();
      if (!is_low_surrogate(low)) refuse_utf16(at - 2);
      append_utf8(buffer, join_surrogates(unit, low));
    } else {
      append_utf8(buffer, unit);
    }
  }
  return buffer;
}

}  // namespace

std::string_view to_utf8(std::string_view bytes, std::string& buffer, Meter& meter) {
  // Without a mark, UTF-16 shows in the zero half of the first character, which is ASCII.
  if (bytes.size() >= 2) {
    const bool big_endian = bytes.starts_with("\xFE\xFF") || bytes[0] == 0;
    if (big_endian || bytes.starts_with("\xFF\xFE") || bytes[1] == 0) {
      bytes = from_utf16(bytes, big_endian, buffer, meter);
    }
  }
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  return bytes.substr(bytes.starts_with(mark) ? mark.size() : 0);
}

std::string to_utf8(std::string_view bytes) {
  const Limits limits;
  const Control control;
  Meter meter(limits, control);
  std::string buffer;
  return std::string(to_utf8(bytes, buffer, meter));
}

}  // namespace truncres::api
