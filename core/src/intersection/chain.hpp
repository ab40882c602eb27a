// What the methods for subresultants share. They work with formal degrees m and n in y, and compute
// S_j for indices j below both.
#pragma once

#include <cstddef>

#include "ring/vector.hpp"
#include "runtime/function_ref.hpp"

namespace truncres::detail {

struct IndexRange {
  std::size_t lowest = 0;
  std::size_t highest = 0;
};

/// Hears that the coefficient of y^l in S_j is x^order times `series`, which may be longer than was
/// asked for. Any that it does not hear of is zero. It may hear of one twice, and of different ones
/// on several threads.
using ChainSink = FunctionRef<void(std::size_t j, std::size_t l, std::size_t order, View series)>;

}  // namespace truncres::detail
