#pragma once

#include "plan/parameters/result_shape.hpp"
#include "plan/sparse/sparse_driver.hpp"

namespace truncres::detail {

/// The sparse method's chance against the best dense plan: a small part of that plan's time.
class SparseBid {
 public:
  /// The instance and the context must outlive this.
  SparseBid(const Instance& instance, const Forecast& dense, Context& context);

  /// With parameters, the supports allow a guess. If that favours the sparse method, it may take as
  /// long as the dense plan would.
  void guess(const Family& family, const ResultShape& shape);

  /// As try_sparse.
  [[nodiscard]] std::optional<std::vector<Subresultant>> run() const;

  /// What run() is expected to take, or nothing if it is expected to give up. A trial takes about
  /// `effort` nanoseconds at most.
  [[nodiscard]] std::optional<Forecast> forecast(double effort) const;

 private:
  /// Nothing unless the trial says that a run fits the vouched budget.
  [[nodiscard]] std::optional<Forecast> trial(double nanoseconds) const;
  /// Whether a run waits for a trial, which on words gets several times as far.
  [[nodiscard]] bool needs_trial() const;
  /// Such a run may take several times the budget.
  [[nodiscard]] MethodCost vouched() const;

  const Instance& instance_;
  Context& context_;
  Forecast dense_;
  MethodCost budget_;
  /// Set if the guess is in favour.
  std::optional<Forecast> guess_;
  /// A trial of fewer nanoseconds is known to be in vain.
  double least_trial_ = 0;
};

}  // namespace truncres::detail
