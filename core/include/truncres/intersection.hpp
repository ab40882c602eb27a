// How two curves meet: the multiplicity at one point, and subresultants. Exactness, threads and
// errors are as in operations.hpp, and so are the units of cost. A Polynomial serves as an
// AlgebraPolynomial.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string_view>
#include <truncres/algebra_operations.hpp>
#include <vector>

namespace truncres {

/// A point of the plane; the origin by default.
struct Point {
  Coordinates x{};
  Coordinates y{};
};

struct Multiplicity {
  /// Nothing if it is infinite.
  std::optional<std::size_t> value;
  /// What computed it, in static storage: "bounds" for the Newton polygons at the point, "euclid"
  /// for a common factor, and else "moroz-schost".
  std::string_view method;
};

/// The dimension of the local ring at the point modulo (P, Q): 0 unless both curves pass through
/// it, and infinite if they share a component there. Throws InvalidInput unless the algebra is a
/// field.
///
/// Time: the size of the operands, if their lowest forms at the point are coprime or a component is
/// shared. Otherwise add t times the lesser of d and s t, where s is the order of a curve on the
/// vertical line, and x^t the least power in the local ideal; both are at most the multiplicity. In
/// a field of a few elements, a shared component can cost d times Bezout's bound. Over the
/// rationals and number fields the answer is proven, by as many primes as a coefficient at the
/// point has words in the first two cases, and otherwise up to twice min(d, multiplicity) times as
/// many.
[[nodiscard]] Multiplicity multiplicity(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                        const Point& point = {}, const Control& control = {});

/// The multiplicity of the two partial derivatives of P.
[[nodiscard]] Multiplicity milnor_number(const AlgebraPolynomial& p, const Point& point = {},
                                         const Control& control = {});

struct Subresultant {
  std::size_t index = 0;
  /// In the order of AlgebraPolynomial::terms.
  std::vector<AlgebraTerm> terms;
};

struct Subresultants {
  /// Lowest index first.
  std::vector<Subresultant> list;
  /// Whether a degree bound proves that no later term exists.
  bool exact = false;
  /// As in SparseSeries, or "euclid" for a remainder sequence on series.
  std::string_view method;
};

/// S_j modulo x^k for the given j, or for each j below both degrees m and n in y. Its coefficient
/// of y^l is the minor of the rows y^(n-j-1) P, ..., P, y^(m-j-1) Q, ..., Q at the powers
/// y^(m+n-j-1), ..., y^(j+1) and y^l. Throws InvalidInput for an index that is out of range.
///
/// Time: (d + j^3) j k for one index, singular operands and a zero resultant included, and d^2 k
/// for any number of them. There k is at most the degree of the result, and grows by up to d times
/// the valuation of a leading coefficient in the chain. Memory: d k, j^2 k and the result.
[[nodiscard]] Subresultants subresultants(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                          std::optional<std::size_t> index = {},
                                          const AlgebraExpansion& expansion = {},
                                          const Control& control = {});

/// What multiplicity() would take, or with a null `q`, milnor_number(). The cost follows the
/// answer, so one past a few dozen can need more, and then Control::allow_memory hears of it.
[[nodiscard]] Estimate estimate_multiplicity(const AlgebraPolynomial& p, const AlgebraPolynomial* q,
                                             const Point& point, const Control& control);

/// As estimate_by_trial. Estimate::terms is for one power of y.
[[nodiscard]] Estimate estimate_subresultants(
    const AlgebraPolynomial& p, const AlgebraPolynomial& q, std::optional<std::size_t> index,
    const AlgebraExpansion& expansion, std::chrono::nanoseconds effort, const Control& control);

}  // namespace truncres
