// Square-free parts by Musser's method, and their factors by Trager's.
#include "curves/factor/extension_factors.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "curves/factor/extension_arithmetic.hpp"
#include "curves/factor/extension_gcd.hpp"
#include "curves/factor/terms.hpp"

namespace truncres::curves::factoring {
namespace {

/// Pairwise coprime. Several may have one exponent, and then differ in the names that they hold.
std::vector<Factor> square_free_pieces(const AlgebraPolynomial& p, const Control& control) {
  std::vector<Factor> pieces;
  AlgebraPolynomial rest = p;
  for (std::size_t name = 0; name < name_count(p.algebra()); ++name) {
    if (degrees_of(rest).in_name[name] == 0) continue;
    Cofactors first = extension_cofactors(rest, derivative_in(rest, name), control);
    // The factors that hold the name, once each. In the end `rest` has only the others.
    AlgebraPolynomial radical = std::move(first.p);
    rest = std::move(first.gcd);
    for (std::size_t exponent = 1; degrees_of(radical).total > 0; ++exponent) {
      Cofactors next = extension_cofactors(rest, radical, control);
      if (degrees_of(next.q).total > 0) pieces.push_back({made_monic(next.q), exponent});
      radical = std::move(next.gcd);
      rest = std::move(next.p);
    }
  }
  return pieces;
}

/// Appends the irreducible factors of monic square-free polynomials to a list.
class Trager {
 public:
  Trager(std::vector<Factor>& factors, std::size_t exponent, const Control& control)
      : factors_(factors), exponent_(exponent), control_(control) {}

  void split(const AlgebraPolynomial& g) {
    const Degrees degrees = degrees_of(g);
    if (degrees.total == 1) return keep(g);
    if (degrees.in_generator > 0) return split_by_norm(g, 0);

    // The norm would be a power of g.
    const Algebra& algebra = g.algebra();
    const Algebra base = Algebra(algebra.field()).with_parameters(algebra.parameters());
    for (const Factor& factor : flint_factors(carried_to(base, g), Depth::irreducible)) {
      const AlgebraPolynomial piece = made_monic(carried_to(algebra, factor.polynomial));
      // The number of its factors over the closure divides each degree.
      std::size_t common = algebra.degree();
      for (const std::size_t degree : degrees_of(piece).in_name) common = std::gcd(common, degree);
      common == 1 ? keep(piece) : split_by_norm(piece, 1);
    }
  }

 private:
  void keep(const AlgebraPolynomial& g) { factors_.push_back({g, exponent_}); }

  /// A simple factor of the norm is the norm of one factor of g. A multiple one gives a piece whose
  /// factors are conjugate, and so hold the same names; almost any shift of one tells them apart.
  void split_by_norm(const AlgebraPolynomial& g, long step) {
    const Degrees degrees = degrees_of(g);
    if (degrees.total == 1) return keep(g);
    const auto name = static_cast<std::size_t>(
        std::ranges::min_element(degrees.in_name, {}, [](std::uint64_t d) { return d - 1; }) -
        degrees.in_name.begin());
    AlgebraPolynomial rest = shifted_by_generator(g, name, step);
    std::vector<Factor> below = flint_factors(norm_of(rest, control_), Depth::irreducible);
    std::ranges::stable_sort(below, {},
                             [](const Factor& h) { return degrees_of(h.polynomial).total; });
    const auto settle = [&](const AlgebraPolynomial& piece, const Factor& h) {
      const AlgebraPolynomial back =
          below.size() == 1 ? g : shifted_by_generator(piece, name, -step);
      h.exponent == 1 ? keep(back) : split_by_norm(back, step + 1);
    };
    for (const Factor& h : std::span(below).first(below.size() - 1)) {
      Cofactors found = extension_cofactors(rest, carried_to(g.algebra(), h.polynomial), control_);
      rest = std::move(found.p);
      settle(found.gcd, h);
    }
    settle(rest, below.back());
  }

  std::vector<Factor>& factors_;
  std::size_t exponent_;
  const Control& control_;
};

}  // namespace

std::vector<Factor> extension_factors(const AlgebraPolynomial& p, Depth depth,
                                      const Control& control) {
  std::vector<Factor> factors;
  for (Factor& piece : square_free_pieces(p, control)) {
    const auto same = std::ranges::find(factors, piece.exponent, &Factor::exponent);
    if (depth == Depth::irreducible) {
      Trager(factors, piece.exponent, control).split(piece.polynomial);
    } else if (same == factors.end()) {
      factors.push_back(std::move(piece));
    } else {
      same->polynomial = extension_product(same->polynomial, piece.polynomial);
    }
  }
  return factors;
}

}  // namespace truncres::curves::factoring
