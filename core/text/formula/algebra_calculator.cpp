#include "text/formula/algebra_calculator.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <vector>

#include "poly/sparse/named.hpp"
#include "text/formula/lazy_calculator.hpp"

namespace truncres::text {
namespace {

/// What a map takes for a part, beside its rows and the exponents of its monomial.
constexpr std::size_t part_overhead = 256;

template <class Scalars>
class AlgebraCalculator final : public LazyCalculator<Scalars> {
 public:
  // The sum of two checked exponents fits in 32 bits.
  AlgebraCalculator(const Algebra& algebra, Quota& quota)
      : LazyCalculator<Scalars>(algebra.field(), quota, algebra,
                                std::vector<std::uint64_t>(algebra.names(), UINT32_MAX)),
        algebra_(algebra) {}

  void push_name(std::size_t index, std::uint32_t exponent) override {
    auto& value = this->new_top();
    value.scale.coefficient = 1;
    scalars().packing().set(value.scale.names, index, scalars().checked_exponent(index, exponent));
    value.recount();
    this->simplified(value);
  }

  CountedOperand pop_polynomial() override {
    using Summand = sparse::SparseTerm<Scalars>;
    Quota& quota = scalars().quota();
    auto& value = this->pop();
    sparse::Terms<Scalars>& terms = this->expand(value);
    const auto is_reduced = [&](const Summand& term) {
      return sparse::is_reduced(scalars(), term);
    };
    if (!std::ranges::all_of(terms, is_reduced)) {
      sparse::combine(scalars(), terms);
      scalars().reduce(terms);
    }

    sparse::Reservation scratch(quota, 2 * terms.size() * sizeof(void*));
    std::map<sparse::PackedMonomial, std::vector<std::reference_wrapper<const Summand>>> parts;
    for (const Summand& term : terms) {
      quota.work(8 * term.names.words());
      auto& part = parts[term.names];
      if (part.empty()) scratch.add(part_overhead + term.names.heap_bytes());
      part.emplace_back(term);
    }
    CountedOperand operand(algebra_);
    for (const auto& [names, part] : parts) {
      sparse::CountedPolynomial dense = sparse::to_dense(scalars(), part);
      dense.charge(quota, part_overhead + algebra_.names() * sizeof(std::uint32_t));
      operand.bytes += dense.bytes;
      operand.polynomial.set_part(scalars().unpack(names), std::move(dense.polynomial));
    }
    value.factors.clear();
    return operand;
  }

 private:
  using LazyCalculator<Scalars>::scalars;

  Algebra algebra_;
};

}  // namespace

std::unique_ptr<Calculator> algebra_calculator(const Algebra& algebra, Quota& quota) {
  if (algebra.field().is_word_size()) {
    return std::make_unique<AlgebraCalculator<sparse::NamedWords>>(algebra, quota);
  }
  return std::make_unique<AlgebraCalculator<sparse::NamedGmp>>(algebra, quota);
}

}  // namespace truncres::text
