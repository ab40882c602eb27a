#pragma once

#include <cstddef>
#include <vector>

#include "output/result.hpp"

namespace truncres::api {

/// Adds up the size of a result's polynomials, in time linear in them.
class SizeCounter {
 public:
  explicit SizeCounter(const Writing& writing)
      : writing_(writing), notation_(writing.input.names, {}) {}

  void add(const std::vector<AlgebraTerm>& terms);
  void add(const AlgebraPolynomial& polynomial);

  /// Allows for the powers of x and y, if JSON is to hold the polynomials so far as text.
  void count_as_text() { size.digits += size.terms * notation_.overhead(); }

  /// At least the length of an element's text.
  [[nodiscard]] std::size_t length(const Coordinates& element) const;

  ResultSize size;

 private:
  void count(text::Coefficient coefficient);

  const Writing& writing_;
  text::Notation notation_;
  std::size_t row_ = 0;
  std::size_t width_ = 0;
};

}  // namespace truncres::api
