#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <deque>
#include <vector>

#include "poly/sparse/terms.hpp"

namespace truncres::sparse {

/// A sum of products of sparse polynomials, gathered term by term in a hash table, and then read
/// out or divided. Time: constant for each pair of terms, and logarithmic for each distinct
/// monomial. Memory follows the distinct monomials.
template <class Scalars>
class ProductSum {
 public:
  using Element = typename Scalars::Element;
  using Summand = SparseTerm<Scalars>;

  /// Terms from x^columns on are dropped.
  explicit ProductSum(const Scalars& scalars, std::size_t columns = SIZE_MAX)
      : scalars_(scalars), columns_(columns), memory_(scalars.quota()) {
    scalars.quota().work(work_to_start);
    rehash(32);
  }

  ProductSum& add(const Terms<Scalars>& a, const Terms<Scalars>& b) {
    for (const Summand& factor : a) add(factor, b.begin(), b.end());
    return *this;
  }

  ProductSum& add(const Summand& factor, const Terms<Scalars>& b) {
    add(factor, b.begin(), b.end());
    return *this;
  }

  /// The sum, combined. This and the next three leave it unusable.
  [[nodiscard]] Terms<Scalars> terms() {
    return drain([](Summand&) { return true; });
  }

  /// The remainder by a combined divisor, in y. The quotient must be a polynomial, with integer
  /// coefficients if those of the operands are integers.
  [[nodiscard]] Terms<Scalars> remainder(const Terms<Scalars>& divisor) {
    const Element lead = scalars_.prepare_divisor(divisor.back().coefficient);
    return drain([&](Summand& term) {
      if (term.y < divisor.back().y) return true;
      cancel(term, divisor, lead);
      return false;
    });
  }

  /// The quotient by a combined divisor that leaves no remainder, on the same condition.
  [[nodiscard]] Terms<Scalars> quotient(const Terms<Scalars>& divisor) {
    const Element lead = scalars_.prepare_divisor(divisor.back().coefficient);
    return drain([&](Summand& term) {
      cancel(term, divisor, lead);
      scalars_.negate(term.coefficient);
      return true;
    });
  }

  /// Takes multiples of a monic divisor from the sum, for as long as `divides` accepts its highest
  /// term. Returns the quotient and what is left, both reduced by the generator's `minimal`
  /// polynomial.
  template <class Divides>
  [[nodiscard]] std::pair<Terms<Scalars>, Terms<Scalars>> divide(const Terms<Scalars>& divisor,
                                                                 const Terms<Scalars>& minimal,
                                                                 const Divides& divides) {
    const Element one = 1;
    Terms<Scalars> rest(scalars_.quota());
    Terms<Scalars> whole = drain([&](Summand& term) {
      if (!is_reduced(scalars_, term)) {
        cancel(term, minimal, one);
      } else if (!rest.empty() || !divides(term)) {
        rest.push_front(term);
      } else {
        cancel(term, divisor, one);
        scalars_.negate(term.coefficient);
        return true;
      }
      return false;
    });
    return {std::move(whole), std::move(rest)};
  }

 private:
  using Names = typename Scalars::Names;

  struct Entry {
    Element sum{};
    [[no_unique_address]] Names names;
  };

  struct Slot {
    std::uint64_t place = 0;
    Entry* entry = nullptr;

    friend bool operator<(const Slot& a, const Slot& b) {
      if constexpr (has_names<Scalars>) {
        if (a.place == b.place) return a.entry->names < b.entry->names;
      }
      return a.place < b.place;
    }
  };

  /// In the units of Quota::work: of making a sum, and of storing, sorting and reading out a
  /// monomial.
  static constexpr std::size_t work_to_start = 100;
  static constexpr std::size_t work_per_monomial =
      (std::is_integral_v<Element> ? 14 : 70) + (has_names<Scalars> ? 30 : 0);

