#include "plan/parameters/operands.hpp"

#include <algorithm>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "modular/driver.hpp"
#include "operations/dispatch.hpp"
#include "plan/parameters/family.hpp"
#include "poly/sparse/to_dense.hpp"

namespace truncres::detail {

template <class Scalars>
void OperandBuilder::add_to(Lists<Scalars>& lists, const typename Scalars::Element& number,
                            const Monomial& monomial, std::size_t i, std::size_t j) {
  quota_.work(8);
  lists.try_emplace(algebra_.has_generator() ? monomial[0] : 0, quota_)
      .first->second.push_back(
          {number, static_cast<std::uint32_t>(i), static_cast<std::uint32_t>(j)});
}

void OperandBuilder::add(const mpq_class& number, const Monomial& monomial, std::size_t i,
                         std::size_t j) {
  if (algebra_.field().is_word_size())
    return add_to(words_, number.get_num().get_ui(), monomial, i, j);
  add_to(numbers_, number, monomial, i, j);
}

void OperandBuilder::add(std::uint64_t number, const Monomial& monomial, std::size_t i,
                         std::size_t j) {
  if (algebra_.field().is_word_size()) return add_to(words_, number, monomial, i, j);
  add_to(numbers_, number, monomial, i, j);
}

AlgebraPolynomial OperandBuilder::take(std::ptrdiff_t degree, std::size_t column) {
  AlgebraPolynomial result(algebra_);
  const auto fill = [&](const auto& scalars, auto& lists) {
    for (const auto& [power, terms] : lists) {
      result.set_part(Monomial(algebra_.names(), power),
                      sparse::to_dense(scalars, terms).polynomial);
    }
    lists.clear();
  };
  const Field& field = algebra_.field();
  field.is_word_size() ? fill(sparse::WordScalars(field, quota_), words_)
                       : fill(sparse::GmpScalars(field, quota_), numbers_);
  if (result.degree_y() < degree) {
    quota_.take(degree * sparse::row_overhead +
                column * (field.is_word_size() ? sizeof(Word) : number_bytes(0)));
    result.add_term({1, Monomial(algebra_.names()), column, static_cast<std::size_t>(degree)});
  }
  return result;
}

AlgebraPolynomial without_parameters(const AlgebraPolynomial& a, sparse::Quota& quota) {
  const bool is_rational = a.algebra().field().is_rational();
  std::map<std::tuple<std::size_t, std::size_t, std::uint32_t>, mpz_class> sums;
  sparse::Reservation memory(quota);
  mpz_class denominator = 1;
  mpz_class magnitude;
  for_each_term(a, SIZE_MAX,
                [&](const auto& c, const Monomial& monomial, std::size_t i, std::size_t j) {
                  quota.work(16);
                  const auto [sum, is_new] =
                      sums.try_emplace({j, i, a.algebra().has_generator() ? monomial[0] : 0});
                  if (is_new) memory.add(number_bytes(256));
                  if constexpr (std::is_same_v<decltype(c), const mpq_class&>) {
                    if (!is_rational) return;
                    quota.work(sparse::limbs(c) * mpz_size(denominator.get_mpz_t()));
                    memory.add(sparse::limbs(c) * sizeof(Word));
                    mpz_tdiv_q(magnitude.get_mpz_t(), c.get_num_mpz_t(), c.get_den_mpz_t());
                    sum->second += abs(magnitude) + 1;
                    if (c.get_den() != 1) denominator = lcm(denominator, c.get_den());
                  }
                });
  OperandBuilder outline(a.algebra(), quota);
  for (const auto& [place, sum] : sums) {
    const auto [j, i, power] = place;
    if (!is_rational) {
      outline.add(1, {power}, i, j);
    } else if (denominator == 1) {
      outline.add(mpq_class(sum), {power}, i, j);
    } else {
      outline.add(sum + mpq_class(1, std::exchange(denominator, 1)), {power}, i, j);
    }
  }
  return outline.take();
}

// The resultant of f(x) and y is f, so the methods without parameters expand it, over any ring.
AlgebraPolynomial expanded(const AlgebraPolynomial& a, const Coordinates& at, std::size_t columns,
                           Context& context, sparse::Quota& quota) {
  const Algebra& algebra = a.algebra();
  const std::size_t entry_bytes = algebra.field().is_word_size() ? sizeof(Word) : number_bytes(0);
  // By the monomial in the parameters, and the power of y.
  std::map<std::pair<Monomial, std::size_t>, OperandBuilder> rows;
  sparse::Reservation keys(quota);
  for_each_term(a, SIZE_MAX,
                [&](const auto& c, const Monomial& monomial, std::size_t i, std::size_t j) {
                  std::pair key(monomial, j);
                  if (algebra.has_generator()) key.first[0] = 0;
                  const auto [row, is_new] = rows.try_emplace(std::move(key), algebra, quota);
                  if (is_new) keys.add(256 + sizeof(monomial[0]) * monomial.size());
                  row->second.add(c, monomial, i, 0);
                });

  const Algebra base = algebra.with_parameters(0);
  const AlgebraPolynomial y(base, {{1, Monomial(base.names()), 0, 1}});
  AlgebraPolynomial result(algebra);
  for (auto& [key, builder] : rows) {
    const AlgebraPolynomial row = builder.take();
    std::vector<AlgebraTerm> terms =
        row.degree_x() == 0
            ? row.terms()
            : compute_family(Operation::resultant, row, y, {columns, at}, context).terms;
    if (terms.empty()) continue;
    quota.take(algebra.degree() * ((terms.back().x_exponent + 1) * entry_bytes +
                                   (key.second + 4) * sparse::row_overhead));
    // From the top, so that a row is allocated once.
    for (; !terms.empty(); terms.pop_back()) {
      AlgebraTerm& term = terms.back();
      quota.work(32 + sparse::limbs(term.coefficient));
      if (entry_bytes > sizeof(Word)) quota.take(sparse::limbs(term.coefficient) * sizeof(Word));
      const Monomial power = std::exchange(term.monomial, key.first);
      std::ranges::copy(power, term.monomial.begin());
      term.y_exponent = key.second;
      result.add_term(term);
    }
  }
  if (result.degree_y() < a.degree_y()) {
    quota.take(columns * entry_bytes + a.degree_y() * sparse::row_overhead);
    result.add_term(
        {1, Monomial(algebra.names()), columns, static_cast<std::size_t>(a.degree_y())});
  }
  return result;
}

}  // namespace truncres::detail
