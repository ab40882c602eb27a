// Operations on each element of an array, arranged so that the ring's vector loops do the work.
#pragma once

#include <cstddef>

#include "ring/ring.hpp"

namespace truncres::detail {

/// base^exponent, for a single element.
[[nodiscard]] Vector power(const Ring& ring, View base, std::size_t exponent);

[[nodiscard]] Vector repeated(const Ring& ring, View element, std::size_t count);

/// first, first ratio, first ratio^2, ...: `count` elements.
[[nodiscard]] Vector progression(const Ring& ring, View first, View ratio, std::size_t count);

/// Inverts units in place. Time: three products for each, and one inversion.
void invert_each(const Ring& ring, Span units);

}  // namespace truncres::detail
