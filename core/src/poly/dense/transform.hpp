#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "ring/ring.hpp"

namespace truncres::detail {

/// The values of two polynomials, to be multiplied point by point.
struct ValuePair {
  Residues a;
  Residues b;
};

/// Takes polynomials over a ring to their values in each channel of a basis, and sums of products
/// back. A sum is recovered if it has at most length() coefficients, or else, when length() is a
/// power of two, modulo y^length() - 1. Values from a longer transform on the same basis serve too.
class Transform {
 public:
  /// The length is rounded up to a good one; the basis must be ready for it.
  Transform(const Ring& ring, const Basis& basis, std::size_t length);

  /// For sums in which a coefficient has up to `terms` products.
  Transform(Ring& ring, std::size_t terms, std::size_t length)
      : Transform(ring, ring.basis(terms, padded(length)), length) {}

  [[nodiscard]] const Ring& ring() const { return ring_; }
  [[nodiscard]] const Basis& basis() const { return basis_; }
  [[nodiscard]] std::size_t length() const { return length_; }

  /// A rough cost of one transform either way.
  [[nodiscard]] std::size_t nanoseconds() const { return length_ * conversion_nanoseconds_; }

  /// Temporary storage for one thread; it serves any shorter transform on the same basis too.
  [[nodiscard]] Scratch workspace() const;

  /// `in` may have as many coefficients as the next power of two from length().
  void forward(Residues out, View in, const Scratch& workspace) const;

  /// The coefficients from `first` on of a sum of one or more products.
  void inverse(Span out, std::size_t first, std::span<const ValuePair> products,
               const Scratch& workspace) const;

  /// The first coefficients of the polynomial with these reduced values.
  void inverse(Span out, Residues values, const Scratch& workspace) const;

 private:
  [[nodiscard]] Residues carve(const Scratch& workspace) const {
    return {workspace.data(), capacity_ + strip_size};
  }
  void decode(Span out, Residues coefficients) const;

  const Ring& ring_;
  const Basis& basis_;
  std::size_t length_;
  std::size_t capacity_;
  std::size_t conversion_nanoseconds_;
  std::vector<double> scales_;
};

/// Room for the values of several polynomials, each with its channels one after another.
class TransformedList {
 public:
  /// Uninitialised.
  TransformedList(const Transform& transform, std::size_t size)
      : size_(size),
        length_(transform.length()),
        stride_(stride(transform)),
        values_(transform.ring().context().memory(), size, stride_) {}

  /// The distance between two polynomials. It is an odd number of cache lines, so that their values
  /// at one point are spread over all the sets of a cache.
  static std::size_t stride(const Transform& transform) {
    return transform.length() * transform.basis().size() + strip_size / 2;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Residues operator[](std::size_t i) const {
    return {values_.data() + i * stride_, length_};
  }

 private:
  std::size_t size_;
  std::size_t length_;
  std::size_t stride_;
  Scratch values_;
};

/// The shortest transform that yields coefficients [first, end) of a product of `size`.
[[nodiscard]] std::size_t length_for_range(std::size_t size, std::size_t first, std::size_t end);

}  // namespace truncres::detail
