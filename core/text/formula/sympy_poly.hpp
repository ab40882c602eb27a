// SymPy's Poly(f, x, y, domain='ZZ'), Poly(f, x, modulus=7) and Poly([1, 0, 3], x).
#pragma once

#include <cstddef>
#include <string>

#include "text/lexical/scanning.hpp"
#include "text/lexical/spelling.hpp"

namespace truncres::text {

/// What the arguments after the first one say.
struct PolyArguments {
  /// If this is not empty, the text is a list of `length` coefficients of its powers, highest
  /// first.
  std::string generator{};
  std::size_t length = 0;
  /// The digits of the modulus, if there is one.
  std::string modulus{};
  /// Where these arguments start, for errors.
  std::size_t offset = 0;
};

/// If a call of Poly stands at `offset`, erases all of it but the polynomial or its coefficients.
/// A call that is not understood stays, for the parser to refuse. Linear in the text.
[[nodiscard]] PolyArguments unwrap_poly(Spelling& text, std::size_t offset, Quota& quota);

}  // namespace truncres::text
