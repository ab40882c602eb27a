// Modulo a prime at which the minimal polynomial splits completely, a number field of degree n
// becomes n copies of a prime field, which is several times quicker than one extension.
#pragma once

#include <span>
#include <vector>

#include "kernel/word.hpp"

namespace truncres::detail {

inline constexpr std::size_t most_split_degree = 8;

/// The roots of a monic T of degree 2 to that, if it has that many modulo an odd prime below 2^50.
/// Otherwise none. Time: 100 n^2 products, and some 100 microseconds more if it has.
[[nodiscard]] std::vector<Word> all_roots(std::span<const Word> t, const WordModulus& p);

}  // namespace truncres::detail
