#include "text/formula/root_calculator.hpp"

#include <utility>

#include "poly/sparse/scalars.hpp"
#include "text/formula/roots.hpp"

namespace truncres::text {

RootCalculator::RootCalculator(std::unique_ptr<Calculator> inner, Scope& scope, Quota& quota)
    : TaggedCalculator(std::move(inner)), scope_(scope), quota_(quota) {}

void RootCalculator::scale_by_root(const mpq_class& number) {
  if (number == 1) return;
  mpq_class& radicand = tag().number;
  if (radicand < 0 && number < 0) inner_->negate();
  radicand *= number;
  quota_.work(16 * sparse::product_work(sparse::limbs(radicand), sparse::limbs(radicand)));
  if (rational_root(radicand)) settle();
}

void RootCalculator::settle() {
  const mpq_class radicand = std::exchange(tag().number, 1);
  if (radicand == 1) return;
  scope_.push_root(radicand, *inner_);
  inner_->multiply();
}

void RootCalculator::add() {
  if (const mpq_class below = tag(1).number; below != tag().number) {
    settle();
    swap();
    settle();
  }
  pop_tag();
  inner_->add();
}

void RootCalculator::multiply() {
  const Radicand factor = pop_tag();
  inner_->multiply();
  scale_by_root(factor.number);
}

void RootCalculator::invert() {
  inner_->push(tag().number);
  inner_->multiply();
  inner_->invert();
}

void RootCalculator::raise(std::uint32_t exponent) {
  inner_->raise(exponent);
  if (tag().number == 1) return;
  inner_->push(tag().number);
  inner_->raise(exponent / 2);
  inner_->multiply();
  if (exponent % 2 == 0) tag() = {};
}

mpq_class RootCalculator::pop_constant() {
  settle();
  pop_tag();
  return inner_->pop_constant();
}

CountedOperand RootCalculator::pop_polynomial() {
  settle();
  pop_tag();
  return inner_->pop_polynomial();
}

}  // namespace truncres::text
