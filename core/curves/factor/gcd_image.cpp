#include "curves/factor/gcd_image.hpp"

#include <limits>

#include "poly/dense/elementwise.hpp"
#include "poly/dense/gcd.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::curves::factoring {
namespace {

using finite::FiniteField;
using finite::Ring;
using finite::Span;
using finite::Vector;
using finite::View;

/// Takes name i to scales[i] z^weights[i]. The scales lie in the prime field.
struct Substitution {
  Exponents weights;
  Vector scales;

  Substitution(const FiniteField& field, Exponents each_weight, finite::Random& random)
      : weights(std::move(each_weight)), scales(field.prime_ring().zeros(weights.size())) {
    for (std::size_t name = 0; name < weights.size(); ++name) {
      while (scales[name].is_zero()) field.randomise(scales[name], random);
    }
  }

  /// Long enough for the degrees of `a`, and not trimmed.
  [[nodiscard]] Vector operator()(const FiniteField& field, const AlgebraPolynomial& a) const {
    const Ring& base = field.prime_ring();
    const std::size_t n = field.algebra().degree();
    const Exponents degrees = degrees_of(a).in_name;
    std::size_t size = 1;
    for (std::size_t name = 0; name < weights.size(); ++name) size += degrees[name] * weights[name];
    Vector image = field.ring().zeros(size);
    const Span coordinates = field.flat(image.from(0));
    const Vector x_powers = progression(base, base.scalar(1), scales[1], degrees[1] + 1);

    for (const auto& [monomial, part] : a.parts()) {
      base.context().checkpoint();
      const Exponents exponents = exponents_of(a.algebra(), monomial);
      Vector scale = base.scalar(1);
      std::size_t place = exponents.back();
      for (std::size_t name = 2; name < weights.size(); ++name) {
        if (exponents[name] == 0) continue;
        base.scale(scale, scale, power(base, scales[name], exponents[name]));
        place += exponents[name] * weights[name] * n;
      }
      PolynomialRows::visit(part, [&](const auto& rows) {
        for (const auto& row : rows) {
          Vector terms = field.residues(row);
          base.multiply_each(terms, terms, x_powers);
          base.scale(terms, terms, scale);
          add_spaced(base, coordinates.from(place), weights[1] * n, terms);
          base.scale(scale, scale, scales[0]);
          place += weights[0] * n;
        }
      });
    }
    return image;
  }

  /// Adds term i to target[i stride], and may change the terms.
  static void add_spaced(const Ring& ring, Span target, std::size_t stride, Span terms) {
    if (stride == 1) return add_onto(ring, target, terms);
    while (stride == 0 && terms.size() > 1) {
      const std::size_t half = (terms.size() + 1) / 2;
      add_onto(ring, terms.first(half), terms.from(half));
      terms = terms.first(half);
    }
    for (std::size_t i = 0; i < terms.size(); ++i) {
      ring.add(target[i * stride], target[i * stride], terms[i]);
    }
  }
};

/// Weights that keep apart the quotients of any two monomials up to these degrees.
Exponents separating_weights(const Exponents& degrees) {
  constexpr std::uint64_t largest = std::uint64_t{1} << 30;  // so that lengths do not overflow
  Exponents weights(degrees.size());
  std::uint64_t weight = 1;
  for (std::size_t name = degrees.size(); name-- > 0;) {
    if (degrees[name] == 0) continue;
    if (weight > largest) throw MemoryLimitExceeded(weight * sizeof(finite::Word));
    weights[name] = weight;
    weight *= 2 * degrees[name] + 1;
  }
  return weights;
}

}  // namespace

// The gcd's leading coefficient divides those of P and Q. So if one of them keeps its degree under
// the substitution, the gcd does too, and its image divides both images.
std::size_t gcd_degree_bound(const FiniteField& field, const AlgebraPolynomial& p,
                             const AlgebraPolynomial& q, std::size_t name, finite::Random& random) {
  Exponents weights(name_count(p.algebra()));
  weights[name] = 1;
  const Substitution substitute(field, std::move(weights), random);
  Vector a = substitute(field, p);
  Vector b = substitute(field, q);
  if (a.back().is_zero()) std::swap(a, b);
  if (a.back().is_zero()) return std::min(a.size(), b.size()) - 1;
  field.ring().require_unit(a.back());
  return extended_gcd(field.ring(), a, b).gcd.size() - 1;
}

// Kronecker's substitution, with random scales. The cofactors vanish together only in codimension
// 2, which the curve z -> (scales[i] z^weights[i]) misses, as a rule, except at z = 0. So the gcd
// of the images is the image of the gcd up to a power of z, and distances from its top give the
// monomials.
std::optional<Vector> guess_gcd(const FiniteField& field, const AlgebraPolynomial& p,
                                const AlgebraPolynomial& q, const Exponents& degrees,
                                finite::Random& random) {
  Ring& ring = field.ring();
  const Ring& base = field.prime_ring();
  const std::size_t names = degrees.size();
  const Substitution substitute(field, separating_weights(degrees), random);
  const Exponents& weights = substitute.weights;
  const Vector a = substitute(field, p);
  if (a.is_zero()) return {};
  const Vector image = extended_gcd(ring, a, substitute(field, q)).gcd;

  // With the top at `centre`, a digit is an exponent, less that in the top, plus the degree.
  std::size_t centre = 0;
  std::size_t size = 1;
  for (std::size_t name = 0; name < names; ++name) {
    centre += degrees[name] * weights[name];
    size *= degrees[name] + 1;
  }
  const auto digit = [&](std::size_t i, std::size_t name) -> std::uint64_t {
    if (degrees[name] == 0) return 0;
    return (centre + i + 1 - image.size()) / weights[name] % (2 * degrees[name] + 1);
  };
  std::vector<std::size_t> terms;
  Exponents highest(names);
  for (std::size_t i = 0; i < image.size(); ++i) {
    if (image[i].is_zero()) continue;
    if (centre + i + 1 < image.size()) return {};
    terms.push_back(i);
    for (std::size_t name = 0; name < names; ++name) {
      highest[name] = std::max(highest[name], digit(i, name));
    }
  }

  std::vector<Vector> powers;
  for (std::size_t name = 0; name < names; ++name) {
    powers.push_back(progression(base, base.scalar(1), substitute.scales[name], degrees[name] + 1));
  }
  Vector result = ring.zeros(size);
  Span last;
  for (const std::size_t i : terms) {
    std::size_t place = 0;
    Vector scale = base.scalar(1);
    for (std::size_t name = 0; name < names; ++name) {
      const std::uint64_t gap = highest[name] - digit(i, name);
      if (gap > degrees[name]) return {};
      place = place * (degrees[name] + 1) + degrees[name] - gap;
      if (gap > 0) base.scale(scale, scale, powers[name][gap]);
    }
    last = result[place];
    base.scale(field.flat(last), field.flat(image[i]), scale);
  }
  ring.scale(result, result, ring.reciprocal(last));
  return result;
}

}  // namespace truncres::curves::factoring
