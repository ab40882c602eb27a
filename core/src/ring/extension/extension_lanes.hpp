#pragma once

#include <memory>

#include "ring/extension/extension_arithmetic.hpp"

namespace truncres::detail {

/// Whether an extension of this degree, of a prime field of this size, has the lanes below.
[[nodiscard]] bool has_extension_lanes(Word prime, std::size_t degree);

/// Lanes that hold a batch as one array of doubles for each coordinate, so that the transforms'
/// kernels do the arithmetic, and reduce a sum of three products once. Time for that: 3 n^2
/// multiplications. The arguments must outlive them.
[[nodiscard]] std::unique_ptr<Lanes> make_extension_lanes(const Ring& field,
                                                          const ExtensionArithmetic& arithmetic);

}  // namespace truncres::detail
