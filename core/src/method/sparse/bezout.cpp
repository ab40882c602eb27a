// For m >= n, the rows are Q, y Q, ..., y^(m-n-1) Q and then B_1, ..., B_n, all of degree below m:
//
//     B_i = y B_(i-1) + p_(m+1-i) y^(m-n) Q - q_(n+1-i) P.
//
// Row operations on the Sylvester matrix show that the coefficient of y^l in S_j is the minor of
// the first m - j rows at the powers y^l, y^(j+1), ..., y^(m-1), in that order.
#include "method/sparse/bezout.hpp"

#include <bit>
#include <cstdint>
#include <set>
#include <vector>

#include "poly/sparse/named.hpp"
#include "poly/sparse/product_sum.hpp"

namespace truncres::sparse {
namespace {

template <class Scalars>
class BezoutMinors {
 public:
  using List = Terms<Scalars>;
  /// The coefficients of y^0, ..., y^m.
  using Row = std::vector<List>;

  BezoutMinors(const Scalars& scalars, std::size_t m, const SequenceOptions& options)
      : scalars_(scalars), options_(options), m_(m), one_(scalars.quota()) {
    one_.push_back({1});
    minors_.emplace(0, times(one_, one_));
  }

  /// Q has the formal degree n <= m. For a discriminant, B_1 is divided by the leading coefficient.
  SparseChain<Scalars> chain(const List& p, const List& q, std::size_t n, std::size_t lowest,
                             std::size_t highest, bool is_discriminant) {
    // No minor that is wanted has two of these columns.
    low_columns_ = (Columns{2} << lowest) - 1;
    const Row upper = row_of(p, 0);
    const Row lower = row_of(q, m_ - n);
    SparseChain<Scalars> chain;
    Row bezout = row_of(List(scalars_.quota()), 0);
    for (std::size_t k = 1; k + lowest <= m_; ++k) {
      if (k + n <= m_) {
        extend(row_of(q, k - 1));
      } else {
        bezout = next_row(bezout, upper, lower, 2 * m_ + 1 - n - k);
        is_discriminant&& k == 2 ? extend(polar_row(upper, lower)) : extend(bezout);
      }
      options_.report(m_ - k);
      if (m_ - k <= highest) chain.emplace(m_ - k, subresultant(m_ - k));
    }
    if (m_ == 0) chain.emplace(0, times(one_, one_));
    return chain;
  }

 private:
  /// A set of them, as bits.
  using Columns = std::uint32_t;

  /// What a set or a map takes for an entry.
  static constexpr std::size_t node_bytes = 160;

  [[nodiscard]] ProductSum<Scalars> sum() const { return ProductSum(scalars_, options_.columns); }
  [[nodiscard]] List times(const List& a, const List& b) const { return sum().add(a, b).terms(); }

  [[nodiscard]] List finished(ProductSum<Scalars>& products) const {
    List terms = products.terms();
    if (options_.reduces) reduce(scalars_, terms);
    return terms;
  }

  [[nodiscard]] List negated(const List& a) const {
    List copy(scalars_.quota());
    for (const SparseTerm<Scalars>& term : a) copy.push_back(term);
    negate(scalars_, copy);
    return copy;
  }

  /// Of y^shift A.
  [[nodiscard]] Row row_of(const List& a, std::size_t shift) const {
    Row row;
    row.reserve(m_ + 1);
    while (row.size() <= m_) row.emplace_back(scalars_.quota());
    for (const SparseTerm<Scalars>& term : a) {
      scalars_.quota().work(8);
      row[term.y + shift].push_back({term.coefficient, term.x, 0, term.names});
    }
    return row;
  }

  /// y B + upper_j lower - lower_j upper
  [[nodiscard]] Row next_row(const Row& b, const Row& upper, const Row& lower,
                             std::size_t j) const {
    const List minus = negated(lower[j]);
    Row row;
    row.reserve(m_);
    for (std::size_t c = 0; c < m_; ++c) {
      ProductSum<Scalars> entry = sum();
      if (c > 0) entry.add(one_, b[c - 1]);
      row.push_back(finished(entry.add(upper[j], lower[c]).add(minus, upper[c])));
    }
    return row;
  }

  /// y P' - m P, where `lower` is y P'.
  [[nodiscard]] Row polar_row(const Row& upper, const Row& lower) const {
    SparseTerm<Scalars> degree;
    scalars_.assign(degree.coefficient, m_);
    scalars_.negate(degree.coefficient);
    List factor(scalars_.quota());
    factor.push_back(degree);
    Row row;
    for (std::size_t c = 0; c < m_; ++c) {
      row.push_back(sum().add(one_, lower[c]).add(factor, upper[c]).terms());
    }
    return row;
  }

