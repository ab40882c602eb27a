#pragma once

#include <cstddef>
#include <vector>

#include "curves/finite/remainders.hpp"

namespace truncres::curves::finite {

/// Takes polynomials g to g(h) modulo f, for one h, by the method of Brent and Kung. The first m
/// powers of h are kept as residues in the channels of a basis, where the vector kernels add their
/// multiples without any reduction in the field.
///
/// Time: m products at first, and then n/m products and n^2 operations in each channel. Memory: m
/// n.
class Composition {
 public:
  /// `uses` is how many calls are expected. `remainders` must outlive this.
  Composition(Remainders& remainders, View h, std::size_t uses);

  /// For g of at most n coefficients.
  [[nodiscard]] Vector operator()(View g);

 private:
  /// Encodes elements, and makes their residues reduced.
  void encode(detail::Residues out, View in) const;

  Remainders& remainders_;
  Ring& ring_ = remainders_.ring();
  std::size_t n_ = remainders_.degree();
  /// Of an array of n residues, with the room that decoding needs.
  std::size_t length_ = detail::padded(n_) + detail::strip_size;
  const detail::Basis& basis_ = ring_.basis(n_, detail::strip_size);
  std::vector<double> scales_ = basis_.scales(1);
  std::size_t m_;
  /// Channel by channel, and within one by the exponent.
  detail::Scratch powers_;
  /// h^m
  Vector giant_;
};

}  // namespace truncres::curves::finite
