#pragma once

#include <cstddef>
#include <optional>
#include <truncres/operations.hpp>

#include "plan/deflation.hpp"

namespace truncres::detail {

/// The exponents first, first + step, ...: `count` of them.
struct Exponents {
  std::size_t first = 0;
  std::size_t step = 1;
  std::size_t count = 0;

  [[nodiscard]] std::size_t operator[](std::size_t i) const { return first + i * step; }
};

/// A call's arguments, checked, and what their exponents alone say about the result. The estimate,
/// the limits and the computation all take their bounds from here.
struct Instance {
  /// Throws InvalidInput as operations.hpp describes.
  Instance(Operation which, const Polynomial& first, const Polynomial& second,
           const Expansion& expansion);

  Operation operation;
  const Polynomial& p;
  /// For a discriminant, P again; it is not read.
  const Polynomial& q;
  std::optional<std::size_t> k;
  mpq_class at;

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

  [[nodiscard]] bool has_second_operand() const { return operation != Operation::discriminant; }
  [[nodiscard]] bool gives_series() const {
    return operation == Operation::resultant || operation == Operation::discriminant;
  }
  /// Whether the terms that are asked for are all there are.
  [[nodiscard]] bool is_exact() const { return terms == 0 || terms > degree_bound; }
};

}  // namespace truncres::detail
