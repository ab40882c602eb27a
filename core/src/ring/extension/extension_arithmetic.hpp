#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "poly/dense/transform.hpp"
#include "ring/ring.hpp"

namespace truncres::detail {

/// The same words as elements of another width, such as the coordinates of an array of elements.
[[nodiscard]] inline View regrouped(View a, std::size_t width) {
  return {a.words(), a.size() * a.width() / width, width};
}
[[nodiscard]] inline Span regrouped(Span a, std::size_t width) {
  return {a.words(), a.size() * a.width() / width, width};
}

/// Arithmetic modulo a monic T of degree n >= 2, on arrays over the base ring. A "wide" element is
/// a product before its reduction, with 2n - 1 coordinates. Const members are thread-safe.
///
/// Short elements are worked on in planes: plane c holds coordinate c of many elements, so that the
/// base ring's vector loops run across the elements.
class ExtensionArithmetic {
 public:
  /// The most elements in a plane, so that all planes stay in the cache.
  static constexpr std::size_t longest_plane = 128;
  /// Longer elements never use planes, whatever the cut-offs.
  static constexpr std::size_t most_planes = 32;

  ExtensionArithmetic(Ring& base, View t);

  [[nodiscard]] Ring& base() const { return base_; }
  [[nodiscard]] View modulus() const { return t_; }
  [[nodiscard]] std::size_t degree() const { return n_; }
  [[nodiscard]] std::size_t wide_size() const { return 2 * n_ - 1; }
  /// Whether the elements are short enough for planes.
  [[nodiscard]] bool uses_planes() const {
    return n_ < std::min(base_.context().cutoffs().long_extension, most_planes);
  }

  /// The size of the base ring; the largest Word if it is larger.
  [[nodiscard]] Word base_size() const;
  /// Reduction as a matrix, for a base of one word: entry j (n - 1) + c is coordinate j of a^(n+c),
  /// as the integer of least magnitude. Time: n^2.
  [[nodiscard]] std::vector<std::int64_t> high_powers() const;

  /// On the coordinates of single elements; `out` may be an input. Time: a few products.
  void multiply(Span out, View a, View b) const;
  void reduce(Span out, View wide) const;
  /// Over a field. Throws ZeroDivisor. Time: n^2.
  void invert(Span out, View unit) const;

  /// Between an array of elements, each of any number of coordinates, and their planes.
  [[nodiscard]] Vector to_planes(View elements) const;
  void from_planes(Span elements, View planes) const;
  /// Reduces the planes of wide elements into the first n. Time: n for each term of T.
  void reduce_planes(Span planes) const;

 private:
  /// Coefficients first, first + 1, ... of a b, for factors of up to n coefficients.
  void product(Span out, View a, View b, std::size_t first) const;

  Ring& base_;
  std::size_t n_;
  Vector t_;
  /// T, and the quotient of a^(2n-1) by T, without their leading terms. Most people's T has few
  /// and low other terms, which makes both short.
  View t_tail_;
  Vector minus_t_;
  Vector quotient_tail_;
  std::optional<Transform> transform_;
};

}  // namespace truncres::detail
