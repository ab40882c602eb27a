#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <truncres/field.hpp>

#include "json/scanner.hpp"

namespace truncres::api {

/// Reads the values that stand for numbers: JSON numbers, and strings that hold a number or a
/// formula. Plain integers of a word's length never reach GMP.
class NumberReader {
 public:
  /// `field` decides the modulus that Mod(a, p) must have.
  NumberReader(JsonScanner& json, const Field& field, Quota& quota)
      : json_(json), field_(field), quota_(quota) {}

  [[nodiscard]] mpq_class rational() {
    scan();
    return value();
  }

  template <class Scalars>
  void read(const Scalars& scalars, typename Scalars::Element& result) {
    if (const auto word = scan()) {
      scalars.assign(result, *word);
      if (plain_.negative) scalars.negate(result);
    } else {
      scalars.assign(result, value());
    }
  }

  /// A whole number from 0 to the limit on degrees.
  [[nodiscard]] std::uint32_t exponent();

 private:
  /// Passes the value, and returns its magnitude if it is a short plain integer.
  std::optional<std::uint64_t> scan() {
    if (json_.peek() != JsonType::number) return scan_string();
    plain_ = json_.number();
    return plain_.magnitude.word();
  }
  std::optional<std::uint64_t> scan_string();
  [[nodiscard]] mpq_class value() const;

  JsonScanner& json_;
  const Field& field_;
  Quota& quota_;
  /// The last value; if this has no digits, it is the formula.
  JsonNumber plain_;
  std::string_view formula_;
  std::string buffer_;
};

}  // namespace truncres::api
