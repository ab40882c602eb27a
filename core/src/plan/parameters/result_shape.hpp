#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "plan/parameters/family.hpp"

namespace truncres::detail {

/// Where a family's result can have terms, by the Newton polygons of its operands. It holds for
/// the whole result of the cut operands. Time: linear in the strips, for each parameter.
struct ResultShape {
  /// The exponents of x or of a parameter are `step` times `first`, ..., `last`.
  struct Range {
    /// The place in a Monomial; not set for x.
    std::size_t name = 0;
    std::uint64_t step = 1;
    std::uint64_t first = 0;
    std::uint64_t last = 0;

    [[nodiscard]] double count() const { return static_cast<double>(last - first + 1); }
  };

  /// A parameter whose exponent follows from the others, as the result is homogeneous. It may be
  /// set to 1.
  struct Implied {
    std::size_t name;
    /// In the parameters, and in x too if `counts_x`.
    std::uint64_t degree;
    bool counts_x;
  };

  explicit ResultShape(const Family& family);

  /// Gives a term, which has its power of x and at most one of the generator, its parameters: the
  /// given multiples of their steps. Throws InvalidInput for an exponent of 2^32 or more.
  void place(AlgebraTerm& term, std::span<const std::uint64_t> multiples) const;

  Range x;
  /// Those that occur in the operands, but for the implied one.
  std::vector<Range> parameters;
  std::optional<Implied> implied;
  /// No term has a greater sum of multiples over x and those parameters.
  std::uint64_t total = 0;
  /// How many multiples of its step x has in the terms that are asked for.
  std::size_t columns = 0;
  /// Bounds the monomials in x and the parameters among those terms, for one power of y.
  double monomials = 0;

 private:
  void find_implied(const Family& family);

  std::size_t names_;
};

/// How many monomials the products of so many terms of P and so many of Q can have, with repeats.
[[nodiscard]] double products_of_terms(const Family& family, std::size_t of_p, std::size_t of_q);

}  // namespace truncres::detail
