#include "ring/extension/vandermonde.hpp"

namespace truncres::detail {

// Column i is Lagrange's polynomial: the product of all (a - point) but one, over its value there.
std::vector<Word> inverse_vandermonde(const WordModulus& p, std::span<const Word> points) {
  const std::size_t n = points.size();
  std::vector<Word> product{1};  // highest coefficient first
  for (const Word point : points) {
    product.push_back(0);
    for (std::size_t c = product.size() - 1; c > 0; --c) {
      product[c] = p.subtract(product[c], p.multiply(product[c - 1], point));
    }
  }
  std::vector<Word> matrix(n * n);
  for (std::size_t i = 0; i < n; ++i) {
    Word coefficient = 0;
    Word value = 0;
    for (std::size_t c = n; c-- > 0;) {
      coefficient = p.add(p.multiply(coefficient, points[i]), product[n - 1 - c]);
      matrix[c * n + i] = coefficient;
      value = p.add(p.multiply(value, points[i]), coefficient);
    }
    const Word scale = p.invert(value);
    for (std::size_t c = 0; c < n; ++c) matrix[c * n + i] = p.multiply(matrix[c * n + i], scale);
  }
  return matrix;
}

}  // namespace truncres::detail
