#include "expand/calculator.hpp"

#include <vector>

#include "api/problem.hpp"
#include "expand/product.hpp"
#include "expand/rings.hpp"

namespace truncres::api {
namespace {

template <class Ring>
class RingCalculator final : public Calculator {
 public:
  RingCalculator(const Field& field, Meter& meter) : ring_(field, meter) {}

  void push(std::uint64_t word) override { ring_.assign(new_top().scale.coefficient, word); }

  void push(const mpq_class& number) override {
    ring_.assign(new_top().scale.coefficient, number);
    top().recount();
  }

  void push_power(Axis variable, std::uint32_t exponent) override {
    Monomial<Ring>& scale = new_top().scale;
    scale.coefficient = 1;
    (variable == Axis::x ? scale.x : scale.y) = exponent;
  }

  void add() override {
    Value& b = pop();
    Value& a = top();
    if (a.is_monomial() && b.is_monomial() && a.scale.place() == b.scale.place()) {
      ring_.add(a.scale.coefficient, b.scale.coefficient);
      return a.recount();
    }
    Terms<Ring>& sum = expand(a);
    if (b.is_monomial()) return sum.push_back(b.scale);
    Terms<Ring>& other = expand(b);
    if (sum.size() < other.size()) swap(sum, other);
    for (const Monomial<Ring>& term : other) {
      ring_.meter().work();
      sum.push_back(term);
    }
    b.factors.clear();
  }

  void multiply() override {
    Value& b = pop();
    Value& a = top();
    api::multiply(ring_, a.scale, b.scale);
    a.recount();
    if (b.is_monomial()) return;
    std::vector<Terms<Ring>>& factors = a.factors;
    for (Terms<Ring>& factor : b.factors) {
      factors.push_back(std::move(factor));
      // Lengths that halve along the list keep it short, and each product balanced.
      while (factors.size() > 1 && factors.end()[-2].size() <= 2 * factors.back().size()) {
        multiply_last_two(factors);
      }
    }
    b.factors.clear();
  }

  void negate() override { ring_.negate(top().scale.coefficient); }

  void invert() override {
    if (!top_is_constant()) {
      throw Problem(problems::invalid_text,
                    "the divisor holds a variable; only division by a constant is allowed");
    }
    if (top().scale.coefficient == 0) {
      throw Problem(problems::invalid_text,
                    ring_.field().is_rational()
                        ? "the denominator is zero"
                        : "the denominator is divisible by the characteristic");
    }
    ring_.invert(top().scale.coefficient);
    top().recount();
  }

  void raise(std::uint32_t exponent) override {
    Value& value = stack_[size_ - 1];
    if (value.exponent == 1) simplified(value);
    if (!value.is_monomial()) {
      check_power(ring_, value.factors[0], std::uint64_t{value.exponent} * exponent);
      value.exponent *= exponent;
      return;
    }
    Monomial<Ring>& scale = value.scale;
    scale.x = ring_.meter().checked_degree(std::uint64_t{scale.x} * exponent);
    scale.y = ring_.meter().checked_degree(std::uint64_t{scale.y} * exponent);
    if (scale.coefficient != 1) ring_.raise(scale.coefficient, exponent);
    value.recount();
  }

  bool top_is_constant() override {
    const Value& value = simplified(top());
    return value.is_monomial() && (value.scale.place() == 0 || value.scale.coefficient == 0);
  }

  mpq_class pop_constant() override { return pop().scale.coefficient; }

  Operand pop_operand() override {
    Value& value = pop();
    Operand operand = to_operand(ring_, expand(value));
    value.factors.clear();
    return operand;
  }

 private:
  /// `scale` times the product of `factors`. Products wait until they are needed, so that a
  /// monomial costs no allocation and a long polynomial is scaled once.
  struct Value {
    explicit Value(Meter& meter) : memory(meter) {}

    [[nodiscard]] bool is_monomial() const { return factors.empty(); }
    void recount() {
      if (const std::size_t bytes = heap_bytes(scale); bytes != 0) memory.resize(bytes);
    }

    Monomial<Ring> scale;
    std::vector<Terms<Ring>> factors;
    /// A power of the one factor that is yet to be taken, so that (f^1000)^1000 is refused at once.
    std::uint32_t exponent = 1;
    Reservation memory;
  };

  Value& top() {
    Value& value = stack_[size_ - 1];
    if (value.exponent != 1) {
      value.factors[0] = power(ring_, value.factors[0], std::exchange(value.exponent, 1));
    }
    return value;
  }

  Value& pop() {
    Value& value = top();
    --size_;
    return value;
  }

  /// Values stay in their slots when popped, so that the digits' storage is used again.
  Value& new_top() {
    if (size_++ == stack_.size()) {
      if (stack_.empty()) stack_.reserve(4);
      stack_.emplace_back(ring_.meter());
    }
    top().scale.x = top().scale.y = 0;
    return top();
  }

  void multiply_last_two(std::vector<Terms<Ring>>& factors) {
    Terms<Ring>& previous = factors.end()[-2];
    combine(ring_, previous);
    combine(ring_, factors.back());
    previous = product(ring_, previous, factors.back());
    factors.pop_back();
  }

  /// Multiplies `value` out, to one factor and a scale of 1.
  Terms<Ring>& expand(Value& value) {
    while (value.factors.size() > 1) multiply_last_two(value.factors);
    Monomial<Ring>& scale = value.scale;
    if (value.is_monomial()) {
      value.factors.emplace_back(ring_.meter()).push_back(scale);
    } else if (scale.place() != 0 || scale.coefficient != 1) {
      api::multiply(ring_, value.factors[0], scale);
    } else {
      return value.factors[0];
    }
    scale.coefficient = 1;
    scale.x = scale.y = 0;
    return value.factors[0];
  }

  /// Leaves `value` a monomial, or one combined factor of several terms.
  Value& simplified(Value& value) {
    if (value.is_monomial()) return value;
    Terms<Ring>& terms = expand(value);
    combine(ring_, terms);
    if (terms.size() > 1) return value;
    value.scale = terms.empty() ? Monomial<Ring>{} : terms.front();
    value.factors.clear();
    value.recount();
    return value;
  }

  Ring ring_;
  std::vector<Value> stack_;
  std::size_t size_ = 0;
};

}  // namespace

std::unique_ptr<Calculator> Calculator::over(const Field& field, Meter& meter) {
  if (field.is_word_size()) return std::make_unique<RingCalculator<WordRing>>(field, meter);
  return std::make_unique<RingCalculator<NumberRing>>(field, meter);
}

}  // namespace truncres::api
