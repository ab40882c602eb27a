#include "poly/sparse/names.hpp"

#include <algorithm>
#include <bit>

namespace truncres::sparse {

void PackedMonomial::set_word(std::size_t i, Word value) {
  if (i < low_.size()) {
    low_[i] = value;
  } else if (value != 0 || i < words()) {
    high_.resize(std::max(words(), i + 1) - low_.size());
    high_[i - low_.size()] = value;
    while (!high_.empty() && high_.back() == 0) high_.pop_back();
  }
}

void PackedMonomial::add_words(const PackedMonomial& other) {
  high_.resize(std::max(high_.size(), other.high_.size()));
  detail::DoubleWord carry = 0;
  for (std::size_t i = 0; i < words(); ++i, carry >>= 64) {
    Word& sum = i < low_.size() ? low_[i] : high_[i - low_.size()];
    carry += detail::DoubleWord{sum} + other.word(i);
    sum = static_cast<Word>(carry);
  }
  if (carry != 0) high_.push_back(1);
}

void PackedMonomial::divide(const PackedMonomial& divisor) {
  Word borrow = 0;
  for (std::size_t i = 0; i < words(); ++i) {
    const detail::DoubleWord difference = detail::DoubleWord{word(i)} - divisor.word(i) - borrow;
    borrow = static_cast<Word>(difference >> 127);
    set_word(i, static_cast<Word>(difference));
  }
}

Packing::Packing(std::span<const std::uint64_t> highest, bool has_generator)
    : fields_(highest.size()) {
  if (has_generator) order_.push_back(0);
  for (std::size_t name = size(); order_.size() < size();) order_.push_back(--name);
  BitField next;
  for (const std::size_t name : order_) {
    const auto width = static_cast<unsigned>(std::bit_width(highest[name]));
    if (width == 0) continue;
    if (next.shift + width > 64) next = {next.word + 1};
    fields_[name] = {next.word, next.shift, (std::uint64_t{1} << width) - 1};
    next.shift += width;
  }
}

}  // namespace truncres::sparse
