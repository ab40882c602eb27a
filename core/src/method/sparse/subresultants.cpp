#include "method/sparse/subresultants.hpp"

#include <bit>

#include "poly/sparse/named.hpp"
#include "poly/sparse/product_sum.hpp"
#include "poly/sparse/scalars.hpp"

namespace truncres::sparse {
namespace {

template <class Scalars>
class RemainderSequence {
 public:
  using List = Terms<Scalars>;

  RemainderSequence(const Scalars& scalars, const SequenceOptions& options)
      : scalars_(scalars),
        options_(options),
        columns_(options.columns),
        reduces_(options.reduces) {}

  /// Euclid's algorithm while it needs no division but by constants, which lets it cut modulo a
  /// power of x. Then subresultants, which need all terms.
  List resultant(List a, List b) {
    List factor = monomial(0);
    const auto exchange = [&] {
      if (degree(a) % 2 != 0 && degree(b) % 2 != 0) negate(scalars_, factor);
      swap(a, b);
    };
    if (degree(a) < degree(b) || (degree(a) == degree(b) && !leads_with_unit(b))) exchange();
    while (degree(b) > 0 && leads_with_unit(b)) {
      List rest = remainder(a, b);
      if (rest.empty()) return rest;
      factor = times(factor, power(lead(b), degree(a) - degree(rest)));
      exchange();
      swap(b, rest);
      options_.report(degree(b));
    }
    if (degree(b) == 0) return times(factor, power(b, degree(a)));
    const std::size_t columns = std::exchange(columns_, SIZE_MAX);
    reduces_ = false;
    List whole(scalars_.quota());
    for_subresultants(a, std::move(b), 0, [&](std::size_t index, const List& subresultant) {
      if (index == 0) whole = rows(subresultant, 0, 1);
    });
    columns_ = columns;
    return times(factor, whole);
  }

  SparseChain<Scalars> chain(List p, List q, std::size_t lowest, std::size_t highest) {
    columns_ = SIZE_MAX;
    reduces_ = false;
    const std::size_t m = degree(p);
    const std::size_t n = degree(q);
    if (m < n) swap(p, q);
    SparseChain<Scalars> chain;
    for_subresultants(p, std::move(q), lowest, [&](std::size_t j, const List& subresultant) {
      if (j < lowest || j > highest) return;
      List& kept = chain.emplace(j, rows(subresultant, 0, UINT32_MAX)).first->second;
      if (m < n && (m - j) * (n - j) % 2 != 0) negate(scalars_, kept);
    });
    return chain;
  }

  List discriminant(List p) {
    const std::uint32_t m = degree(p);
    const List l = lead(p);
    List derivative = derivative_in_y(scalars_, p);
    if (derivative.empty()) return derivative;
    // The division by l has to be exact.
    if (l.back().x > 0) columns_ = SIZE_MAX;
    if (!l.back().is_number()) reduces_ = false;
    // In positive characteristic the derivative may fall short of its formal degree.
    List factor = power(l, m - 1 - degree(derivative));
    if (m % 4 >= 2) negate(scalars_, factor);
    return sum().add(factor, resultant(std::move(p), std::move(derivative))).quotient(l);
  }

 private:
  static std::uint32_t degree(const List& a) { return a.back().y; }

  [[nodiscard]] ProductSum<Scalars> sum() const { return ProductSum(scalars_, columns_); }
  [[nodiscard]] List times(const List& a, const List& b) const {
    List product = sum().add(a, b).terms();
    shorten(product);
    return product;
  }

  void shorten(List& a) const {
    if (reduces_) reduce(scalars_, a);
  }

  [[nodiscard]] List monomial(std::uint32_t y) const {
    List result(scalars_.quota());
    result.push_back({1, 0, y});
    return result;
  }

  /// The quotient by y^low of the rows from `low` up to but not including `high`.
  [[nodiscard]] List rows(const List& a, std::uint32_t low, std::uint32_t high) const {
    List result(scalars_.quota());
    auto term = std::ranges::lower_bound(a, low, {}, &SparseTerm<Scalars>::y);
    for (; term != a.end() && term->y < high; ++term, scalars_.quota().work(sizeof(*term) / 4)) {
      result.push_back({term->coefficient, term->x, term->y - low, term->names});
    }
    return result;
  }

