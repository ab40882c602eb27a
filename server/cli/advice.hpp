#pragma once

#include <string>
#include <string_view>

#include "text/advice.hpp"

namespace truncres::cli {

/// A refusal as the command line words it: its place and its remedies are flags.
[[nodiscard]] std::string advise_flags(const text::Advice& advice, std::string_view pointer);

}  // namespace truncres::cli
