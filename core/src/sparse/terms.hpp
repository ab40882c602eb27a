// Polynomials as lists of terms, over WordScalars or GmpScalars. A sum is a concatenation, so a
// list may hold zeros and like terms. After combine() it holds neither, and is called combined.
#pragma once

#include <algorithm>
#include <cstdint>

#include "sparse/counted_list.hpp"

namespace truncres::sparse {

template <class Scalars>
struct SparseTerm {
  typename Scalars::Element coefficient{};
  std::uint32_t x = 0;
  std::uint32_t y = 0;

  /// Orders terms by y, then by x.
  [[nodiscard]] std::uint64_t place() const { return std::uint64_t{y} << 32 | x; }

  friend std::size_t heap_bytes(const SparseTerm& term) {
    return sparse::heap_bytes(term.coefficient);
  }
};

template <class Scalars>
using Terms = CountedList<SparseTerm<Scalars>>;

template <class Scalars>
void multiply(const Scalars& scalars, SparseTerm<Scalars>& term,
              const SparseTerm<Scalars>& factor) {
  term.x = scalars.quota().checked_degree(term.x + factor.x);
  term.y = scalars.quota().checked_degree(term.y + factor.y);
  if (factor.coefficient != 1) scalars.multiply(term.coefficient, factor.coefficient);
}

template <class Scalars>
void multiply(const Scalars& scalars, Terms<Scalars>& terms, const SparseTerm<Scalars>& factor) {
  for (SparseTerm<Scalars>& term : terms) {
    scalars.quota().work();
    terms.expect_growth(heap_bytes(factor));
    multiply(scalars, term, factor);
  }
  terms.truncate(terms.size());
}

/// Sorts by place, adds like terms and drops zeros, in time n log n.
template <class Scalars>
void combine(const Scalars& scalars, Terms<Scalars>& terms) {
  const auto precedes = [&scalars](const SparseTerm<Scalars>& a, const SparseTerm<Scalars>& b) {
    scalars.quota().work();
    return a.place() < b.place();
  };
  if (!std::is_sorted(terms.begin(), terms.end(), precedes)) {
    std::sort(terms.begin(), terms.end(), precedes);
  }
  auto kept = terms.begin();
  for (auto next = terms.begin(); next != terms.end();) {
    SparseTerm<Scalars>& sum = *next;
    while (++next != terms.end() && !precedes(sum, *next)) {
      scalars.add(sum.coefficient, next->coefficient);
    }
    if (sum.coefficient != 0) *kept++ = std::move(sum);
  }
  terms.truncate(kept - terms.begin());
}

}  // namespace truncres::sparse
