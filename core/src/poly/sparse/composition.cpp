#include "poly/sparse/composition.hpp"

#include <bit>
#include <map>
#include <span>

#include "poly/sparse/named.hpp"
#include "poly/sparse/product.hpp"

namespace truncres::sparse {
namespace {

template <class Scalars>
class Composition {
 public:
  using List = Terms<Scalars>;
  /// Terms of one row with the same parameters, by rising power of x.
  using Strand = std::span<const SparseTerm<Scalars>* const>;

  Composition(const Scalars& scalars, List g, std::size_t columns)
      : scalars_(scalars), columns_(columns) {
    powers_.try_emplace(0, scalars.quota()).first->second.push_back({1});
    powers_.emplace(1, std::move(g));
  }

  /// Of the strand divided by x^offset.
  List of(Strand strand, std::uint32_t offset) {
    const std::uint32_t highest = strand.back()->x - offset;
    if constexpr (std::is_integral_v<typename Scalars::Element>) {
      const bool is_short = std::min<std::size_t>(highest, columns_) <= longest_horner;
      if (is_short && highest < 8 * strand.size() && g_is_x_plus_number())
        return by_horner(strand, offset);
    }
    if (strand.size() <= few_terms || highest < few_terms) return term_by_term(strand, offset);
    const std::uint32_t half = std::bit_floor(highest);
    const auto high = std::ranges::lower_bound(strand, offset + half, {}, &SparseTerm<Scalars>::x);
    List sum = times(of({high, strand.end()}, offset + half), power_of_g(half));
    if (high == strand.begin()) return sum;
    for (const auto& term : of({strand.begin(), high}, offset)) sum.push_back(term);
    combine(scalars_, sum);
    return sum;
  }

 private:
  static constexpr std::size_t few_terms = 16;
  static constexpr std::size_t longest_horner = 256;

  [[nodiscard]] bool g_is_x_plus_number() const {
    const List& g = powers_.at(1);
    return !scalars_.has_generator() && g.size() == 2 && g.front().is_number() &&
           g.back().place() == 1 && g.back().coefficient == 1 && g.back().names.is_one();
  }

  /// In place, as TaylorShift does. On words that is several times quicker than any list.
  [[nodiscard]] List by_horner(Strand strand, std::uint32_t offset) const {
    const std::size_t length = strand.back()->x - offset + 1;
    const Reservation memory(scalars_.quota(), length * sizeof(std::uint64_t));
    std::vector<typename Scalars::Element> work(length);
    for (const SparseTerm<Scalars>* term : strand) work[term->x - offset] = term->coefficient;
    const auto c = powers_.at(1).front().coefficient;
    for (std::size_t i = length; i-- > 1;) {
      const std::size_t count = std::min(length - i, columns_);
      scalars_.quota().work(count);
      for (std::size_t j = i; j < i + count; ++j) scalars_.add_product(work[j - 1], c, work[j]);
    }
    List result(scalars_.quota());
    for (std::uint32_t i = 0; i < std::min(length, columns_); ++i) {
      if (work[i] != 0) result.push_back({work[i], i, strand[0]->y, strand[0]->names});
    }
    return result;
  }

  List term_by_term(Strand strand, std::uint32_t offset) {
    ProductSum<Scalars> products(scalars_, columns_);
    for (const SparseTerm<Scalars>* term : strand) {
      products.add({term->coefficient, 0, term->y, term->names}, power_of_g(term->x - offset));
    }
    List sum = products.terms();
    reduce(scalars_, sum);
    return sum;
  }

  [[nodiscard]] List times(const List& a, const List& b) const {
    List result = product(scalars_, a, b);
    cut(scalars_, result, columns_);
    return result;
  }

  const List& power_of_g(std::uint32_t exponent) {
    if (const auto known = powers_.find(exponent); known != powers_.end()) return known->second;
    const std::uint32_t part = exponent % 2 == 0 ? exponent / 2 : 1;
    List result = times(power_of_g(part), power_of_g(exponent - part));
    return powers_.emplace(exponent, std::move(result)).first->second;
  }

  const Scalars& scalars_;
  std::size_t columns_;
  std::map<std::uint32_t, List> powers_;
};

}  // namespace

// Strand by strand, since a product is quick only if its factors fill the box around them.
template <class Scalars>
Terms<Scalars> compose(const Scalars& scalars, const Terms<Scalars>& a, Terms<Scalars> g,
                       std::size_t columns) {
  Quota& quota = scalars.quota();
  Reservation memory(quota, 2 * sizeof(void*) * a.size());
  std::map<std::pair<std::uint32_t, PackedMonomial>, std::vector<const SparseTerm<Scalars>*>>
      strands;
  for (const SparseTerm<Scalars>& term : a) {
    quota.work(8);
    std::pair key(term.y, term.names);
    if (scalars.has_generator()) scalars.packing().set(key.second, 0, 0);
    const auto [strand, is_new] = strands.try_emplace(std::move(key));
    if (is_new) memory.add(160 + term.names.heap_bytes());
    strand->second.push_back(&term);
  }
  Composition<Scalars> composition(scalars, std::move(g), columns);
  Terms<Scalars> result(quota);
  for (const auto& [key, strand] : strands) {
    for (const SparseTerm<Scalars>& term : composition.of(strand, 0)) result.push_back(term);
  }
  combine(scalars, result);
  return result;
}

template Terms<NamedWords> compose(const NamedWords&, const Terms<NamedWords>&, Terms<NamedWords>,
                                   std::size_t);
template Terms<NamedGmp> compose(const NamedGmp&, const Terms<NamedGmp>&, Terms<NamedGmp>,
                                 std::size_t);

}  // namespace truncres::sparse
