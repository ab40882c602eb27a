#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "text/formula/doubt.hpp"
#include "text/formula/layout.hpp"
#include "text/lexical/lexer.hpp"
#include "text/lexical/symbols.hpp"

namespace truncres::text {

/// Judges the gaps between the operands of one text. Two operands with no sign between them are a
/// product, unless they could be two polynomials, a function with its argument, or one number.
class JuxtapositionCheck {
 public:
  /// `text` is plain, and must outlive this.
  explicit JuxtapositionCheck(std::string_view text) : text_(text) {}

  /// Why `left` and `right` are not to be multiplied, if there is a reason.
  [[nodiscard]] std::optional<Advice> product(const Token& left, bool left_is_exponent,
                                              const Token& right, bool in_brackets);

  /// Why `sign`, outside all brackets, may start a second polynomial, if there is a reason.
  [[nodiscard]] std::optional<Advice> sum(const Token& sign) {
    // A gap of one character parts nothing, and a long sum has many.
    if (!is_gap(byte_at(text_, sign.offset - 2))) return std::nullopt;
    return spaced_sum(sign);
  }

  /// The doubt that only the whole text can settle. To be called at its end.
  [[nodiscard]] std::optional<Doubt> finish() const;

 private:
  [[nodiscard]] std::optional<Advice> spaced_sum(const Token& sign);
  [[nodiscard]] std::optional<Advice> function_call(const Token& name, const Token& bracket);

  std::string_view text_;
  /// How many products are written with white space, and the gap and the place of the last one.
  std::size_t spaced_products_ = 0;
  Gap last_gap_ = Gap::narrow;
  std::size_t last_offset_ = 0;
  std::optional<Doubt> first_warning_;
};

}  // namespace truncres::text
