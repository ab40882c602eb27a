#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <truncres/estimate.hpp>
#include <vector>

#include "runtime/context.hpp"

namespace truncres {

/// The library's access to a polynomial's storage. Row j is the coefficient of y^j.
struct PolynomialRows {
  static const std::vector<std::vector<std::uint64_t>>& words(const Polynomial& a) {
    return a.word_rows_;
  }
  static const std::vector<std::vector<mpq_class>>& numbers(const Polynomial& a) {
    return a.number_rows_;
  }
};

namespace detail {

/// A call's arguments, checked, and what their degrees alone say about the result.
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

  /// Whether an operand is zero, in which case nothing below is set.
  bool vanishes = false;
  /// The formal degrees in y; a discriminant's second operand is the derivative.
  std::size_t m = 0;
  std::size_t n = 0;
  /// The result has at most this degree in x.
  std::size_t degree_bound = 0;
  /// How many terms can matter: k, or fewer by the degree bound.
  std::size_t terms = 0;
  /// How many terms of each of an operand's coefficients can matter.
  std::size_t columns_read = 0;

  [[nodiscard]] bool has_second_operand() const { return operation != Operation::discriminant; }
};

/// Bytes that an mpq_class of so many bits takes, allocator's overhead included.
constexpr std::size_t number_bytes(std::size_t bits) { return 96 + bits / 8; }

/// The same operations over each kind of field. A series replaces instance.terms zeros.
struct Domain {
  void (*series)(const Instance&, Context&, std::span<mpq_class> zeros);
  std::optional<LeadingTerm> (*leading_term)(const Instance&, Context&);
  std::optional<PseudoInverse> (*pseudo_inverse)(const Instance&, Context&);
};

extern const Domain prime_field_domain;
extern const Domain rational_domain;

/// The public operations, in the surroundings of a given context.
[[nodiscard]] Series solve_series(const Instance& instance, Context& context);
[[nodiscard]] std::optional<LeadingTerm> solve_leading_term(const Instance& instance,
                                                            Context& context);
[[nodiscard]] std::optional<PseudoInverse> solve_pseudo_inverse(const Instance& instance,
                                                                Context& context);

}  // namespace detail
}  // namespace truncres
