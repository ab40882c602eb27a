#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "kernel/root_kernels.hpp"
#include "runtime/context.hpp"

namespace truncres::curves {

/// Calls body(i) for each i < count, on several threads if that pays. How many such loops follow is
/// never known, so a long one reports a fixed share of the progress that is left.
void for_indices(detail::Context& context, std::size_t count, double nanoseconds_each,
                 detail::FunctionRef<void(std::size_t)> body);

/// Up to one index for each lane of the kernels.
struct Block {
  std::span<const std::size_t> indices;

  [[nodiscard]] std::size_t size() const { return indices.size(); }

  /// Spare lanes repeat the last index.
  std::size_t operator[](std::size_t lane) const { return indices[std::min(lane, size() - 1)]; }
};

/// Likewise for the blocks of a list, which do not depend on the number of threads.
inline void for_blocks(detail::Context& context, std::span<const std::size_t> indices,
                       double nanoseconds_each, detail::FunctionRef<void(Block)> body) {
  constexpr std::size_t length = detail::block_points;
  for_indices(context, (indices.size() + length - 1) / length, nanoseconds_each,
              [&](std::size_t i) {
                body({indices.subspan(i * length, std::min(length, indices.size() - i * length))});
              });
}

}  // namespace truncres::curves
