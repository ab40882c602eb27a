#pragma once

#include <string>
#include <vector>

#include "text/lexical/spelling.hpp"

namespace truncres::text {

/// Turns each Mod(a + 1, a^3 - 2) of PARI, whose modulus holds a name, into (a + 1). Adds the
/// modulus to `moduli` unless it is there. Linear in the text.
void take_polynomial_moduli(Spelling& spelling, std::vector<std::string>& moduli, Quota& quota);

}  // namespace truncres::text
