#include "text/coefficients.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "poly/sparse/counted_list.hpp"

namespace truncres::text {
namespace {

using Part = const std::pair<const Monomial, Polynomial>*;

/// Calls visit(exponent, the parts whose `degree` is at least that) for each exponent up to the
/// highest degree. Sorts `parts`, so that a short one costs nothing where only long ones reach.
template <class Degree, class Visit>
void sweep(std::span<Part> parts, Order order, Degree degree, Visit visit) {
  if (parts.empty()) return;
  std::ranges::sort(parts, [&](Part a, Part b) {
    return degree(a) != degree(b) ? degree(a) > degree(b) : a->first > b->first;
  });
  const std::ptrdiff_t highest = degree(parts.front());
  for (std::ptrdiff_t step = 0; step <= highest; ++step) {
    const std::ptrdiff_t exponent = order == Order::rising ? step : highest - step;
    const auto end =
        std::ranges::partition_point(parts, [&](Part part) { return degree(part) >= exponent; });
    visit(static_cast<std::size_t>(exponent), std::span(parts.begin(), end));
  }
}

}  // namespace

void for_each_coefficient(std::span<const AlgebraTerm> terms, Order order, VisitCoefficient visit) {
  const bool rising = order == Order::rising;
  while (!terms.empty()) {
    const auto place = [&](std::size_t step) {
      const AlgebraTerm& term = terms[rising ? step : terms.size() - 1 - step];
      return std::pair(term.x_exponent, term.y_exponent);
    };
    std::size_t count = 1;
    while (count < terms.size() && place(count) == place(0)) ++count;
    visit(rising ? terms.first(count) : terms.last(count));
    terms = rising ? terms.subspan(count) : terms.first(terms.size() - count);
  }
}

void for_each_coefficient(const AlgebraPolynomial& polynomial, Order order, Quota& quota,
                          VisitCoefficient visit) {
  const std::size_t term_bytes = sizeof(AlgebraTerm) + 4 * polynomial.algebra().names() + 128;
  const sparse::Reservation scratch(quota, polynomial.parts().size() * term_bytes);
  std::vector<Part> parts;
  for (const auto& part : polynomial.parts()) parts.push_back(&part);
  std::vector<Part> in_row;
  std::vector<AlgebraTerm> terms(parts.size());

  const auto visit_place = [&](std::size_t i, std::size_t j, std::span<Part> reaching) {
    auto end = terms.begin();
    for (const Part part : reaching) {
      end->coefficient = part->second.coefficient(i, j);
      quota.work(sparse::limbs(end->coefficient));
      if (end->coefficient == 0) continue;
      end->monomial = part->first;
      end->x_exponent = i;
      end++->y_exponent = j;
    }
    if (!std::ranges::is_sorted(terms.begin(), end, std::ranges::greater(),
                                &AlgebraTerm::monomial)) {
      std::ranges::sort(terms.begin(), end, std::ranges::greater(), &AlgebraTerm::monomial);
    }
    if (end != terms.begin()) visit({terms.begin(), end});
  };
  const auto visit_row = [&](std::size_t j, std::span<Part> reaching) {
    quota.work(reaching.size());
    in_row.assign(reaching.begin(), reaching.end());
    sweep(
        in_row, order, [j](Part part) { return part->second.row_degree(j); },
        [&](std::size_t i, std::span<Part> here) { visit_place(i, j, here); });
  };
  sweep(
      parts, order, [](Part part) { return part->second.degree_y(); }, visit_row);
}

}  // namespace truncres::text
