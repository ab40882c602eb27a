// Polynomials as lists of terms, the form in which text is expanded. A sum is a concatenation, so
// a list may hold zeros and like terms until combine() is called.
#pragma once

#include <algorithm>
#include <cstdint>

#include "base/metered_list.hpp"

namespace truncres::api {

template <class Ring>
struct Monomial {
  typename Ring::Element coefficient{};
  std::uint32_t x = 0;
  std::uint32_t y = 0;

  /// Orders monomials by y, then by x.
  [[nodiscard]] std::uint64_t place() const { return std::uint64_t{y} << 32 | x; }

  friend std::size_t heap_bytes(const Monomial& term) { return api::heap_bytes(term.coefficient); }
};

template <class Ring>
using Terms = MeteredList<Monomial<Ring>>;

template <class Ring>
void multiply(const Ring& ring, Monomial<Ring>& term, const Monomial<Ring>& factor) {
  term.x = ring.meter().checked_degree(term.x + factor.x);
  term.y = ring.meter().checked_degree(term.y + factor.y);
  if (factor.coefficient != 1) ring.multiply(term.coefficient, factor.coefficient);
}

template <class Ring>
void multiply(const Ring& ring, Terms<Ring>& terms, const Monomial<Ring>& factor) {
  for (Monomial<Ring>& term : terms) {
    ring.meter().work();
    terms.expect_growth(heap_bytes(factor));
    multiply(ring, term, factor);
  }
  terms.truncate(terms.size());
}

/// Sorts by place, adds like terms and drops zeros.
template <class Ring>
void combine(const Ring& ring, Terms<Ring>& terms) {
  const auto precedes = [&ring](const Monomial<Ring>& a, const Monomial<Ring>& b) {
    ring.meter().work();
    return a.place() < b.place();
  };
  if (!std::is_sorted(terms.begin(), terms.end(), precedes)) {
    std::sort(terms.begin(), terms.end(), precedes);
  }
  auto kept = terms.begin();
  for (auto next = terms.begin(); next != terms.end();) {
    Monomial<Ring>& sum = *next;
    while (++next != terms.end() && !precedes(sum, *next)) {
      ring.add(sum.coefficient, next->coefficient);
    }
    if (sum.coefficient != 0) *kept++ = std::move(sum);
  }
  terms.truncate(kept - terms.begin());
}

}  // namespace truncres::api
