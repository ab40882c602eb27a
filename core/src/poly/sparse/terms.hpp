// Polynomials as lists of terms, over WordScalars, GmpScalars or their Named kinds. A sum is a
// concatenation, so a list may hold zeros and like terms. After combine() it holds neither, and is
// called combined.
#pragma once

#include <algorithm>
#include <cstdint>

#include "poly/sparse/counted_list.hpp"
#include "poly/sparse/names.hpp"

namespace truncres::sparse {

template <class Scalars>
struct SparseTerm {
  typename Scalars::Element coefficient{};
  std::uint32_t x = 0;
  std::uint32_t y = 0;
  [[no_unique_address]] typename Scalars::Names names{};

  /// Orders terms by y, then by x. The names decide between equal places.
  [[nodiscard]] std::uint64_t place() const { return std::uint64_t{y} << 32 | x; }
  [[nodiscard]] bool is_number() const { return place() == 0 && names.is_one(); }

  friend std::size_t heap_bytes(const SparseTerm& term) {
    return sparse::heap_bytes(term.coefficient) + term.names.heap_bytes();
  }
};

template <class Scalars>
using Terms = CountedList<SparseTerm<Scalars>>;

template <class Scalars>
void multiply(const Scalars& scalars, SparseTerm<Scalars>& term,
              const SparseTerm<Scalars>& factor) {
  term.x = scalars.quota().checked_degree(term.x + factor.x);
  term.y = scalars.quota().checked_degree(term.y + factor.y);
  if constexpr (has_names<Scalars>) scalars.multiply_names(term.names, factor.names);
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

template <class Scalars>
void negate(const Scalars& scalars, Terms<Scalars>& terms) {
  for (SparseTerm<Scalars>& term : terms) scalars.negate(term.coefficient);
}

/// Combined if `terms` is.
template <class Scalars>
Terms<Scalars> derivative_in_y(const Scalars& scalars, const Terms<Scalars>& terms) {
  Terms<Scalars> derivative(scalars.quota());
  for (SparseTerm<Scalars> term : terms) {
    typename Scalars::Element exponent{};
    scalars.assign(exponent, term.y--);
    scalars.multiply(term.coefficient, exponent);
    if (term.coefficient != 0) derivative.push_back(term);
  }
  return derivative;
}

/// Sorts, adds like terms and drops zeros, in time n log n.
template <class Scalars>
void combine(const Scalars& scalars, Terms<Scalars>& terms) {
  const auto precedes = [&scalars](const SparseTerm<Scalars>& a, const SparseTerm<Scalars>& b) {
    scalars.quota().work();
    return a.place() != b.place() ? a.place() < b.place() : a.names < b.names;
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
    if (sum.coefficient != 0) std::swap(*kept++, sum);
  }
  terms.truncate(kept - terms.begin());
}

/// Drops the terms from x^columns on, and combines the others.
template <class Scalars>
void cut(const Scalars& scalars, Terms<Scalars>& terms, std::size_t columns) {
  for (SparseTerm<Scalars>& term : terms) {
    if (term.x >= columns) term.coefficient = 0;
  }
  combine(scalars, terms);
}

/// Multiplies by the least positive integer that leaves no fraction, and returns that.
template <class Scalars>
mpz_class clear_denominators(const Scalars& scalars, Terms<Scalars>& terms) {
  mpz_class denominator = 1;
  if constexpr (!std::is_integral_v<typename Scalars::Element>) {
    for (const SparseTerm<Scalars>& term : terms) {
      scalars.quota().work(limbs(term.coefficient) * mpz_size(denominator.get_mpz_t()));
      if (term.coefficient.get_den() != 1)
        denominator = lcm(denominator, term.coefficient.get_den());
    }
    if (denominator != 1) multiply(scalars, terms, {denominator});
  }
  return denominator;
}

/// Whether it is free of x, y and parameters. The last term decides that for a combined list.
template <class Scalars>
bool is_constant(const Scalars& scalars, const SparseTerm<Scalars>& term) {
  if constexpr (has_names<Scalars>) {
    if (scalars.holds_parameter(term.names)) return false;
  }
  return term.place() == 0;
}

template <class Scalars>
bool is_reduced(const Scalars& scalars, const SparseTerm<Scalars>& term) {
  if constexpr (has_names<Scalars>) {
    if (scalars.has_generator()) return scalars.packing().get(term.names, 0) < scalars.degree();
  }
  return true;
}

/// Reduces a combined list modulo the minimal polynomial, if there is one.
template <class Scalars>
void reduce(const Scalars& scalars, Terms<Scalars>& terms) {
  if constexpr (has_names<Scalars>) scalars.reduce(terms);
}

}  // namespace truncres::sparse
