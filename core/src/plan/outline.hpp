#pragma once

#include <optional>
#include <truncres/operations.hpp>

#include "method/chain.hpp"
#include "poly/deflation.hpp"

namespace truncres::detail {

/// What is asked of the operands: one of the public operations, or some subresultants.
struct Query {
  Query(Operation which) : operation(which) {}
  /// For indices below both degrees in y.
  Query(IndexRange range) : indices(range) {}

  Operation operation = Operation::resultant;
  std::optional<IndexRange> indices;

  /// The indices of the results. Any result but a subresultant counts as of index 0.
  [[nodiscard]] IndexRange range() const { return indices.value_or(IndexRange()); }
  [[nodiscard]] bool has_second_operand() const { return operation != Operation::discriminant; }
  [[nodiscard]] bool gives_series() const {
    return operation == Operation::resultant || operation == Operation::discriminant;
  }

  /// Where its results can have terms, for operands with these supports; nothing if they are zero.
  /// Q has no rows for a discriminant. Time: linear in the rows.
  [[nodiscard]] std::optional<Bounds> bounds(const Support& p, const Support& q) const;
};

/// The exponents first, first + step, ...: `count` of them.
struct Exponents {
  std::size_t first = 0;
  std::size_t step = 1;
  std::size_t count = 0;

  [[nodiscard]] std::size_t operator[](std::size_t i) const { return first + i * step; }
};

/// A query, and what the operands' exponents alone say about its result. That is all that the
/// choice of a method needs, so an outline can be made for operands that do not exist yet.
struct Outline : Query {
  /// The supports are those of the operands at the point, and `bounds` are theirs.
  Outline(const Query& query, Support p, Support q, const std::optional<Bounds>& bounds,
          std::optional<std::size_t> k, bool shifted = false);

  /// That of Q is empty for a discriminant.
  Support p_support;
  Support q_support;
  /// Whether the point is other than 0.
  bool is_shifted;
  /// The formal degrees in y; a discriminant's second operand is the derivative.
  std::size_t m = 0;
  std::size_t n = 0;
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

  /// The sum of the lengths of all rows, as far as they are read.
  [[nodiscard]] double entries_read() const;
  /// Whether the terms that are asked for are all there are.
  [[nodiscard]] bool is_exact() const { return terms == 0 || terms > degree_bound; }
};

}  // namespace truncres::detail
