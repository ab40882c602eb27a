#pragma once

#include <cstddef>
#include <vector>

#include "ring/ring.hpp"

namespace truncres::detail {

/// Takes polynomials f(x) to f(x + point) modulo x^terms, in any characteristic.
/// Time: n log^2 n for n coefficients.
class TaylorShift {
 public:
  TaylorShift(Ring& ring, View point, std::size_t terms);

  /// The result has min(terms, f.size()) coefficients.
  [[nodiscard]] Vector operator()(View f);

 private:
  [[nodiscard]] Vector by_horner(View f) const;

  Ring& ring_;
  std::size_t terms_;
  std::vector<Vector> powers_;  // entry j is (x + point)^(2^j)
};

}  // namespace truncres::detail
