#pragma once

#include <cstddef>

#include "poly/dense/bivariate.hpp"
#include "poly/dense/sylvester_inverse.hpp"
#include "poly/dense/transform.hpp"

namespace truncres::detail {

/// The linear map (U, V) -> U F + V G modulo a power of x, for deg U < n and deg V < m = deg F,
/// with F and G transformed along y once. The regular resultant, Hensel lifting and division are
/// all solutions of such a system. It holds (m + n) values for each column of F and G and channel.
class SylvesterSystem {
 public:
  /// Needs m, n >= 1 and deg G <= n. F and G must outlive the system.
  SylvesterSystem(Ring& ring, BivariateView f, BivariateView g, std::size_t n,
                  std::size_t precision);

  /// The derivative in x of F_y G - F G_y, modulo x^(precision - 1).
  [[nodiscard]] Bivariate wronskian_derivative() const;

  using ColumnSink = FunctionRef<void(std::size_t i, View u, View v)>;

  /// Solves for the right-hand side `rhs` of degree below m + n, modulo x^terms within the system's
  /// precision, and passes the columns of U and V to `sink` in order. `at_zero` inverts the map at
  /// x = 0. Time: (m + n) terms (log(m + n) + log^2 D), where D is the degree of F and G in x.
  void preimage(SylvesterInverse& at_zero, BivariateView rhs, std::size_t terms,
                ColumnSink sink) const;

 private:
  Ring& ring_;
  BivariateView f_;
  BivariateView g_;
  std::size_t size_;
  std::size_t precision_;
  Transform transform_;
  TransformedList f_values_;
  TransformedList g_values_;
};

}  // namespace truncres::detail
