#pragma once

#include <cstddef>
#include <truncres/polynomial.hpp>
#include <utility>
#include <vector>

#include "expand/terms.hpp"

namespace truncres::api {

/// A polynomial that has been read, with the memory that it holds.
struct Operand {
  Polynomial polynomial;
  std::size_t bytes = 0;

  /// Charges `more` bytes, for as long as the meter lasts.
  void charge(Meter& meter, std::size_t more) {
    meter.take(more);
    bytes += more;
  }
};

/// What a Polynomial takes for a row beside its entries, with room for its list of rows to double.
inline constexpr std::size_t row_overhead = 2 * sizeof(std::vector<int>) + block_overhead;

/// The sum of `terms`, in any order. Linear in their number and in the size of the dense rows,
/// which is charged as a whole before any is made.
template <class Ring>
Operand to_operand(const Ring& ring, const Terms<Ring>& terms) {
  using Element = typename Ring::Element;
  Meter& meter = ring.meter();
  std::size_t height = 0;
  std::size_t digit_bytes = 0;
  for (const Monomial<Ring>& term : terms) {
    meter.work();
    if (term.coefficient != 0) height = std::max<std::size_t>(height, term.y + 1);
    digit_bytes += heap_bytes(term);
  }
  Operand operand{Polynomial(ring.field())};
  operand.charge(meter, height * row_overhead);
  Reservation scratch(meter, height * row_overhead);

  std::vector<std::uint32_t> lengths(height);
  for (const Monomial<Ring>& term : terms) {
    meter.work();
    if (term.coefficient != 0) lengths[term.y] = std::max(lengths[term.y], term.x + 1);
  }
  const auto entry_bytes = static_cast<double>(sizeof(Element) + heap_bytes(Element{}));
  double dense_bytes = static_cast<double>(digit_bytes);
  std::uint32_t longest = 0;
  for (const std::uint32_t length : lengths) {
    dense_bytes += length * entry_bytes;
    longest = std::max(longest, length);
  }
  operand.charge(meter, saturate(dense_bytes));
  // A row of long numbers exists twice while it is stored.
  scratch.add(saturate(longest * entry_bytes) + digit_bytes);

  std::vector<std::vector<Element>> rows(height);
  for (const Monomial<Ring>& term : terms) {
    meter.work();
    if (term.coefficient == 0) continue;
    std::vector<Element>& row = rows[term.y];
    row.reserve(lengths[term.y]);
    for (; row.size() < lengths[term.y]; meter.work()) row.emplace_back();
    ring.add(row[term.x], term.coefficient);
  }
  for (; !rows.empty(); rows.pop_back()) {
    meter.work(rows.back().size() + 1);
    ring.store(operand.polynomial, rows.size() - 1, std::move(rows.back()));
  }
  return operand;
}

}  // namespace truncres::api
