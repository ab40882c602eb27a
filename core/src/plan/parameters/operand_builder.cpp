#include "plan/parameters/operand_builder.hpp"

#include <algorithm>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "poly/polynomial_rows.hpp"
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

}  // namespace truncres::detail
