#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "text/formula/calculator.hpp"

namespace truncres::text {

/// A calculator on top of another, whose values it qualifies by a Tag each. A value that is pushed,
/// or was on the inner stack before, has the default tag.
template <class Tag>
class TaggedCalculator : public Calculator {
 public:
  explicit TaggedCalculator(std::unique_ptr<Calculator> inner) : inner_(std::move(inner)) {}

  void push(std::uint64_t word) override { with_new_tag().push(word); }
  void push(const mpq_class& number) override { with_new_tag().push(number); }
  void push_power(Axis variable, std::uint32_t exponent) override {
    with_new_tag().push_power(variable, exponent);
  }
  void push_name(std::size_t index, std::uint32_t exponent) override {
    with_new_tag().push_name(index, exponent);
  }

  void swap() override {
    tag(1);
    std::swap(tag(0), tag(1));
    inner_->swap();
  }
  void negate() override { inner_->negate(); }

 protected:
  /// Of the value that lies `depth` below the top.
  Tag& tag(std::size_t depth = 0) {
    while (tags_.size() <= depth) tags_.emplace(tags_.begin());
    return tags_[tags_.size() - 1 - depth];
  }

  Tag pop_tag() {
    Tag top = std::move(tag());
    tags_.pop_back();
    return top;
  }

  std::unique_ptr<Calculator> inner_;

 private:
  Calculator& with_new_tag() {
    tags_.emplace_back();
    return *inner_;
  }

  std::vector<Tag> tags_;
};

}  // namespace truncres::text
