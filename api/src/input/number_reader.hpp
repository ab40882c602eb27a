#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "json/scanner.hpp"
#include "text/interface.hpp"

namespace truncres::api {

/// Reads the values that stand for numbers: JSON numbers, and strings that hold a number or a
/// formula. Plain integers of a word's length never reach GMP.
class NumberReader {
 public:
  NumberReader(JsonScanner& json, text::Scope& scope, Quota& quota)
      : json_(json), scope_(scope), quota_(quota) {}

  [[nodiscard]] mpq_class rational() {
    scan();
    return value(false);
  }

  /// An element of the scope's field, with its extension.
  [[nodiscard]] Coordinates element();

  /// Reads a number into `result` and returns nothing, or returns a formula that may hold the names
  /// of the scope's algebra. The view lasts until the next value is read.
  template <class Scalars>
  std::optional<std::string_view> read(const Scalars& scalars, typename Scalars::Element& result) {
    if (const auto word = scan()) {
      scalars.assign(result, *word);
      if (plain_.negative) scalars.negate(result);
    } else if (may_hold_names()) {
      return formula_;
    } else {
      scalars.assign(result, value(true));
    }
    return std::nullopt;
  }

  /// A whole number from 0 to the limit on degrees.
  [[nodiscard]] std::uint32_t exponent();

 private:
  /// Passes the value, and returns its magnitude if it is a short plain integer.
  [[gnu::always_inline]] std::optional<std::uint64_t> scan() {
    if (json_.peek() != JsonType::number) return scan_string();
    plain_ = json_.number();
    return plain_.magnitude.word();
  }
  std::optional<std::uint64_t> scan_string();
  [[nodiscard]] bool may_hold_names() const {
    return plain_.magnitude.whole.empty() && scope_.algebra.names() != 0;
  }
  /// Only a coefficient shares the roots and the names of the scope.
  [[nodiscard]] mpq_class value(bool is_coefficient) const;

  JsonScanner& json_;
  text::Scope& scope_;
  Quota& quota_;
  /// The last value; if this has no digits, it is the formula.
  JsonNumber plain_;
  std::string_view formula_;
  std::string buffer_;
};

}  // namespace truncres::api
