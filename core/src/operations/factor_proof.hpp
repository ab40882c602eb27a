#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "modular/rationals/prime_images.hpp"
#include "poly/dense/common_factor.hpp"

namespace truncres::detail {

/// Proves that curves over the rationals or a number field share a component through a point, from
/// their common factors modulo primes. It needs primes of about twice the length of the operands'
/// coefficients at the point, and so far fewer than a resultant does.
///
/// A known multiple of G, A and B has integer coordinates. Let Chinese remaindering give candidates
/// for those. The identities of CommonFactor hold modulo each prime, and so exactly if both their
/// sides are small enough. So do the equations that put the point on G.
class FactorProof {
 public:
  /// How a factor was found and how large it is. Only images that agree in this can be those of one
  /// factor.
  struct Shape {
    /// The columns and rows of G, A and B.
    std::array<std::pair<std::size_t, std::size_t>, 3> sizes;
    Word centre;
    Word weight;
    /// What CommonFactor::passes_through returned.
    std::size_t vertical;

    friend auto operator<=>(const Shape&, const Shape&) = default;  // NOLINT(*-use-nullptr)
  };

  /// What one prime contributes.
  struct Evidence {
    Shape shape;
    /// The multiples of G, A and B, one after another.
    Vector elements;
  };

  /// A polynomial in y grows by `y_bits` at most when it is expanded at the point.
  FactorProof(const ClearedInputs& cleared, double y_bits);

  /// For a factor that passes through the point, with what CommonFactor::passes_through returned.
  /// Thread-safe.
  [[nodiscard]] Evidence evidence(const PrimeImages& images, const Ring& field,
                                  const CommonFactor& factor, std::size_t vertical) const;

  void add(Word prime, Evidence evidence);

  /// No fewer bits of primes can succeed.
  [[nodiscard]] double least_bits() const;
  [[nodiscard]] bool succeeds(Context& context) const;

 private:
  struct Group {
    std::vector<Word> primes;
    std::vector<Vector> elements;
  };

  /// A bound on log2 of the sum of the sizes of the candidates from `first` on, cleared of the
  /// generator's denominator. Nothing if one of them is no smaller than chance would make it.
  [[nodiscard]] std::optional<double> candidate_bits(Context& context, const Group& group,
                                                     std::size_t first, std::size_t count) const;

  const NumberField& field_;
  Coordinates multiplier_;
  double point_bits_ = 0;
  double operand_bits_ = 0;
  std::map<Shape, Group> groups_;
};

}  // namespace truncres::detail
