#pragma once

#include <optional>
#include <vector>

#include "plan/parameters/result_shape.hpp"
#include "plan/sparse_method.hpp"

namespace truncres::detail {

/// The sparse method's chance against the best dense one. If a guess from the supports favours it,
/// it may take as long as the dense one would, and otherwise a small part of that.
class SparseBid {
 public:
  /// The family must outlive this. `shape` is null without parameters, where nothing is guessed.
  SparseBid(const Family& family, const ResultShape* shape, const MethodCost& dense);

  /// As try_sparse.
  [[nodiscard]] std::optional<std::vector<Subresultant>> run() const;

  /// What run() is expected to take, or nothing if it is expected to give up. A trial takes about
  /// `effort` nanoseconds at most.
  [[nodiscard]] std::optional<SparseForecast> forecast(double effort) const;

 private:
  const Family& family_;
  double bits_;
  /// Set if the guess is in favour.
  std::optional<SparseForecast> guess_;
  MethodCost budget_;
  /// A trial of fewer nanoseconds is known to be in vain.
  double least_trial_ = 0;
};

}  // namespace truncres::detail
