#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "poly/sparse/product.hpp"
#include "poly/sparse/scalars.hpp"
#include "text/formula/calculator.hpp"

namespace truncres::text {

/// All of a Calculator that is the same with names and without.
template <class Scalars>
class LazyCalculator : public Calculator {
 public:
  /// The rest of the arguments are for Named.
  template <class... More>
  LazyCalculator(Field field, Quota& quota, const More&... more)
      : field_(std::move(field)), scalars_(field_, quota, more...) {}

  void push(std::uint64_t word) override { scalars_.assign(new_top().scale.coefficient, word); }

  void push(const mpq_class& number) override {
    scalars_.assign(new_top().scale.coefficient, number);
    top().recount();
  }

  void push_power(Axis variable, std::uint32_t exponent) override {
    sparse::SparseTerm<Scalars>& scale = new_top().scale;
    scale.coefficient = 1;
    (variable == Axis::x ? scale.x : scale.y) = exponent;
  }

  void swap() override { std::swap(stack_[size_ - 2], top()); }

  void add() override {
    LazyProduct& b = pop();
    LazyProduct& a = top();
    if (a.is_monomial() && b.is_monomial() && a.scale.place() == b.scale.place() &&
        a.scale.names == b.scale.names) {
      scalars_.add(a.scale.coefficient, b.scale.coefficient);
      return a.recount();
    }
    sparse::Terms<Scalars>& sum = expand(a);
    if (b.is_monomial()) return sum.push_back(b.scale);
    sparse::Terms<Scalars>& other = expand(b);
    if (sum.size() < other.size()) std::ranges::swap(sum, other);
    for (const sparse::SparseTerm<Scalars>& term : other) {
      scalars_.quota().work();
      sum.push_back(term);
    }
    b.factors.clear();
  }

  void multiply() override {
    LazyProduct& b = pop();
    LazyProduct& a = top();
    sparse::multiply(scalars_, a.scale, b.scale);
    a.recount();
    if (b.is_monomial()) return;
    std::vector<sparse::Terms<Scalars>>& factors = a.factors;
    for (sparse::Terms<Scalars>& factor : b.factors) {
      factors.push_back(std::move(factor));
      // Each factor is kept under half the length of the one before it. So the list stays short,
      // and the two sides of each product are of similar length.
      while (factors.size() > 1 && factors.end()[-2].size() <= 2 * factors.back().size()) {
        multiply_last_two(factors);
      }
    }
    b.factors.clear();
  }

  void negate() override { scalars_.negate(top().scale.coefficient); }

  void invert() override {
    if (!top_is_constant()) {
      const LazyProduct& value = top();
      const bool has_variable =
          (value.is_monomial() ? value.scale : value.factors[0].back()).place() != 0;
      throw InvalidInput(std::string("the divisor holds a ") +
                         (has_variable ? "variable" : "parameter") +
                         "; only division by a constant is allowed");
    }
    if (top().scale.coefficient == 0) {
      throw InvalidInput(field_.is_rational()   ? "the denominator is zero"
                         : field_.has_modulus() ? "the denominator is divisible by the modulus"
                         : sparse::has_names<Scalars>
                             ? "the denominator is zero in this field"
                             : "the denominator is divisible by the characteristic");
    }
    if constexpr (sparse::has_names<Scalars>) {
      if (!top().is_monomial() || !top().scale.is_number()) {
        sparse::Terms<Scalars>& element = expand(top());
        element = scalars_.reciprocal(element);
        return;
      }
    }
    scalars_.invert(top().scale.coefficient);
    top().recount();
  }

  void raise(std::uint32_t exponent) override {
    LazyProduct& value = stack_[size_ - 1];
    if (value.exponent == 1) simplified(value);
    if (!value.is_monomial()) {
      sparse::check_power(scalars_, value.factors[0], std::uint64_t{value.exponent} * exponent);
      value.exponent *= exponent;
      return;
    }
    sparse::SparseTerm<Scalars>& scale = value.scale;
    scale.x = scalars_.quota().checked_degree(std::uint64_t{scale.x} * exponent);
    scale.y = scalars_.quota().checked_degree(std::uint64_t{scale.y} * exponent);
    if constexpr (sparse::has_names<Scalars>) scalars_.raise_names(scale.names, exponent);
    if (scale.coefficient != 1) scalars_.raise(scale.coefficient, exponent);
    value.recount();
  }

