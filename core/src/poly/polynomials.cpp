#include "poly/polynomials.hpp"

#include <map>
#include <tuple>

#include "poly/sparse/composition.hpp"
#include "poly/sparse/named.hpp"
#include "poly/sparse/product.hpp"
#include "poly/sparse/to_dense.hpp"

namespace truncres::detail {
namespace {

/// Polynomials over one algebra, as combined and reduced lists of terms.
template <class Scalars>
class TermAlgebra {
 public:
  using List = sparse::Terms<Scalars>;
  using Summand = sparse::SparseTerm<Scalars>;

  // The sum of two exponents that the quota allows fits in 32 bits.
  TermAlgebra(Algebra algebra, sparse::Quota& quota)
      : algebra_(std::move(algebra)),
        quota_(quota),
        scalars_(algebra_.field(), quota, algebra_,
                 std::vector<std::uint64_t>(algebra_.names(), UINT32_MAX)) {}

  [[nodiscard]] List read(const Parts& a) const {
    List terms(quota_);
    a.for_each_term(SIZE_MAX, [&](const auto& c, const Monomial& monomial, auto i, auto j) {
      Summand term{{}, quota_.checked_degree(i), quota_.checked_degree(j)};
      scalars_.assign(term.coefficient, c);
      for (std::size_t name = 0; name < monomial.size(); ++name) {
        scalars_.packing().set(term.names, name, scalars_.checked_exponent(name, monomial[name]));
      }
      quota_.work(8 + monomial.size());
      terms.push_back(term);
    });
    combine(scalars_, terms);
    return terms;
  }

  [[nodiscard]] AlgebraPolynomial write(List terms) const {
    const auto precedes = [&](const Summand& a, const Summand& b) {
      quota_.work();
      return a.names < b.names;
    };
    if (!std::ranges::is_sorted(terms, precedes)) std::sort(terms.begin(), terms.end(), precedes);
    AlgebraPolynomial result(algebra_);
    for (auto begin = terms.begin(), end = begin; begin != terms.end(); begin = end) {
      end = std::upper_bound(begin, terms.end(), *begin, precedes);
      result.set_part(scalars_.unpack(begin->names),
                      to_dense(scalars_, Run{begin, end}).polynomial);
    }
    return result;
  }

  [[nodiscard]] List times(const List& a, const List& b) const {
    return sparse::product(scalars_, a, b);
  }

  /// With x + c y^exponent in place of x, or else the same with x and y exchanged.
  [[nodiscard]] List moved(List a, Variable variable, const Coordinates& c, std::uint32_t exponent,
                           std::size_t terms) const {
    if (variable == Variable::y) exchange_variables(a);
    a = compose(scalars_, a, x_plus(scalars_, c, exponent), terms);
    if (variable == Variable::y) exchange_variables(a);
    return a;
  }

  [[nodiscard]] std::optional<List> quotient(const List& a, const List& b) const {
    if (b.empty()) return {};
    const List inverse = inverse_of_lead(b);
    const List divisor = times(b, inverse);
    // Without zero divisors degrees add up, which stops a failing division before it fills a plane.
    const auto degree_x = [](const List& list) {
      return list.empty() ? 0 : std::ranges::max_element(list, {}, &Summand::x)->x;
    };
    const std::int64_t last_column =
        algebra_.field().has_modulus() ? INT64_MAX
                                       : std::int64_t{degree_x(a)} - degree_x(b) + divisor.back().x;
    auto [whole, rest] = divide(a, divisor, [&](const Summand& term) {
      return term.x <= last_column && is_multiple(term, divisor.back());
    });
    if (!rest.empty()) return {};
    return times(whole, inverse);
  }

  [[nodiscard]] List gcd_of_rows(const List& a) const {
    std::map<std::uint32_t, List> rows;
    for (const Summand& term : a) {
      quota_.work(8);
      List& row = rows.try_emplace(term.y, quota_).first->second;
      row.push_back({term.coefficient, term.x, 0, term.names});
    }
    std::multimap<std::uint32_t, List*> by_degree;
    for (auto& [j, row] : rows) by_degree.emplace(row.back().x, &row);
    List gcd(quota_);
    for (const auto& [degree, row] : by_degree) {
      if (!gcd.empty() && gcd.back().x == 0) break;
      for (List& other = *row; !other.empty();) {
        if (!gcd.empty()) {
          other = divide(other, gcd, [&](const Summand& term) {
                    return term.x >= gcd.back().x;
                  }).second;
          if (other.empty()) break;
        }
        other = times(other, inverse_of_lead(other));
        swap(gcd, other);
      }
    }
    return gcd;
  }

 private:
  struct Run {
    decltype(std::declval<List&>().begin()) first, last;

    [[nodiscard]] auto begin() const { return first; }
    [[nodiscard]] auto end() const { return last; }
  };

  void exchange_variables(List& a) const {
    for (Summand& term : a) std::swap(term.x, term.y);
    combine(scalars_, a);
  }

  [[nodiscard]] bool is_multiple(const Summand& term, const Summand& factor) const {
    const sparse::Packing& packing = scalars_.packing();
    for (std::size_t name = 0; name < packing.size(); ++name) {
      const std::uint64_t exponent = packing.get(term.names, name);
      if (scalars_.checked_exponent(name, exponent) < packing.get(factor.names, name)) return false;
    }
    return term.x >= factor.x && term.y >= factor.y;
  }

