#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "curves/roots/coefficients.hpp"
#include "curves/roots/proof.hpp"

namespace truncres::curves {

/// The roots of a square-free polynomial whose constant coefficient is not zero, in no order. With
/// real coefficients, those below the axis are left out.
class Isolation {
 public:
  /// Alternates search and proof. Roots get `bits` bits where that takes no further step.
  Isolation(const Approximable& polynomial, slong bits, detail::Context& context);

  [[nodiscard]] std::span<const IsolatedRoot> roots() const { return roots_; }

  struct Goal {
    std::size_t root;
    double bits;
  };

  /// By Newton's iteration, each step at the precision that it needs. No root is named twice.
  void refine(std::vector<Goal> goals, detail::Context& context);

 private:
  /// Where f / f' is wanted, how large it is expected to be, and to within what.
  struct Step {
    ComplexBall point;
    double log_error;
    double log_tolerance;
    double log_slope;
  };

  /// Takes the points, and corrects the slopes.
  std::vector<Candidate> candidates_at(std::span<Step> steps, detail::Context& context);

  Coefficients f_;
  Coefficients derivative_;
  std::vector<IsolatedRoot> roots_;
  std::vector<double> log_slopes_;
};

}  // namespace truncres::curves
