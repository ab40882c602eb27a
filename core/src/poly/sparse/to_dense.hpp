#pragma once

#include <cstddef>
#include <truncres/polynomial.hpp>
#include <utility>
#include <vector>

#include "poly/sparse/terms.hpp"

namespace truncres::sparse {

/// A polynomial with the count of the bytes that it holds.
struct CountedPolynomial {
  Polynomial polynomial;
  std::size_t bytes = 0;

  /// Charges `more` bytes, for as long as the quota lasts.
  void charge(Quota& quota, std::size_t more) {
    quota.take(more);
    bytes += more;
  }
};

/// What a Polynomial takes for a row beside its entries, with room for its list of rows to double.
inline constexpr std::size_t row_overhead = 2 * sizeof(std::vector<int>) + block_overhead;

/// The sum of `terms`, in any order and without their names. Linear in their number and in the size
/// of the dense rows, which is charged as a whole before any is made.
template <class Scalars, class List>
CountedPolynomial to_dense(const Scalars& scalars, const List& terms) {
  using Element = typename Scalars::Element;
  Quota& quota = scalars.quota();
  std::size_t height = 0;
  std::size_t digit_bytes = 0;
  for (const SparseTerm<Scalars>& term : terms) {
    quota.work();
    if (term.coefficient != 0) height = std::max<std::size_t>(height, term.y + 1);
    digit_bytes += heap_bytes(term.coefficient);
  }
  CountedPolynomial operand{Polynomial(scalars.field())};
  operand.charge(quota, height * row_overhead);
  Reservation scratch(quota, height * row_overhead);

  std::vector<std::uint32_t> lengths(height);
  for (const SparseTerm<Scalars>& term : terms) {
    quota.work();
    if (term.coefficient != 0) lengths[term.y] = std::max(lengths[term.y], term.x + 1);
  }
  const auto entry_bytes = static_cast<double>(sizeof(Element) + heap_bytes(Element{}));
  double dense_bytes = static_cast<double>(digit_bytes);
  std::uint32_t longest = 0;
  for (const std::uint32_t length : lengths) {
    dense_bytes += length * entry_bytes;
    longest = std::max(longest, length);
  }
  operand.charge(quota, saturate(dense_bytes));
  // A row of long numbers exists twice while it is stored.
  scratch.add(saturate(longest * entry_bytes) + digit_bytes);

  std::vector<std::vector<Element>> rows(height);
  for (const SparseTerm<Scalars>& term : terms) {
    quota.work();
    if (term.coefficient == 0) continue;
    std::vector<Element>& row = rows[term.y];
    row.reserve(lengths[term.y]);
    for (; row.size() < lengths[term.y]; quota.work()) row.emplace_back();
    scalars.add(row[term.x], term.coefficient);
  }
  for (; !rows.empty(); rows.pop_back()) {
    quota.work(rows.back().size() + 1);
    scalars.store(operand.polynomial, rows.size() - 1, std::move(rows.back()));
  }
  return operand;
}

}  // namespace truncres::sparse
