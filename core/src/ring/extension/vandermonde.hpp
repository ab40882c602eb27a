#pragma once

#include <span>
#include <vector>

#include "kernel/word.hpp"

namespace truncres::detail {

/// For n distinct points of a prime field, the matrix that takes a polynomial's values there to its
/// coefficients: entry c n + i is the weight of value i in coefficient c. Time: n^2.
[[nodiscard]] std::vector<Word> inverse_vandermonde(const WordModulus& p,
                                                    std::span<const Word> points);

}  // namespace truncres::detail
