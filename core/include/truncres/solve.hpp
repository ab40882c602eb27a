// The common points of two curves, and the roots of one polynomial, over any field. Link
// truncres::curves. Every answer is proven, and the same arguments always give the same answer.
// Later releases add members at the end of each struct, so set them by name.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <string>
#include <truncres/intersection.hpp>
#include <vector>

namespace truncres {

/// Which points to list. `field` takes those whose coordinates lie in the coefficient field.
enum class Over { complex, real, field };

/// Closed. An absent end is no bound.
struct Interval {
  std::optional<mpq_class> low{};
  std::optional<mpq_class> high{};
};

struct Box {
  Interval x{};
  Interval y{};
};

struct ComplexRational {
  mpq_class real{};
  mpq_class imaginary{};
};

struct SolveOptions {
  static constexpr std::size_t most_digits = 100'000;

  /// By default `field` in a positive characteristic, `real` with a box, and else `complex`.
  std::optional<Over> over{};
  /// A decimal differs from its coordinate by at most 10^(1 - digits) times the latter's modulus.
  std::size_t digits = 17;
  /// Lists only the real points inside, and none at infinity. It goes with `real` or `field`.
  std::optional<Box> box{};
  /// Also describes every solution over the algebraic closure, whatever `over` and `box` say.
  bool orbits = false;
  /// Includes the points at infinity.
  bool projective = false;
  /// The generator of a number field stands for the root of its polynomial that is nearest to this.
  /// By default: the largest real root, or else the largest by imaginary part, then real part.
  std::optional<ComplexRational> embedding{};
  /// Finite points and orbits at which any of these vanishes are left out. They lie over the same
  /// algebra, none is zero, and for roots none holds y.
  std::vector<AlgebraPolynomial> divisors{};
};

/// A complex number, each part written as a JSON number: "-0.5", "1.25e-40". Both are rounded at
/// the same decimal place, so a part is "0" if it is zero, or negligible beside the other.
struct Decimal {
  std::string real{};
  /// Empty for a real point, and "0" for a real coordinate of any other point. No point counts as
  /// real unless the generator is.
  std::string imaginary{};

  friend bool operator==(const Decimal&, const Decimal&) = default;
};

/// At infinity, x and y are a direction: (1, m) or (0, 1). A root has only an x.
struct Solution {
  /// Empty in a positive characteristic. They have more digits than were asked for where two
  /// solutions would be written alike.
  Decimal x{};
  Decimal y{};
  /// Present exactly if both coordinates lie in the coefficient field.
  std::optional<Point> point{};
  /// As multiplicity() gives it.
  std::size_t multiplicity = 1;
  bool at_infinity = false;
  /// Its place in Solutions::orbits, if those were asked for.
  std::optional<std::size_t> orbit{};
};

/// A function of t, which is written as x.
struct Quotient {
  AlgebraPolynomial numerator;
  /// Absent if it is 1.
  std::optional<AlgebraPolynomial> denominator{};
};

/// A set of conjugate solutions. As t runs over the roots of `polynomial`, (x, y) runs over them,
/// each once. For roots, y is zero.
struct Orbit {
  /// In t, which is written as x. Irreducible over the coefficient field, and t itself for a single
  /// point. Over the rationals it has coprime integer coefficients; elsewhere it is monic.
  AlgebraPolynomial polynomial;
  Quotient x;
  Quotient y;
  std::size_t multiplicity = 1;
  bool at_infinity = false;
};

struct Solutions {
  /// Each distinct point once. In characteristic 0 the real ones come first, and each kind ascends
  /// by the decimals of x, then y, real part first; a finite point precedes an equal direction.
  std::vector<Solution> points{};
  /// By ascending degree. Empty unless they were asked for.
  std::vector<Orbit> orbits{};
  /// The gcd, unless that is a non-zero constant. Points that lie on it are left out.
  std::optional<AlgebraPolynomial> common_factor{};
  /// The root that the generator of a number field stood for.
  std::optional<Decimal> embedding{};
};

/// The isolated solutions of P = Q = 0. Throws InvalidInput unless the algebra is a field, for
/// digits outside [1, most_digits], for a box whose ends are reversed, and for options that do not
/// suit the field or each other: decimals, boxes and embeddings need characteristic 0, and `real`
/// a real generator.
///
/// Time: the resultant and a subresultant, plus n^2 operations in floating point for n solutions.
/// Orbits add the factors of the resultant.
[[nodiscard]] Solutions solve(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                              const SolveOptions& options = {}, const Control& control = {});

/// As solve(), for a polynomial in x. Throws InvalidInput if it is zero or holds y, and for
/// `projective`. Box::y is ignored.
[[nodiscard]] Solutions roots(const AlgebraPolynomial& p, const SolveOptions& options = {},
                              const Control& control = {});

/// What solve() and roots() would take on input in general position. They throw InvalidInput where
/// the operation would, and take time linear in the operands.
[[nodiscard]] Estimate estimate_solve(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                      const SolveOptions& options, const Control& control);
[[nodiscard]] Estimate estimate_roots(const AlgebraPolynomial& p, const SolveOptions& options,
                                      const Control& control);

}  // namespace truncres