  /// Goes on to the minors of one more row.
  void extend(const Row& row) {
    Reservation nodes(scalars_.quota(), minors_.size() * node_bytes);
    std::set<Columns> reached;
    Row minus;
    minus.reserve(m_);
    for (std::size_t c = 0; c < m_; ++c) {
      if (minus.emplace_back(negated(row[c])).empty()) continue;
      for (const auto& [others, minor] : minors_) {
        scalars_.quota().work(20);
        const Columns columns = others | Columns{1} << c;
        if (columns == others || std::popcount(columns & low_columns_) > 1) continue;
        if (reached.insert(columns).second) nodes.add(node_bytes);
      }
    }
    std::map<Columns, List> next;
    for (const Columns columns : reached) {
      ProductSum<Scalars> expansion = sum();
      for (Columns left = columns; left != 0; left &= left - 1) {
        scalars_.quota().work(20);
        const int c = std::countr_zero(left);
        const auto minor = minors_.find(columns ^ Columns{1} << c);
        if (minor == minors_.end()) continue;
        expansion.add((std::popcount(left) % 2 != 0 ? row : minus)[c], minor->second);
      }
      if (List minor = finished(expansion); !minor.empty()) next.emplace(columns, std::move(minor));
    }
    minors_ = std::move(next);
  }

  /// From the minors of m - j rows. The last of them are not needed again, and are not copied.
  [[nodiscard]] List subresultant(std::size_t j) {
    const Columns high = (Columns{1} << m_) - (Columns{2} << j);
    List result(scalars_.quota());
    for (std::uint32_t l = 0; l <= j; ++l) {
      const auto minor = minors_.find(high | Columns{1} << l);
      if (minor == minors_.end()) continue;
      if (j == 0) return std::move(minor->second);
      for (const SparseTerm<Scalars>& term : minor->second) {
        scalars_.quota().work(8);
        result.push_back({term.coefficient, term.x, l, term.names});
      }
    }
    return result;
  }

  const Scalars& scalars_;
  const SequenceOptions& options_;
  std::size_t m_;
  List one_;
  Columns low_columns_ = 0;
  /// Those of the rows so far that are not zero.
  std::map<Columns, List> minors_;
};

}  // namespace

template <class Scalars>
SparseChain<Scalars> bezout_subresultants(const Scalars& scalars, const Terms<Scalars>& p,
                                          const Terms<Scalars>& q, std::size_t lowest,
                                          std::size_t highest, const SequenceOptions& options) {
  const std::size_t m = p.back().y;
  const std::size_t n = q.back().y;
  if (m >= n) return BezoutMinors(scalars, m, options).chain(p, q, n, lowest, highest, false);
  SparseChain<Scalars> chain = bezout_subresultants(scalars, q, p, lowest, highest, options);
  for (auto& [j, subresultant] : chain) {
    if ((m - j) * (n - j) % 2 != 0) negate(scalars, subresultant);
  }
  return chain;
}

template <class Scalars>
Terms<Scalars> bezout_discriminant(const Scalars& scalars, const Terms<Scalars>& p,
                                   const SequenceOptions& options) {
  const std::size_t m = p.back().y;
  if (m == 1) {
    Terms<Scalars> one(scalars.quota());
    one.push_back({1});
    return one;
  }
  SparseChain<Scalars> chain =
      BezoutMinors(scalars, m, options).chain(p, derivative_in_y(scalars, p), m - 1, 0, 0, true);
  if (m % 4 >= 2) negate(scalars, chain.at(0));
  return std::move(chain.at(0));
}

template SparseChain<NamedWords> bezout_subresultants(const NamedWords&, const Terms<NamedWords>&,
                                                      const Terms<NamedWords>&, std::size_t,
                                                      std::size_t, const SequenceOptions&);
template Terms<NamedWords> bezout_discriminant(const NamedWords&, const Terms<NamedWords>&,
                                               const SequenceOptions&);
template SparseChain<NamedGmp> bezout_subresultants(const NamedGmp&, const Terms<NamedGmp>&,
                                                    const Terms<NamedGmp>&, std::size_t,
                                                    std::size_t, const SequenceOptions&);
template Terms<NamedGmp> bezout_discriminant(const NamedGmp&, const Terms<NamedGmp>&,
                                             const SequenceOptions&);

}  // namespace truncres::sparse
