#pragma once

#include <optional>
#include <vector>

#include "poly/newton_polygon.hpp"

namespace truncres::detail {

/// A kind of coefficient. Each has its own way to finite rings and back.
enum class Domain {
  finite_field,
  number_field,  ///< the rationals included
  modulus,       ///< Z/n
};

[[nodiscard]] Domain domain_of(const Field& field);

/// Reduced, and without trailing zeros. Throws InvalidInput if it does not lie in the field of
/// `over`.
[[nodiscard]] Coordinates reduced_element(const Parts& over, Coordinates element);

/// A polynomial with a formal degree in y, which its images keep whatever vanishes in them.
struct Input {
  Input(Parts a) : parts(a), degree(std::max<std::ptrdiff_t>(a.degree_y(), 0)) {}
  Input(Parts a, std::size_t formal_degree) : parts(a), degree(formal_degree) {}

  Parts parts;
  std::size_t degree;
};

/// What images are taken of: one or two polynomials, which must outlive this, and a value of x.
/// Polynomials with parameters can be costed, but have no images.
struct Inputs {
  /// Throws InvalidInput unless all lie over one algebra.
  Inputs(Input first, std::optional<Input> second, const Coordinates& point);

  Input p;
  std::optional<Input> q;
  /// Reduced, and without trailing zeros.
  Coordinates at;
  /// That of the generator, if the polynomials or the point hold it. Otherwise empty, and the
  /// computation stays in the field.
  std::span<const mpq_class> minimal_polynomial;
  /// Terms from x^columns on are not read.
  std::size_t columns = unreachable_degree;

  [[nodiscard]] const Field& field() const { return p.parts.field(); }
  [[nodiscard]] Domain domain() const { return domain_of(field()); }
  [[nodiscard]] std::size_t parameters() const { return p.parts.parameters(); }
  /// Whether the coefficients can be divided: there is no modulus and no parameter.
  [[nodiscard]] bool is_over_field() const {
    return domain() != Domain::modulus && parameters() == 0;
  }
  /// How many coordinates an element has.
  [[nodiscard]] std::size_t coordinates() const {
    return minimal_polynomial.empty() ? 1 : minimal_polynomial.size() - 1;
  }
  /// Q, or else P again.
  [[nodiscard]] const Input& last() const { return q ? *q : p; }
  /// The length of each row of P or of Q, as far as it is read.
  [[nodiscard]] std::vector<std::size_t> row_lengths(const Input& a) const;
};

}  // namespace truncres::detail
