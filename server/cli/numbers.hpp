// The values of numeric flags.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace truncres::cli {

/// The value of a decimal number, or of a formula with + - * / ^ and round brackets, such as
/// 2^24-1. Nothing if `text` is neither, if the value is negative, or if a step of a formula
/// passes 2^64, beyond which whole numbers would be rounded.
[[nodiscard]] std::optional<long double> parse_number(std::string_view text);

/// A number or formula with an optional unit, such as 512MiB, 1.5G or 2^20. Every unit is a power
/// of 1024, and a fraction of a byte is dropped.
[[nodiscard]] std::optional<std::size_t> parse_size(std::string_view text);

}  // namespace truncres::cli
