#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <truncres/field.hpp>
#include <vector>

namespace truncres {

/// coefficient * x^x_exponent * y^y_exponent
struct Term {
  mpq_class coefficient;
  std::size_t x_exponent = 0;
  std::size_t y_exponent = 0;
};

/// A polynomial in x and y over a field. Row j is the coefficient of y^j, stored densely up to its
/// own degree in x: 8 bytes an entry over a word-size field, about 100 plus the digits otherwise.
/// Every member that takes a coefficient reduces it as Field::reduce does, and throws as it does.
/// Exponents must be below 2^32, or InvalidInput is thrown.
class Polynomial {
 public:
  /// The sum of `terms`, so zero by default.
  explicit Polynomial(Field field, std::initializer_list<Term> terms = {});

  /// Adds a term, in amortised constant time plus the zeros that it makes room for.
  void add_term(const mpq_class& coefficient, std::size_t x_exponent, std::size_t y_exponent);

  /// Replaces the coefficient of y^y_exponent; entry i goes with x^i.
  void set_row(std::size_t y_exponent, std::vector<mpq_class> coefficients);

  /// As set_row, from machine words. A word-size field adopts the vector without a copy.
  void set_word_row(std::size_t y_exponent, std::vector<std::uint64_t> coefficients);

  [[nodiscard]] const Field& field() const noexcept { return field_; }
  [[nodiscard]] mpq_class coefficient(std::size_t x_exponent, std::size_t y_exponent) const;

  /// The degree in y; -1 for zero.
  [[nodiscard]] std::ptrdiff_t degree_y() const noexcept;
  /// The degree in x of the coefficient of y^y_exponent; -1 if that is zero.
  [[nodiscard]] std::ptrdiff_t row_degree(std::size_t y_exponent) const noexcept;
  /// The degree in x; -1 for zero. Linear in the degree in y.
  [[nodiscard]] std::ptrdiff_t degree_x() const noexcept;
  /// The number of non-zero terms. Linear in the size.
  [[nodiscard]] std::size_t term_count() const noexcept;

  friend bool operator==(const Polynomial&, const Polynomial&) = default;

 private:
  friend struct PolynomialRows;

  Field field_;
  // The field decides which of the two is in use. Neither a row nor a list ends in a zero.
  std::vector<std::vector<std::uint64_t>> word_rows_;
  std::vector<std::vector<mpq_class>> number_rows_;
};

}  // namespace truncres
