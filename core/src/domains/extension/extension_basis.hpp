#pragma once

#include <memory>

#include "domains/extension/extension_arithmetic.hpp"

namespace truncres::detail {

/// A basis for an extension of degree n. An element is a polynomial in the generator, and each
/// channel of `base` becomes one for each of about 2n points at which that is evaluated. So sums of
/// products come back as wide elements, and are reduced once.
///
/// `base` must serve n times as many terms, and 2n points. Both arguments must outlive the result.
[[nodiscard]] std::unique_ptr<Basis> make_extension_basis(const ExtensionArithmetic& arithmetic,
                                                          const Basis& base);

}  // namespace truncres::detail
