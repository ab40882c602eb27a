#pragma once

#include <span>
#include <string>
#include <string_view>

namespace truncres::cli {

/// A refusal or a warning, with each of `members` that it names turned into the flag that sets it.
/// Values are made ready for a shell: "extension": "a^2+1" becomes --extension 'a^2+1', and
/// "parameters": ["a", "b"] becomes --parameters a,b.
[[nodiscard]] std::string advise_flags(std::string_view message,
                                       std::span<const std::string_view> members);

}  // namespace truncres::cli
