#pragma once

#include <cstdint>
#include <truncres/polynomial.hpp>
#include <vector>

namespace truncres {

/// The library's access to a polynomial's storage. One of the two lists of rows is empty.
struct PolynomialRows {
  static const std::vector<std::vector<std::uint64_t>>& words(const Polynomial& a) {
    return a.word_rows_;
  }
  static const std::vector<std::vector<mpq_class>>& numbers(const Polynomial& a) {
    return a.number_rows_;
  }

  /// Calls `visit` on the list that is in use.
  template <class Visit>
  static auto visit(const Polynomial& a, const Visit& visit) {
    return a.word_rows_.empty() ? visit(a.number_rows_) : visit(a.word_rows_);
  }
};

namespace detail {

/// Bytes that an mpq_class of so many bits takes, allocator's overhead included.
constexpr std::size_t number_bytes(std::size_t bits) { return 96 + bits / 8; }

}  // namespace detail
}  // namespace truncres
