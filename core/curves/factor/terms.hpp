// An AlgebraPolynomial as a list of terms in names that are all alike: y is name 0, x is name 1,
// and the parameters follow. Each function is linear in the polynomial.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <truncres/algebra.hpp>
#include <vector>

#include "poly/polynomial_rows.hpp"

namespace truncres::curves::factoring {

/// One for each name. Those of a term are followed by the exponent of the generator, or by 0.
using Exponents = std::vector<std::uint64_t>;

[[nodiscard]] inline std::size_t name_count(const Algebra& algebra) {
  return algebra.parameters() + 2;
}

/// Those of the term that has a part's monomial, and neither x nor y.
[[nodiscard]] Exponents exponents_of(const Algebra& algebra, const Monomial& monomial);

/// Calls visit(exponents, number), where the number is a word or an mpq_class, and is not zero. The
/// terms of each part come in falling order.
template <class Visit>
void for_each_term(const AlgebraPolynomial& a, const Visit& visit) {
  for (const auto& [monomial, part] : a.parts()) {
    Exponents exponents = exponents_of(a.algebra(), monomial);
    PolynomialRows::visit(part, [&](const auto& rows) {
      for (exponents[0] = rows.size(); exponents[0]-- > 0;) {
        const auto& row = rows[exponents[0]];
        for (exponents[1] = row.size(); exponents[1]-- > 0;) {
          if (row[exponents[1]] != 0) visit(std::as_const(exponents), row[exponents[1]]);
        }
      }
    });
  }
}

/// Makes a polynomial of terms with distinct exponents.
class TermCollector {
 public:
  explicit TermCollector(Algebra algebra) : algebra_(std::move(algebra)) {}

  void add(const Exponents& exponents, std::uint64_t number);
  void add(const Exponents& exponents, mpq_class number);
  [[nodiscard]] AlgebraPolynomial finish() &&;

 private:
  struct Part {
    std::vector<std::vector<std::uint64_t>> words;
    std::vector<std::vector<mpq_class>> numbers;
  };

  Part& part_of(const Exponents& exponents);

  Algebra algebra_;
  Monomial monomial_ = Monomial(algebra_.names());
  std::map<Monomial, Part> parts_;
};

struct Degrees {
  /// All are 0 for zero.
  Exponents in_name;
  std::size_t total = 0;
  std::size_t in_generator = 0;
  std::size_t terms = 0;

  /// The names of positive degree.
  [[nodiscard]] std::vector<std::size_t> occurring() const;
};

[[nodiscard]] Degrees degrees_of(const AlgebraPolynomial& a);

/// Of the largest monomial that divides the polynomial.
[[nodiscard]] Exponents lowest_exponents(const AlgebraPolynomial& a);

/// That of the first term, as an element of the field. It has no trailing zeros.
[[nodiscard]] Coordinates first_coefficient(const AlgebraPolynomial& a);

[[nodiscard]] AlgebraPolynomial constant(const Algebra& algebra, const Coordinates& element);
[[nodiscard]] AlgebraPolynomial derivative_in(const AlgebraPolynomial& a, std::size_t name);

/// The same terms over another algebra, which has as many parameters and room for the generator.
[[nodiscard]] AlgebraPolynomial carried_to(const Algebra& algebra, const AlgebraPolynomial& a);

/// Over another algebra with the same generator, with name to[i] for name from[i]. No others occur.
[[nodiscard]] AlgebraPolynomial renamed(const Algebra& algebra, const AlgebraPolynomial& a,
                                        const std::vector<std::size_t>& from,
                                        const std::vector<std::size_t>& to);

/// From the coordinates of a coefficient for each monomial up to these degrees, in rising order.
[[nodiscard]] AlgebraPolynomial from_box(const Algebra& algebra, const Exponents& degrees,
                                         std::vector<mpq_class> numbers);

}  // namespace truncres::curves::factoring
