#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <truncres/algebra.hpp>

#include "poly/sparse/scalars.hpp"
#include "poly/sparse/terms.hpp"

namespace truncres::detail {

/// Gathers an operand over an algebra without its parameters. Its memory is charged to the quota
/// for as long as that lasts.
class OperandBuilder {
 public:
  OperandBuilder(const Algebra& algebra, sparse::Quota& quota)
      : algebra_(algebra.with_parameters(0)), quota_(quota) {}

  /// Only the generator of `monomial` counts. The number is reduced, and i is below 2^32 - 1.
  void add(const mpq_class& number, const Monomial& monomial, std::size_t i, std::size_t j);
  void add(std::uint64_t number, const Monomial& monomial, std::size_t i, std::size_t j);

  /// The sum. If its degree in y is lower than `degree`, x^column y^degree is added.
  [[nodiscard]] AlgebraPolynomial take(std::ptrdiff_t degree = -1, std::size_t column = 0);

 private:
  template <class Scalars>
  using Lists = std::map<std::uint32_t, sparse::Terms<Scalars>>;

  template <class Scalars>
  void add_to(Lists<Scalars>& lists, const typename Scalars::Element& number,
              const Monomial& monomial, std::size_t i, std::size_t j);

  Algebra algebra_;
  sparse::Quota& quota_;
  /// By the power of the generator. The field decides which of the two is in use.
  Lists<sparse::WordScalars> words_;
  Lists<sparse::GmpScalars> numbers_;
};

}  // namespace truncres::detail
