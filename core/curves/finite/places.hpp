// The points of the plane over the closure of a finite field K, a set of conjugates at a time.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "curves/finite/finite_field.hpp"

namespace truncres::curves::finite {

/// K[t] modulo a monic irreducible polynomial. Its degree may be 1. Cheap to copy.
class ResidueField {
 public:
  ResidueField(const FiniteField& base, View polynomial);

  [[nodiscard]] const FiniteField& base() const { return *base_; }
  [[nodiscard]] Ring& ring() const { return extension_ ? *extension_ : base_->ring(); }
  [[nodiscard]] View polynomial() const { return *polynomial_; }
  [[nodiscard]] std::size_t degree() const { return polynomial_->size() - 1; }

  /// The element t.
  [[nodiscard]] Vector root() const;
  /// The value at t of each polynomial over K.
  [[nodiscard]] Vector values(std::span<const View> polynomials) const;
  /// Elements of K as elements of this field.
  [[nodiscard]] Vector embedded(View elements) const;
  /// An element as a polynomial in t over K.
  [[nodiscard]] View in_t(View element) const;

 private:
  const FiniteField* base_;
  std::shared_ptr<const Vector> polynomial_;
  std::shared_ptr<Ring> extension_;
};

/// One point and its conjugates over K. The coordinates generate the field.
struct Place {
  ResidueField field;
  Vector x;
  Vector y;
};

struct IrreducibleFactor {
  /// Monic.
  Vector polynomial;
  std::size_t exponent = 1;
};

/// For a polynomial over K that is not zero. It reports progress.
[[nodiscard]] std::vector<IrreducibleFactor> factors_over(const FiniteField& field, View f,
                                                          Random& random);

/// Those at which x is the root of `line` and y is a root of g, which is monic, over that field,
/// and not constant. Only polynomials over K are factored, and no linear form has to separate the
/// points.
///
/// Time: for m points, the factors of a polynomial of degree m, and a few times m products modulo
/// g.
[[nodiscard]] std::vector<Place> places_on_line(const ResidueField& line, View g, Random& random);

}  // namespace truncres::curves::finite