  [[nodiscard]] List row(const List& a, std::uint32_t y) const { return rows(a, y, y + 1); }
  [[nodiscard]] List lead(const List& a) const { return row(a, degree(a)); }

  [[nodiscard]] bool leads_with_unit(const List& a) const {
    auto square = a.back().coefficient;
    scalars_.multiply(square, a.back().coefficient);
    return a.back().x == 0 && a.back().names.is_one() && (!options_.keeps_integers || square == 1);
  }

  /// base^exponent / divisor^(exponent - 1), where each lower such power is a polynomial too.
  [[nodiscard]] List reduced_power(const List& base, const List& divisor,
                                   std::uint32_t exponent) const {
    if (exponent == 0) return times(divisor, monomial(0));
    List result = times(base, monomial(0));
    for (std::uint32_t bit = std::bit_floor(exponent) / 2, done = 1; bit != 0; bit /= 2) {
      // Squaring takes size^2 pairs of terms, and doubling one factor at a time about this many.
      if (result.size() <= 2 * done * base.size()) {
        result = sum().add(result, result).quotient(divisor);
        shorten(result);
        done *= 2;
      }
      for (; done < exponent / bit; ++done) {
        result = sum().add(result, base).quotient(divisor);
        shorten(result);
      }
    }
    return result;
  }

  [[nodiscard]] List power(const List& base, std::uint32_t exponent) const {
    return reduced_power(base, monomial(0), exponent);
  }

  /// y^exponent modulo b, which leads with a unit: by squaring for as long as that stays sparse.
  [[nodiscard]] List power_of_y(std::uint32_t exponent, const List& b) const {
    if (exponent < 2 * degree(b)) return sum().add(monomial(exponent), monomial(0)).remainder(b);
    const std::uint32_t half = exponent / 2;
    List root = power_of_y(half, b);
    shorten(root);
    if (root.size() * degree(b) > half * b.size()) {
      return sum().add(monomial(exponent - half), root).remainder(b);
    }
    return sum().add(times(monomial(exponent % 2), root), root).remainder(b);
  }

  /// By Horner's rule on the runs of rows that long gaps separate.
  [[nodiscard]] List remainder(const List& a, const List& b) const {
    const std::size_t long_gap = 8 * std::size_t{degree(b)};
    List rest(scalars_.quota());
    for (auto end = a.end(); end != a.begin();) {
      const std::uint32_t high = (end - 1)->y + 1;
      std::uint32_t low = high - 1;
      for (; end != a.begin() && low - (end - 1)->y <= long_gap; --end) low = (end - 1)->y;
      // What is left of the higher runs has been brought down to y^(high - 1).
      rest = sum()
                 .add(monomial(high - 1 - low), rest)
                 .add(monomial(0), rows(a, low, high))
                 .remainder(b);
      const std::uint32_t gap = low - (end == a.begin() ? 0 : (end - 1)->y);
      if (gap > 0) rest = sum().add(rest, power_of_y(gap, b)).remainder(b);
      shorten(rest);
    }
    return rest;
  }

  /// Calls visit(index, subresultant) on those that are not zero, down to the index `lowest`.
  /// For deg P >= deg A >= 1. In the loop, A is the subresultant of degree d up to a factor, and s
  /// its true leading coefficient. B is the next one, of degree e, and C the multiple of B that is
  /// the subresultant of degree e. The formulas of Lazard and Ducos (Ducos, 2000) keep the products
  /// small however wide the gap from d to e is.
  void for_subresultants(const List& p, List a, std::size_t lowest,
                         detail::FunctionRef<void(std::size_t, const List&)> visit) const {
    List s = power(lead(a), degree(p) - degree(a));
    List b = sum().add(times(s, lead(a)), p).remainder(a);
    if ((degree(p) - degree(a)) % 2 == 0) negate(scalars_, b);
    while (!b.empty()) {
      options_.report(degree(b));
      visit(degree(a) - 1, b);
      if (degree(a) - 1 <= lowest || degree(b) < lowest) return;
      const std::uint32_t gap = degree(a) - degree(b);
      List c = gap == 1 ? rows(b, 0, degree(a))
                        : sum().add(reduced_power(lead(b), s, gap - 1), b).quotient(s);
      if (gap > 1) visit(degree(c), c);
      if (degree(c) == lowest) return;
      b = gap == 1 ? next_without_gap(a, b, s) : next_after_gap(a, b, lead(c), s);
      s = lead(c);
      a = std::move(c);
    }
  }

