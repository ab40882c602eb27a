#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace truncres::jobs {

/// 128 bits from a cryptographic generator, as 32 hexadecimal digits.
[[nodiscard]] std::string random_id();

/// Whether random_id() could have made `text`. Check a client's id with this before it reaches a
/// store, where it could act as a wildcard.
[[nodiscard]] bool is_id(std::string_view text);

/// The SHA-256, in hexadecimal, of the parts, each preceded by its decimal length and a colon.
[[nodiscard]] std::string digest(std::initializer_list<std::string_view> parts);

}  // namespace truncres::jobs
