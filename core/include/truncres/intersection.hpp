// How two curves meet: the multiplicity at one point, and subresultants. Exactness, threads and
// errors are as in operations.hpp. A Polynomial serves as an AlgebraPolynomial.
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
  /// What computed it, in static storage.
  std::string_view method;
};

/// The dimension of the local ring at the point modulo (P, Q): 0 unless both curves pass through
/// it, and infinite if they share a component there. Throws InvalidInput unless the algebra is a
/// field.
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
  std::string_view method;
};

/// S_j modulo x^k for the given j, or for each j below both degrees m and n in y. Its coefficient
/// of y^l is the minor of the rows y^(n-j-1) P, ..., P, y^(m-j-1) Q, ..., Q at the powers
/// y^(m+n-j-1), ..., y^(j+1) and y^l. Throws InvalidInput for an index that is out of range.
[[nodiscard]] Subresultants subresultants(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                          std::optional<std::size_t> index = {},
                                          const AlgebraExpansion& expansion = {},
                                          const Control& control = {});

/// What multiplicity() would take, or with a null `q`, milnor_number().
[[nodiscard]] Estimate estimate_multiplicity(const AlgebraPolynomial& p, const AlgebraPolynomial* q,
                                             const Point& point, const Control& control);

/// As estimate_by_trial. Estimate::terms is for one power of y.
[[nodiscard]] Estimate estimate_subresultants(const AlgebraPolynomial& p,
                                              const AlgebraPolynomial& q,
                                              std::optional<std::size_t> index,
                                              const AlgebraExpansion& expansion,
                                              std::chrono::nanoseconds effort,
                                              const Control& control);

}  // namespace truncres