  /// (-1)^(d - e + 1) (lc(B) lc(C) A mod B) / (lc(A) s)
  [[nodiscard]] List next_after_gap(const List& a, const List& b, const List& c_lead,
                                    const List& s) const {
    const List rest = sum().add(times(lead(b), c_lead), a).remainder(b);
    List result = sum().add(monomial(0), rest).quotient(times(lead(a), s));
    if ((degree(a) - degree(b)) % 2 == 0) negate(scalars_, result);
    return result;
  }

  /// The same for d = e + 1, with one division after each of the two rows of the quotient. That
  /// takes less than half as many pairs of terms.
  [[nodiscard]] List next_without_gap(const List& a, const List& b, const List& s) const {
    const std::uint32_t e = degree(b);
    const List l = lead(b);
    List h = rows(b, 0, e);  // l y^e modulo B
    negate(scalars_, h);
    const List lower = sum().add(l, rows(a, 0, e)).add(row(a, e), h).quotient(lead(a));
    const List both = sum().add(monomial(1), h).add(monomial(0), lower).terms();
    return sum().add(l, rows(both, 0, e)).add(row(both, e), h).quotient(s);
  }

  const Scalars& scalars_;
  const SequenceOptions& options_;
  std::size_t columns_;
  bool reduces_;
};

}  // namespace

template <class Scalars>
Terms<Scalars> sparse_resultant(const Scalars& scalars, Terms<Scalars> p, Terms<Scalars> q,
                                const SequenceOptions& options) {
  return RemainderSequence(scalars, options).resultant(std::move(p), std::move(q));
}

template <class Scalars>
Terms<Scalars> sparse_discriminant(const Scalars& scalars, Terms<Scalars> p,
                                   const SequenceOptions& options) {
  return RemainderSequence(scalars, options).discriminant(std::move(p));
}

template <class Scalars>
SparseChain<Scalars> sparse_subresultants(const Scalars& scalars, Terms<Scalars> p,
                                          Terms<Scalars> q, std::size_t lowest, std::size_t highest,
                                          const SequenceOptions& options) {
  return RemainderSequence(scalars, options).chain(std::move(p), std::move(q), lowest, highest);
}

template Terms<WordScalars> sparse_resultant(const WordScalars&, Terms<WordScalars>,
                                             Terms<WordScalars>, const SequenceOptions&);
template Terms<WordScalars> sparse_discriminant(const WordScalars&, Terms<WordScalars>,
                                                const SequenceOptions&);
template Terms<GmpScalars> sparse_resultant(const GmpScalars&, Terms<GmpScalars>, Terms<GmpScalars>,
                                            const SequenceOptions&);
template Terms<GmpScalars> sparse_discriminant(const GmpScalars&, Terms<GmpScalars>,
                                               const SequenceOptions&);
template Terms<NamedWords> sparse_resultant(const NamedWords&, Terms<NamedWords>, Terms<NamedWords>,
                                            const SequenceOptions&);
template Terms<NamedWords> sparse_discriminant(const NamedWords&, Terms<NamedWords>,
                                               const SequenceOptions&);
template Terms<NamedGmp> sparse_resultant(const NamedGmp&, Terms<NamedGmp>, Terms<NamedGmp>,
                                          const SequenceOptions&);
template Terms<NamedGmp> sparse_discriminant(const NamedGmp&, Terms<NamedGmp>,
                                             const SequenceOptions&);
template SparseChain<NamedWords> sparse_subresultants(const NamedWords&, Terms<NamedWords>,
                                                      Terms<NamedWords>, std::size_t, std::size_t,
                                                      const SequenceOptions&);
template SparseChain<NamedGmp> sparse_subresultants(const NamedGmp&, Terms<NamedGmp>,
                                                    Terms<NamedGmp>, std::size_t, std::size_t,
                                                    const SequenceOptions&);

}  // namespace truncres::sparse
