#include "plan/parameters/operand_builder.hpp"

#include "poly/polynomial_rows.hpp"
#include "poly/sparse/to_dense.hpp"

namespace truncres::detail {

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
