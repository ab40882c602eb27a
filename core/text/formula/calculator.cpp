#include "text/formula/calculator.hpp"

#include "poly/sparse/scalars.hpp"
#include "text/formula/algebra_calculator.hpp"
#include "text/formula/lazy_calculator.hpp"

namespace truncres::text {
namespace {

template <class Scalars>
class FieldCalculator final : public LazyCalculator<Scalars> {
 public:
  using LazyCalculator<Scalars>::LazyCalculator;

  void push_name(std::size_t, std::uint32_t) override {
    throw InvalidInput("the field has no generator and no parameters");
  }

  CountedOperand pop_polynomial() override {
    auto& value = this->pop();
    CountedOperand operand = sparse::to_dense(this->scalars(), this->expand(value));
    value.factors.clear();
    return operand;
  }
};

}  // namespace

std::unique_ptr<Calculator> Calculator::over(const Algebra& algebra, Quota& quota) {
  if (algebra.names() != 0) return algebra_calculator(algebra, quota);
  const Field& field = algebra.field();
  if (field.is_word_size())
    return std::make_unique<FieldCalculator<sparse::WordScalars>>(field, quota);
  return std::make_unique<FieldCalculator<sparse::GmpScalars>>(field, quota);
}

}  // namespace truncres::text
