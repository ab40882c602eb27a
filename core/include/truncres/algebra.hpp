// Coefficients that are more than numbers: elements of an extension field, and polynomials in
// parameters. algebra_operations.hpp computes with them.
#pragma once

#include <gmpxx.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <truncres/control.hpp>
#include <truncres/error.hpp>
#include <truncres/polynomial.hpp>
#include <utility>
#include <vector>

namespace truncres {

/// A polynomial in the generator, lowest coefficient first. Zero may be empty.
using Coordinates = std::vector<mpq_class>;

/// The polynomial that was to define an extension has a proper factor.
class Reducible : public InvalidInput {
 public:
  explicit Reducible(Coordinates factor)
      : InvalidInput("the polynomial of an extension must be irreducible"),
        factor_(std::make_shared<const Coordinates>(std::move(factor))) {}
  [[nodiscard]] const Coordinates& factor() const noexcept { return *factor_; }

 private:
  std::shared_ptr<const Coordinates> factor_;
};

/// A ring of coefficients: a Field, perhaps extended by a generator, perhaps with parameters.
/// Immutable, cheap to copy and safe to share between threads.
class Algebra {
 public:
  static constexpr std::size_t most_parameters = 256;
  /// The highest degree of an extension of a prime field, and of the rationals.
  static constexpr std::size_t most_finite_degree = 1024;
  static constexpr std::size_t most_rational_degree = 128;

  /// The field itself.
  Algebra(Field field) : field_(std::move(field)) {}

  /// The field with a root of `polynomial`, which need not be monic. Throws Reducible, or
  /// InvalidInput for a constant, a degree over the limit or Z/n. The test of irreducibility cannot
  /// be interrupted, so DeadlineExceeded is thrown at once if it may outlast the deadline.
  [[nodiscard]] static Algebra extension(Field field, Coordinates polynomial,
                                         const Control& control = {});

  /// About the longest that extension() takes on one core. Linear in the polynomial.
  [[nodiscard]] static std::chrono::duration<double> time_to_extend(const Field& field,
                                                                    const Coordinates& polynomial);

  /// The same with `count` parameters. Throws InvalidInput for more than most_parameters.
  [[nodiscard]] Algebra with_parameters(std::size_t count) const;

  [[nodiscard]] const Field& field() const noexcept { return field_; }
  [[nodiscard]] bool has_generator() const noexcept { return minimal_polynomial_ != nullptr; }
  /// Of the generator: monic, and reduced as by Field::reduce. Empty without one.
  [[nodiscard]] std::span<const mpq_class> minimal_polynomial() const noexcept;
  /// Of the extension; 1 without one.
  [[nodiscard]] std::size_t degree() const noexcept;
  [[nodiscard]] std::size_t parameters() const noexcept { return parameters_; }
  /// The length of a Monomial.
  [[nodiscard]] std::size_t names() const noexcept {
    return parameters_ + (has_generator() ? 1 : 0);
  }

  friend bool operator==(const Algebra& a, const Algebra& b);

 private:
  Field field_;
  std::shared_ptr<const Coordinates> minimal_polynomial_;
  std::size_t parameters_ = 0;
};

/// A monic irreducible polynomial over a prime field, with few and small coefficients. Throws
/// InvalidInput for another field or a degree that no extension may have. About `degree` candidates
/// are tested, and `control` is obeyed between them.
[[nodiscard]] Coordinates irreducible_polynomial(const Field& field, std::size_t degree,
                                                 const Control& control = {});

/// The exponent of the generator, if there is one, and then those of the parameters.
using Monomial = std::vector<std::uint32_t>;

/// coefficient * monomial * x^x_exponent * y^y_exponent
struct AlgebraTerm {
  mpq_class coefficient;
  Monomial monomial{};
  std::size_t x_exponent = 0;
  std::size_t y_exponent = 0;

  friend bool operator==(const AlgebraTerm&, const AlgebraTerm&) = default;
};

/// A polynomial in x and y over an algebra: a sum of monomials, each times a Polynomial over the
/// field. Members that take a monomial throw InvalidInput unless it has an exponent for each name,
/// and that of the generator is below the degree of the extension.
class AlgebraPolynomial {
 public:
  /// Over its own field.
  AlgebraPolynomial(Polynomial polynomial);

  /// The sum of `terms`, so zero by default.
  explicit AlgebraPolynomial(Algebra algebra, const std::vector<AlgebraTerm>& terms = {});

  /// As Polynomial::add_term, after a search among the monomials.
  void add_term(const AlgebraTerm& term);

  /// Replaces what goes with a monomial. Throws InvalidInput if it lies over another field.
  void set_part(const Monomial& monomial, Polynomial part);

  /// Removes what goes with a monomial, and returns it without a copy.
  [[nodiscard]] Polynomial take_part(const Monomial& monomial);

  [[nodiscard]] const Algebra& algebra() const noexcept { return algebra_; }
  /// None of them is zero.
  [[nodiscard]] const std::map<Monomial, Polynomial>& parts() const noexcept { return parts_; }

  /// Each is -1 for zero. Linear in the number of parts, and for x in their degrees in y.
  [[nodiscard]] std::ptrdiff_t degree_y() const noexcept;
  [[nodiscard]] std::ptrdiff_t degree_x() const noexcept;

  /// The non-zero terms, by rising power of y, then of x, then by falling monomial.
  [[nodiscard]] std::vector<AlgebraTerm> terms() const;

  friend bool operator==(const AlgebraPolynomial&, const AlgebraPolynomial&) = default;

 private:
  Algebra algebra_;
  std::map<Monomial, Polynomial> parts_;
};

}  // namespace truncres
