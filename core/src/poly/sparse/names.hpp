// The part of a term that goes with a generator and parameters: nothing, or their exponents packed
// into one integer.
#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include "kernel/word.hpp"
#include "poly/sparse/counted_list.hpp"

namespace truncres::sparse {

struct NoNames {
  static bool is_one() { return true; }
  static std::uint64_t hash() { return 0; }
  static std::size_t heap_bytes() { return 0; }
  static std::size_t words() { return 0; }
  void multiply(NoNames /*factor*/) {}
  void divide(NoNames /*divisor*/) {}

  friend auto operator<=>(NoNames, NoNames) = default;
};

/// A monomial as a natural number of any length, with a field of bits for each exponent. A field
/// that overflows carries into the next. That is a Kronecker substitution, so ring operations and
/// exact divisions stay right, and only a result that is to be read must fit its fields.
class PackedMonomial {
 public:
  using Word = detail::Word;

  [[nodiscard]] bool is_one() const { return (low_[0] | low_[1]) == 0 && high_.empty(); }
  [[nodiscard]] std::size_t words() const { return low_.size() + high_.size(); }
  [[nodiscard]] Word word(std::size_t i) const {
    return i < low_.size() ? low_[i] : i < words() ? high_[i - low_.size()] : 0;
  }
  void set_word(std::size_t i, Word value);

  [[nodiscard]] std::uint64_t hash() const {
    const auto mix = [](Word h, Word w) { return (h ^ h >> 29) * 0xbf58476d1ce4e5b9 + w; };
    Word h = mix(low_[1], low_[0]);
    for (const Word w : high_) h = mix(h, w);
    return mix(h, 0);
  }

  [[nodiscard]] std::size_t heap_bytes() const {
    return high_.capacity() == 0 ? 0 : block_overhead + high_.capacity() * sizeof(Word);
  }

  void multiply(const PackedMonomial& factor) {
    if (!high_.empty() || !factor.high_.empty() || (low_[1] | factor.low_[1]) >> 63 != 0) {
      return add_words(factor);
    }
    low_[0] += factor.low_[0];
    low_[1] += factor.low_[1] + (low_[0] < factor.low_[0] ? 1 : 0);
  }
  /// For a divisor that is not greater.
  void divide(const PackedMonomial& divisor);

  friend bool operator==(const PackedMonomial& a, const PackedMonomial& b) {
    return a.low_[0] == b.low_[0] && a.low_[1] == b.low_[1] && a.high_ == b.high_;
  }
  friend std::strong_ordering operator<=>(const PackedMonomial& a, const PackedMonomial& b) {
    if (a.high_.size() != b.high_.size()) return a.high_.size() <=> b.high_.size();
    for (std::size_t i = a.high_.size(); i-- > 0;) {
      if (a.high_[i] != b.high_[i]) return a.high_[i] <=> b.high_[i];
    }
    return a.low_[1] != b.low_[1] ? a.low_[1] <=> b.low_[1] : a.low_[0] <=> b.low_[0];
  }

 private:
  void add_words(const PackedMonomial& other);

  // Most monomials fit here, and then need no allocation.
  std::array<Word, 2> low_{};
  std::vector<Word> high_;  // does not end in a zero
};

/// Where the exponent of each name lies in a PackedMonomial. The first parameter is the most
/// significant and the generator the least, so the coordinates of a coefficient sort side by side.
class Packing {
 public:
  /// With room for these exponents, each below 2^63, in the order of a Monomial.
  Packing(std::span<const std::uint64_t> highest, bool has_generator);

  [[nodiscard]] std::size_t size() const { return fields_.size(); }
  /// The names, least significant first.
  [[nodiscard]] std::span<const std::size_t> order() const { return order_; }

  [[nodiscard]] std::uint64_t get(const PackedMonomial& monomial, std::size_t name) const {
    const BitField& field = fields_[name];
    return monomial.word(field.word) >> field.shift & field.mask;
  }
  void set(PackedMonomial& monomial, std::size_t name, std::uint64_t exponent) const {
    const BitField& field = fields_[name];
    const std::uint64_t others = monomial.word(field.word) & ~(field.mask << field.shift);
    monomial.set_word(field.word, others | exponent << field.shift);
  }

 private:
  struct BitField {
    std::size_t word = 0;
    unsigned shift = 0;
    std::uint64_t mask = 0;
  };

  std::vector<BitField> fields_;
  std::vector<std::size_t> order_;
};

template <class Scalars>
inline constexpr bool has_names = !std::is_same_v<typename Scalars::Names, NoNames>;

}  // namespace truncres::sparse
