#pragma once

#include <cstddef>
#include <optional>
#include <truncres/algebra_operations.hpp>

#include "poly/deflation.hpp"

namespace truncres::detail {

/// The exponents first, first + step, ...: `count` of them.
struct Exponents {
  std::size_t first = 0;
  std::size_t step = 1;
  std::size_t count = 0;

  [[nodiscard]] std::size_t operator[](std::size_t i) const { return first + i * step; }
};

/// Reduced, and without trailing zeros. Throws InvalidInput if it does not lie in the field of
/// `over`.
[[nodiscard]] Coordinates reduced_element(const Parts& over, Coordinates element);

/// A call's arguments, checked, and what their exponents alone say about the result. The estimate,
/// the limits and the computation all take their bounds from here.
struct Instance {
  /// Throws InvalidInput as operations.hpp describes.
  Instance(Operation which, const Polynomial& first, const Polynomial& second,
           const Expansion& expansion);
  Instance(Operation which, Parts first, Parts second, const AlgebraExpansion& expansion);

  /// For any minors of the Sylvester matrix, of up to the given degree in x, in place of the
  /// resultant. Neither operand is zero. It has an exponent for each term, and suits no Plan.
  static Instance for_minors(Parts first, Parts second, const AlgebraExpansion& expansion,
                             std::size_t degree);

  Operation operation;
  Parts p;
  /// For a discriminant, P again; it is not read.
  Parts q;
  std::optional<std::size_t> k;
  /// Reduced, and without trailing zeros.
  Coordinates at;
  /// That of the generator, if the operands or the point hold it. Otherwise empty, and the
  /// computation stays in the field.
  std::span<const mpq_class> minimal_polynomial;
  /// Whether the result may be a minor that lacks some rows of the Sylvester matrix.
  bool lacks_rows = false;

  /// The formal degrees in y; a discriminant's second operand is the derivative.
  std::size_t m = 0;
  std::size_t n = 0;
  /// Of the operands expanded at the point. That of Q is empty for a discriminant.
  Support p_support;
  Support q_support;
  /// The result has at most this degree in x.
  std::size_t degree_bound = 0;
  /// How many terms can matter: k, or fewer by the degree bound. 0 if the result must be zero.
  std::size_t terms = 0;
  /// How many columns of the operands can matter.
  std::size_t columns_read = 0;
  /// Of those columns.
  ExponentLattice lattice;
  /// Where, below `terms`, a coefficient can be other than zero. None means that there is nothing
  /// to compute.
  Exponents exponents;

  [[nodiscard]] const Field& field() const { return p.field(); }
  /// How many coordinates each coefficient of the result has.
  [[nodiscard]] std::size_t coordinates() const {
    return minimal_polynomial.empty() ? 1 : minimal_polynomial.size() - 1;
  }
  [[nodiscard]] bool is_shifted() const { return !at.empty(); }
  /// The length of each row of an operand, as far as it is read.
  [[nodiscard]] std::vector<std::size_t> row_lengths(const Support& support) const;
  /// The sum of those lengths over both operands.
  [[nodiscard]] double entries_read() const;
  [[nodiscard]] bool has_second_operand() const { return operation != Operation::discriminant; }
  [[nodiscard]] bool gives_series() const {
    return operation == Operation::resultant || operation == Operation::discriminant;
  }
  /// Whether the terms that are asked for are all there are.
  [[nodiscard]] bool is_exact() const { return terms == 0 || terms > degree_bound; }
};

}  // namespace truncres::detail
