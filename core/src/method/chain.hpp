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

  [[nodiscard]] std::size_t size() const { return highest - lowest + 1; }
  /// Of the subresultants in the range whose index is below j.
  [[nodiscard]] std::size_t rows_below(std::size_t j) const {
    return (j - lowest) * (j + lowest + 1) / 2;
  }
  [[nodiscard]] std::size_t rows() const { return rows_below(highest + 1); }
};

/// Hears that the coefficient of y^l in S_j is x^order times `series`, which may be longer than was
/// asked for. Any that it does not hear of is zero. It may hear of one twice.
using ChainSink = FunctionRef<void(std::size_t j, std::size_t l, std::size_t order, View series)>;

}  // namespace truncres::detail
