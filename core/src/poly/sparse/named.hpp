// Sparse polynomials over an Algebra. With Named scalars, the terms of every template here hold a
// monomial too. The generator is a name like any other until reduce() is called.
#pragma once

#include <cstdint>
#include <span>
#include <truncres/algebra.hpp>
#include <vector>

#include "poly/sparse/names.hpp"
#include "poly/sparse/scalars.hpp"
#include "poly/sparse/terms.hpp"

namespace truncres::sparse {

/// WordScalars or GmpScalars, and what is known about the names.
template <class Plain>
class Named : public Plain {
 public:
  using Names = PackedMonomial;
  using Element = typename Plain::Element;

  /// The numbers of `algebra` are taken into `field`. `highest` is as for Packing.
  Named(const Field& field, Quota& quota, const Algebra& algebra,
        std::span<const std::uint64_t> highest);

  [[nodiscard]] const Packing& packing() const { return packing_; }
  [[nodiscard]] bool has_generator() const { return !rule_.empty(); }
  /// Of the extension; 0 without one.
  [[nodiscard]] std::size_t degree() const { return rule_.size(); }

  [[nodiscard]] Names pack(const Monomial& monomial) const;
  /// Throws InvalidInput if an exponent is 2^32 or more.
  [[nodiscard]] Monomial unpack(const Names& names) const;
  [[nodiscard]] bool holds_parameter(Names names) const;

  /// An exponent of a name, or LimitExceeded. The limit on degrees does not bind the generator.
  [[nodiscard]] std::uint32_t checked_exponent(std::size_t name, std::uint64_t exponent) const;
  /// Each checks the exponents in that way.
  void multiply_names(Names& names, const Names& factor) const;
  void raise_names(Names& names, std::uint32_t exponent) const;

  /// Reduces a combined list modulo the minimal polynomial. High powers are taken by squaring.
  void reduce(Terms<Named>& terms) const;
  /// Of a combined and reduced list that is not zero, and holds no name but the generator.
  [[nodiscard]] Terms<Named> reciprocal(const Terms<Named>& element) const;

 private:
  Packing packing_;
  /// The coordinates of the generator's power by the degree of the extension.
  std::vector<Element> rule_;
};

using NamedWords = Named<WordScalars>;
using NamedGmp = Named<GmpScalars>;
extern template class Named<WordScalars>;
extern template class Named<GmpScalars>;

}  // namespace truncres::sparse