  bool top_is_constant() override {
    const LazyProduct& value = simplified(top());
    if (!value.is_monomial()) return sparse::is_constant(scalars_, value.factors[0].back());
    return value.scale.coefficient == 0 || sparse::is_constant(scalars_, value.scale);
  }

  mpq_class pop_constant() override { return pop().scale.coefficient; }

 protected:
  /// `scale` times the product of `factors`. Products wait until they are needed, so that a
  /// monomial costs no allocation and a long polynomial is scaled once.
  struct LazyProduct {
    explicit LazyProduct(Quota& quota) : memory(quota) {}

    [[nodiscard]] bool is_monomial() const { return factors.empty(); }
    void recount() {
      if (const std::size_t bytes = heap_bytes(scale); bytes != 0) memory.resize(bytes);
    }

    sparse::SparseTerm<Scalars> scale;
    std::vector<sparse::Terms<Scalars>> factors;
    /// A power of the one factor that is yet to be taken, so that (f^1000)^1000 is refused at once.
    std::uint32_t exponent = 1;
    sparse::Reservation memory;
  };

  LazyProduct& top() {
    LazyProduct& value = stack_[size_ - 1];
    if (value.exponent != 1) take_power(value);
    return value;
  }

  /// Kept apart, so that top() is small enough to inline.
  [[gnu::noinline]] void take_power(LazyProduct& value) {
    value.factors[0] = sparse::power(scalars_, value.factors[0], std::exchange(value.exponent, 1));
  }

  LazyProduct& pop() {
    LazyProduct& value = top();
    --size_;
    return value;
  }

  /// Values stay in their slots when popped, so that the digits' storage is used again.
  LazyProduct& new_top() {
    if (size_++ == stack_.size()) {
      if (stack_.empty()) stack_.reserve(4);
      stack_.emplace_back(scalars_.quota());
    }
    // pop() took any power that was waiting in this slot.
    LazyProduct& value = stack_[size_ - 1];
    value.scale.x = value.scale.y = 0;
    value.scale.names = {};
    return value;
  }

  void multiply_last_two(std::vector<sparse::Terms<Scalars>>& factors) {
    sparse::Terms<Scalars>& previous = factors.end()[-2];
    sparse::combine(scalars_, previous);
    sparse::combine(scalars_, factors.back());
    previous = sparse::product(scalars_, previous, factors.back());
    factors.pop_back();
  }

  /// Multiplies `value` out, to one factor and a scale of 1.
  sparse::Terms<Scalars>& expand(LazyProduct& value) {
    while (value.factors.size() > 1) multiply_last_two(value.factors);
    sparse::SparseTerm<Scalars>& scale = value.scale;
    if (value.is_monomial()) {
      value.factors.emplace_back(scalars_.quota()).push_back(scale);
    } else if (!scale.is_number() || scale.coefficient != 1) {
      sparse::multiply(scalars_, value.factors[0], scale);
    } else {
      return value.factors[0];
    }
    scale.coefficient = 1;
    scale.x = scale.y = 0;
    scale.names = {};
    return value.factors[0];
  }

  /// Leaves `value` reduced: a monomial, or one combined factor of several terms.
  LazyProduct& simplified(LazyProduct& value) {
    if (value.is_monomial() && sparse::is_reduced(scalars_, value.scale)) return value;
    sparse::Terms<Scalars>& terms = expand(value);
    sparse::combine(scalars_, terms);
    sparse::reduce(scalars_, terms);
    if (terms.size() > 1) return value;
    value.scale = terms.empty() ? sparse::SparseTerm<Scalars>{} : terms.front();
    value.factors.clear();
    value.recount();
    return value;
  }

  [[nodiscard]] const Scalars& scalars() const { return scalars_; }

 private:
  Field field_;
  Scalars scalars_;
  std::vector<LazyProduct> stack_;
  std::size_t size_ = 0;
};

}  // namespace truncres::text
