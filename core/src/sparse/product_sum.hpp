#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <deque>
#include <vector>

#include "sparse/terms.hpp"

namespace truncres::sparse {

/// A sum of products of sparse polynomials, gathered term by term in a hash table, and then read
/// out or divided. Time: constant for each pair of terms, and logarithmic for each distinct
/// monomial. Memory follows the distinct monomials.
template <class Scalars>
class ProductSum {
 public:
  using Element = typename Scalars::Element;
  using Monomial = SparseTerm<Scalars>;

  /// Terms from x^columns on are dropped.
  explicit ProductSum(const Scalars& scalars, std::size_t columns = SIZE_MAX)
      : scalars_(scalars), columns_(columns), memory_(scalars.quota()) {
    scalars.quota().work(work_to_start);
    rehash(32);
  }

  ProductSum& add(const Terms<Scalars>& a, const Terms<Scalars>& b) {
    for (const Monomial& factor : a) add(factor, b.begin(), b.end());
    return *this;
  }

  /// The sum, combined. This and the next two leave it unusable.
  [[nodiscard]] Terms<Scalars> terms() {
    return drain([](Monomial&) { return true; });
  }

  /// The remainder by a combined divisor, in y. The quotient must be a polynomial, with integer
  /// coefficients if those of the operands are integers.
  [[nodiscard]] Terms<Scalars> remainder(const Terms<Scalars>& divisor) {
    const Element lead = scalars_.prepare_divisor(divisor.back().coefficient);
    return drain([&](Monomial& term) {
      if (term.y < divisor.back().y) return true;
      cancel(term, divisor, lead);
      return false;
    });
  }

  /// The quotient by a combined divisor that leaves no remainder, on the same condition.
  [[nodiscard]] Terms<Scalars> quotient(const Terms<Scalars>& divisor) {
    const Element lead = scalars_.prepare_divisor(divisor.back().coefficient);
    return drain([&](Monomial& term) {
      cancel(term, divisor, lead);
      scalars_.negate(term.coefficient);
      return true;
    });
  }

 private:
  struct Slot {
    std::uint64_t place = 0;
    Element* sum = nullptr;
  };

  /// In the units of Quota::work: of making a sum, and of storing, sorting and reading out a
  /// monomial.
  static constexpr std::size_t work_to_start = 100;
  static constexpr std::size_t work_per_monomial = std::is_integral_v<Element> ? 14 : 70;

  template <class Iterator>
  void add(const Monomial& factor, Iterator begin, Iterator end) {
    Quota& quota = scalars_.quota();
    const std::uint64_t offset = factor.place();
    for (; begin != end; ++begin) {
      quota.work(work_per_pair_);
      const std::uint64_t place = offset + begin->place();
      if (static_cast<std::uint32_t>(place) >= columns_) continue;
      Element* const known = find(place).sum;
      Element& sum = known != nullptr ? *known : insert(place);
      const std::size_t before = heap_bytes(sum);
      scalars_.add_product(sum, factor.coefficient, begin->coefficient);
      if (heap_bytes(sum) > before) memory_.add(heap_bytes(sum) - before);
    }
  }

  Slot& find(std::uint64_t place) {
    std::size_t i = place * 0x9e3779b97f4a7c15 >> hash_shift_;
    for (; table_[i].sum != nullptr && table_[i].place != place; scalars_.quota().work()) {
      i = (i + 1) & (table_.size() - 1);
    }
    return table_[i];
  }

  [[gnu::noinline]] Element& insert(std::uint64_t place) {
    (void)scalars_.quota().checked_degree(std::max(place >> 32, place & UINT32_MAX));
    if (4 * sums_.size() >= table_.size()) rehash(2 * table_.size());
    scalars_.quota().work(work_per_monomial + 4 * (work_per_pair_ - 1));
    Element& sum = sums_.emplace_back();
    memory_.add(sizeof(Element) + heap_bytes(sum));
    pending_.push_back(find(place) = {place, &sum});
    std::ranges::push_heap(pending_, {}, &Slot::place);
    return sum;
  }

  void rehash(std::size_t size) {
    // Both the table and the heap, with the old ones while they are copied.
    memory_.add(sizeof(Slot) * (size + size / 4));
    pending_.reserve(size / 4);
    hash_shift_ = 64 - std::countr_zero(size);
    // A table that has outgrown the caches makes each access slower.
    work_per_pair_ = 1 + 2 * std::max(std::countr_zero(size) - 16, 0);
    for (const Slot& slot : std::exchange(table_, std::vector<Slot>(size))) {
      if (slot.sum == nullptr) continue;
      scalars_.quota().work(work_per_pair_ / 2);
      find(slot.place) = slot;
    }
  }

  /// Turns a term into minus its quotient by the divisor's last term, and adds that multiple of
  /// the divisor's other terms, which are all lower than the term was.
  void cancel(Monomial& term, const Terms<Scalars>& divisor, const Element& lead) {
    term.x -= divisor.back().x;
    term.y -= divisor.back().y;
    scalars_.divide_exactly(term.coefficient, lead);
    scalars_.negate(term.coefficient);
    add(term, divisor.begin(), divisor.end() - 1);
  }

  /// Visits the non-zero terms from the highest down, and collects those for which `keep` is true.
  template <class Keep>
  Terms<Scalars> drain(const Keep& keep) {
    Terms<Scalars> result(scalars_.quota());
    Monomial term;
    while (!pending_.empty()) {
      std::ranges::pop_heap(pending_, {}, &Slot::place);
      const auto [place, sum] = pending_.back();
      pending_.pop_back();
      scalars_.quota().work(work_per_pair_ * std::bit_width(pending_.size() >> 8) + 1);
      if (*sum == 0) continue;
      term.coefficient = std::move(*sum);
      term.x = static_cast<std::uint32_t>(place);
      term.y = static_cast<std::uint32_t>(place >> 32);
      if (keep(term)) result.push_front(term);
    }
    return result;
  }

  const Scalars& scalars_;
  std::size_t columns_;
  Reservation memory_;
  std::deque<Element> sums_;
  std::vector<Slot> table_;  // at most a quarter full
  int hash_shift_ = 0;
  std::size_t work_per_pair_ = 1;
  std::vector<Slot> pending_;  // a heap of the monomials that have not been read out
};

}  // namespace truncres::sparse
