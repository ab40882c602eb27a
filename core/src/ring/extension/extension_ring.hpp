// The rings R[a]/(T): finite fields GF(p^n), their lifts, and number fields modulo a prime.
#pragma once

#include <memory>

#include "ring/ring.hpp"

namespace truncres::detail {

/// T has degree n >= 2 and is monic, and `base` is a prime field. If T is reducible, inverting may
/// throw ZeroDivisor. An element is its n coordinates, lowest first.
///
/// A product through transforms costs about 2n times what it does in the base.
[[nodiscard]] std::unique_ptr<Ring> make_extension_ring(std::shared_ptr<Ring> base, View t);

}  // namespace truncres::detail
