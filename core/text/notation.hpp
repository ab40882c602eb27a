// Numbers and polynomials as text that computer algebra systems, and our own parser, read back.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <truncres/polynomial.hpp>

#include "sparse/counted_list.hpp"
#include "text/lexical/scanning.hpp"

namespace truncres::text {

/// At least the length of "n" or "n/d".
[[nodiscard]] std::size_t decimal_length(const mpq_class& number);

void append_number(std::string& out, const mpq_class& number);

/// "x", or "(x - 2)" for an expansion at 2.
[[nodiscard]] std::string shifted(std::string_view name, const mpq_class& at);

/// Appends a sum to a string, term by term: -x^2*y + 3/4*x - 1.
class SumWriter {
 public:
  SumWriter(std::string& out, std::string_view x, std::string_view y)
      : out_(out), start_(out.size()), x_(x), y_(y) {}

  /// At most what a term takes beside its coefficient.
  [[nodiscard]] static std::size_t term_overhead(std::string_view x, std::string_view y) {
    return x.size() + y.size() + 32;
  }

  /// Ignores a zero.
  void add(const mpq_class& coefficient, std::size_t x_exponent, std::size_t y_exponent = 0);

  /// Ends the sum with O(x^order).
  void finish_truncated(std::size_t order);
  /// Ends the sum, as "0" if it has no term.
  void finish();

 private:
  void append_power(std::string_view name, std::size_t exponent);

  std::string& out_;
  std::size_t start_;
  std::string_view x_;
  std::string_view y_;
};

/// Calls visit(coefficient, x_exponent, y_exponent) for each non-zero term, from the highest power
/// of y down and within it from the highest of x.
template <class Visit>
void for_each_term(const Polynomial& polynomial, Quota& quota, Visit visit) {
  for (std::ptrdiff_t j = polynomial.degree_y(); j >= 0; --j, quota.work()) {
    for (std::ptrdiff_t i = polynomial.row_degree(j); i >= 0; --i) {
      const mpq_class coefficient = polynomial.coefficient(i, j);
      quota.work(sparse::limbs(coefficient));
      if (coefficient != 0) visit(coefficient, i, j);
    }
  }
}

void append_polynomial(std::string& out, const Polynomial& polynomial, std::string_view x,
                       std::string_view y, Quota& quota);

}  // namespace truncres::text