  template <class Iterator>
  void add(const Summand& factor, Iterator begin, Iterator end) {
    Quota& quota = scalars_.quota();
    const std::uint64_t offset = factor.place();
    for (; begin != end; ++begin) {
      quota.work(work_per_pair_ + factor.names.words() + begin->names.words());
      const std::uint64_t place = offset + begin->place();
      if (static_cast<std::uint32_t>(place) >= columns_) continue;
      names_ = factor.names;
      names_.multiply(begin->names);
      Entry* const known = find(place, names_).entry;
      Element& sum = (known != nullptr ? *known : insert(place, names_)).sum;
      const std::size_t before = heap_bytes(sum);
      scalars_.add_product(sum, factor.coefficient, begin->coefficient);
      if (heap_bytes(sum) > before) memory_.add(heap_bytes(sum) - before);
    }
  }

  Slot& find(std::uint64_t place, const Names& names) {
    std::size_t i = (place + names.hash()) * 0x9e3779b97f4a7c15 >> hash_shift_;
    for (;; i = (i + 1) & (table_.size() - 1), scalars_.quota().work()) {
      Slot& slot = table_[i];
      if (slot.entry == nullptr || (slot.place == place && slot.entry->names == names)) return slot;
    }
  }

  [[gnu::noinline]] Entry& insert(std::uint64_t place, const Names& names) {
    (void)scalars_.quota().checked_degree(std::max(place >> 32, place & UINT32_MAX));
    if (4 * entries_.size() >= table_.size()) rehash(2 * table_.size());
    scalars_.quota().work(work_per_monomial + 4 * (work_per_pair_ - 1));
    Entry& entry = entries_.emplace_back();
    entry.names = names;
    memory_.add(sizeof(Entry) + heap_bytes(entry.sum) + names.heap_bytes());
    pending_.push_back(find(place, names) = {place, &entry});
    std::push_heap(pending_.begin(), pending_.end());
    return entry;
  }

  void rehash(std::size_t size) {
    // Both the table and the heap, with the old ones while they are copied.
    memory_.add(sizeof(Slot) * (size + size / 4));
    pending_.reserve(size / 4);
    hash_shift_ = 64 - std::countr_zero(size);
    // A table that has outgrown the caches makes each access slower.
    work_per_pair_ = 1 + 2 * std::max(std::countr_zero(size) - 16, 0);
    for (const Slot& slot : std::exchange(table_, std::vector<Slot>(size))) {
      if (slot.entry == nullptr) continue;
      scalars_.quota().work(work_per_pair_ / 2);
      find(slot.place, slot.entry->names) = slot;
    }
  }

  /// Turns a term into minus its quotient by the divisor's last term, and adds that multiple of
  /// the divisor's other terms, which are all lower than the term was.
  void cancel(Summand& term, const Terms<Scalars>& divisor, const Element& lead) {
    term.x -= divisor.back().x;
    term.y -= divisor.back().y;
    term.names.divide(divisor.back().names);
    scalars_.divide_exactly(term.coefficient, lead);
    scalars_.negate(term.coefficient);
    add(term, divisor.begin(), divisor.end() - 1);
  }

  /// Visits the non-zero terms from the highest down, and collects those for which `keep` is true.
  template <class Keep>
  Terms<Scalars> drain(const Keep& keep) {
    Terms<Scalars> result(scalars_.quota());
    Summand term;
    while (!pending_.empty()) {
      std::pop_heap(pending_.begin(), pending_.end());
      const auto [place, entry] = pending_.back();
      pending_.pop_back();
      scalars_.quota().work(work_per_pair_ * std::bit_width(pending_.size() >> 8) + 1);
      if (entry->sum == 0) continue;
      term.coefficient = std::move(entry->sum);
      term.names = entry->names;
      term.x = static_cast<std::uint32_t>(place);
      term.y = static_cast<std::uint32_t>(place >> 32);
      if (keep(term)) result.push_front(term);
    }
    return result;
  }

  const Scalars& scalars_;
  std::size_t columns_;
  Reservation memory_;
  [[no_unique_address]] Names names_;  // of the pair in hand; kept for its storage
  std::deque<Entry> entries_;
  std::vector<Slot> table_;  // at most a quarter full
  int hash_shift_ = 0;
  std::size_t work_per_pair_ = 1;
  std::vector<Slot> pending_;  // a heap of the monomials that have not been read out
};

}  // namespace truncres::sparse
