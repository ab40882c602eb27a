#pragma once

#include <cstdint>
#include <vector>

#include "text/lexical/lexer.hpp"

namespace truncres::text {

/// By which name to differentiate, and how often.
struct DerivativeOrder {
  Token name;
  std::uint64_t count = 1;
};

/// Reads what follows the first comma of diff(f, ...), and leaves `token` at the closing bracket,
/// or at a fault, for which it throws InvalidInput. The systems' spellings are all of these:
///
///     x, y, y     x, y, 2     x, (y, 2)     x, {y, 2}     x, y$2     [x, y, y]     2, y
[[nodiscard]] std::vector<DerivativeOrder> read_derivative_orders(Lexer& lexer, Token& token);

}  // namespace truncres::text