  /// Of the element of the field that goes with the highest monomial in y, x and the parameters.
  [[nodiscard]] List inverse_of_lead(const List& a) const {
    List lead(quota_);
    if (!scalars_.has_generator()) {
      lead.push_back({a.back().coefficient});
      scalars_.invert(lead.begin()->coefficient);
      return lead;
    }
    Summand lowest = a.back();
    scalars_.packing().set(lowest.names, 0, 0);
    for (auto next = a.end(); next != a.begin();) {
      Summand term = *--next;
      if (term.place() != lowest.place() || term.names < lowest.names) break;
      term.names.divide(lowest.names);
      lead.push_front({term.coefficient, 0, 0, term.names});
    }
    return scalars_.reciprocal(lead);
  }

  /// The quotient and the remainder, as ProductSum::divide gives them.
  template <class Divides>
  [[nodiscard]] std::pair<List, List> divide(const List& a, const List& monic,
                                             const Divides& divides) const {
    List minimal(quota_);
    for (std::size_t c = 0; c < algebra_.minimal_polynomial().size(); ++c) {
      Summand term;
      scalars_.assign(term.coefficient, algebra_.minimal_polynomial()[c]);
      scalars_.packing().set(term.names, 0, c);
      if (term.coefficient != 0) minimal.push_back(term);
    }
    return sparse::ProductSum(scalars_).add(Summand{1}, a).divide(monic, minimal, divides);
  }

  Algebra algebra_;
  sparse::Quota& quota_;
  Scalars scalars_;
};

/// Calls work(TermAlgebra) with the scalars that suit the field.
template <class Work>
auto on_terms(const Parts& a, sparse::Quota& quota, const Work& work) {
  return a.field().is_word_size() ? work(TermAlgebra<sparse::NamedWords>(a.algebra(), quota))
                                  : work(TermAlgebra<sparse::NamedGmp>(a.algebra(), quota));
}

template <class Scalars, class StoredRows>
Polynomial derivative_of_rows(const Scalars& scalars, const StoredRows& rows, bool in_x) {
  Polynomial result(scalars.field());
  typename Scalars::Element factor{};
  // From the top, so that the list of rows is allocated once.
  for (std::size_t j = rows.size(); j-- > (in_x ? 0 : 1);) {
    if (rows[j].empty()) continue;
    scalars.quota().work(rows[j].size());
    std::vector row(rows[j].begin() + (in_x ? 1 : 0), rows[j].end());
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (row[i] == 0) continue;
      scalars.assign(factor, in_x ? i + 1 : j);
      scalars.multiply(row[i], factor);
    }
    scalars.store(result, in_x ? j : j - 1, std::move(row));
  }
  return result;
}

}  // namespace

AlgebraPolynomial product(const Parts& a, const Parts& b, sparse::Quota& quota) {
  return on_terms(a, quota, [&](const auto& lists) {
    return lists.write(lists.times(lists.read(a), lists.read(b)));
  });
}

AlgebraPolynomial derivative(const Parts& a, Variable variable, sparse::Quota& quota) {
  quota.take(stored_bytes(a));
  const Field& field = a.field();
  const bool in_x = variable == Variable::x;
  AlgebraPolynomial result(a.algebra());
  a.for_each([&](const Monomial& monomial, const Polynomial& part) {
    result.set_part(monomial, field.is_word_size()
                                  ? derivative_of_rows(sparse::WordScalars(field, quota),
                                                       PolynomialRows::words(part), in_x)
                                  : derivative_of_rows(sparse::GmpScalars(field, quota),
                                                       PolynomialRows::numbers(part), in_x));
  });
  return result;
}

AlgebraPolynomial shift(const Parts& a, Variable variable, const Coordinates& c,
                        sparse::Quota& quota, std::size_t terms) {
  return on_terms(a, quota, [&](const auto& lists) {
    return lists.write(lists.moved(lists.read(a), variable, c, 0, terms));
  });
}

AlgebraPolynomial shear(const Parts& a, const Coordinates& c, sparse::Quota& quota) {
  return on_terms(a, quota, [&](const auto& lists) {
    return lists.write(lists.moved(lists.read(a), Variable::x, c, 1, SIZE_MAX));
  });
}

AlgebraPolynomial content(const Parts& a, sparse::Quota& quota) {
  return on_terms(a, quota,
                  [&](const auto& lists) { return lists.write(lists.gcd_of_rows(lists.read(a))); });
}

std::optional<AlgebraPolynomial> exact_quotient(const Parts& a, const Parts& b,
                                                sparse::Quota& quota) {
  return on_terms(a, quota, [&](const auto& lists) {
    auto terms = lists.quotient(lists.read(a), lists.read(b));
    return terms ? std::optional(lists.write(std::move(*terms))) : std::nullopt;
  });
}

void sort_terms(std::vector<AlgebraTerm>& terms, sparse::Quota& quota) {
  const auto precedes = [&](const AlgebraTerm& a, const AlgebraTerm& b) {
    quota.work(4);
    return std::tie(a.y_exponent, a.x_exponent, b.monomial) <
           std::tie(b.y_exponent, b.x_exponent, a.monomial);
  };
  if (!std::ranges::is_sorted(terms, precedes)) std::ranges::sort(terms, precedes);
}

std::size_t stored_bytes(const Parts& a) {
  std::size_t bytes = 0;
  a.for_each([&](const Monomial&, const Polynomial& part) {
    for (const auto& row : PolynomialRows::words(part)) {
      bytes += sizeof(std::vector<Word>) + row.size() * sizeof(Word);
    }
    for (const auto& row : PolynomialRows::numbers(part)) {
      bytes += sizeof(std::vector<Word>);
      for (const mpq_class& c : row) bytes += number_bytes(64 * sparse::limbs(c));
    }
  });
  return bytes;
}

}  // namespace truncres::detail
