#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "ring/vector.hpp"

namespace truncres::detail {

class Ring;

/// A field's arithmetic for many small computations that take the same steps side by side.
///
/// A batch holds one element for each computation, or "lane"; its length is a multiple of
/// lane_group, up to longest_batch. A polynomial is its coefficients' batches one after another,
/// lowest first. Elements are as wide as the field's, but encoded; zeros encode themselves.
/// Thread-safe.
class Lanes {
 public:
  virtual ~Lanes() = default;

  /// In these three, `out` may be an input and may have any length.
  virtual void encode(Span out, View in) const = 0;
  virtual void decode(Span out, View in) const = 0;
  virtual void multiply(Span out, View a, View b) const = 0;

  /// Afterwards, View::is_zero tells which they are. The default suits an encoding with one zero.
  [[nodiscard]] virtual std::size_t count_zeros(Span batch) const;

  /// One step of pseudo-division. B is the divisor, of degree n >= 1 with leading coefficient l,
  /// and A is the window, of degree n + 1. Sets the first n coefficients of A to those of
  /// l^2 A modulo B, leaves the other two undefined, and sets the batch `square` to l^2.
  virtual void eliminate(Span window, View divisor, Span square) const = 0;

  /// Euclid's algorithm while it takes its usual course. B has the given degree, and A one more.
  /// Each step eliminates A by B, after which the two change roles. It also multiplies the first
  /// batch of `products` by the second, and then the second by l^2. Returns the degree of the
  /// divisor that is left: `last`, or a higher one if its leading coefficient is zero in some lane.
  /// `spare` is a batch to work in.
  [[nodiscard]] virtual std::size_t descend(Span a, Span b, std::size_t degree, std::size_t last,
                                            Span products, Span spare) const;

  /// Horner's rule at a batch of points x, on several polynomials at once. Batch j of `values`
  /// starts as starts[j]. Then for each j in `steps` in turn, with the next three coefficients c,
  /// it goes from v to c[0] + c[1] x + c[2] x^2 + v x^3. The coefficients are as `encode` left
  /// them.
  virtual void horner(Span values, View points, View starts, std::span<const std::uint32_t> steps,
                      View coefficients) const = 0;
};

/// Lanes on the field's own operations: for any field, and the twin that faster ones are tested
/// against. The field must outlive them.
[[nodiscard]] std::unique_ptr<Lanes> make_plain_lanes(const Ring& field);

}  // namespace truncres::detail
