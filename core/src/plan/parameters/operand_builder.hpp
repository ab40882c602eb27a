#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <truncres/algebra.hpp>
#include <tuple>
#include <type_traits>

#include "poly/sparse/scalars.hpp"
#include "poly/sparse/terms.hpp"

namespace truncres::detail {

/// Gathers an operand over an algebra without its parameters. Its memory is charged to the quota
/// for as long as that lasts.
class OperandBuilder {
 public:
  OperandBuilder(const Algebra& algebra, sparse::Quota& quota)
      : algebra_(algebra.with_parameters(0)), quota_(quota) {}

  /// Only the generator of `monomial` counts, and i is below 2^32 - 1. The number is as a
  /// Polynomial over the field stores it.
  template <class Number>
  void add(const Number& number, const Monomial& monomial, std::size_t i, std::size_t j) {
    quota_.work(8);
    auto& lists = std::get < std::is_integral_v<Number> ? 0 : 1 > (std::tie(words_, numbers_));
    lists.try_emplace(algebra_.has_generator() ? monomial[0] : 0, quota_)
        .first->second.push_back(
            {number, static_cast<std::uint32_t>(i), static_cast<std::uint32_t>(j)});
  }

  /// The sum. If its degree in y is lower than `degree`, x^column y^degree is added.
  [[nodiscard]] AlgebraPolynomial take(std::ptrdiff_t degree = -1, std::size_t column = 0);

 private:
  template <class Scalars>
  using Lists = std::map<std::uint32_t, sparse::Terms<Scalars>>;

  Algebra algebra_;
  sparse::Quota& quota_;
  /// By the power of the generator. The field decides which of the two is in use.
  Lists<sparse::WordScalars> words_;
  Lists<sparse::GmpScalars> numbers_;
};

}  // namespace truncres::detail
