#include "support/families.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>

namespace truncres::testing {
namespace {

constexpr std::size_t first_name = 2;

void add_product_to(TermMap& sum, const TermMap& a, const TermMap& b, int sign = 1) {
  for (const auto& [s, c] : a) {
    for (const auto& [t, d] : b) {
      std::vector<std::size_t> exponents = s;
      std::ranges::transform(s, t, exponents.begin(), std::plus());
      sum[exponents] += sign * c * d;
    }
  }
}

TermMap single_term(const Algebra& algebra, const mpq_class& c, std::size_t variable = 0,
                    std::size_t exponent = 0) {
  std::vector<std::size_t> exponents(first_name + algebra.names());
  exponents[variable] = exponent;
  return {{exponents, c}};
}

/// The coefficients of the powers of y.
std::vector<TermMap> rows_in_y(const AlgebraPolynomial& a) {
  std::vector<TermMap> rows(a.degree_y() + 1);
  for (const auto& [key, c] : map_of(a)) {
    std::vector<std::size_t> exponents = key;
    const std::size_t j = std::exchange(exponents[0], 0);
    rows[j][exponents] = c;
  }
  return rows;
}

/// Column by column, from the minors of each set of rows.
TermMap laplace_determinant(const Algebra& algebra, const std::vector<std::vector<TermMap>>& matrix,
                            std::size_t k) {
  std::map<unsigned, TermMap> minors{{0, single_term(algebra, 1)}};
  for (std::size_t column = 0; column < matrix.size(); ++column) {
    std::map<unsigned, TermMap> next;
    for (auto& [rows, minor] : minors) {
      std::erase_if(minor,
                    [&](const auto& term) { return term.second == 0 || term.first[1] >= k; });
      for (std::size_t r = 0; r < matrix.size(); ++r) {
        if ((rows >> r & 1) != 0 || minor.empty() || matrix[r][column].empty()) continue;
        add_product_to(next[rows | 1U << r], minor, matrix[r][column],
                       std::popcount(rows >> r) % 2 == 0 ? 1 : -1);
      }
    }
    minors = std::move(next);
  }
  return minors.empty() ? TermMap() : minors.begin()->second;
}

}  // namespace

TermMap map_of(const AlgebraPolynomial& a) {
  TermMap map;
  for (const AlgebraTerm& term : a.terms()) {
    std::vector<std::size_t> exponents{term.y_exponent, term.x_exponent};
    for (const std::size_t exponent : term.monomial) exponents.push_back(exponent);
    map[exponents] = term.coefficient;
  }
  return map;
}

AlgebraPolynomial polynomial_of(const Algebra& algebra, TermMap a) {
  AlgebraPolynomial result(algebra);
  const std::span<const mpq_class> t = algebra.minimal_polynomial();
  while (!a.empty()) {
    auto last = a.extract(std::prev(a.end()));
    std::vector<std::size_t>& e = last.key();
    const mpq_class c = algebra.field().reduce(last.mapped());
    if (t.empty() || e[first_name] < algebra.degree()) {
      result.add_term({c, Monomial(e.begin() + first_name, e.end()), e[1], e[0]});
      continue;
    }
    e[first_name] -= algebra.degree();
    for (std::size_t i = 0; i < algebra.degree(); ++i, ++e[first_name]) a[e] -= c * t[i];
  }
  return result;
}

TermMap map_product(const TermMap& a, const TermMap& b) {
  TermMap product;
  add_product_to(product, a, b);
  return product;
}

Algebra some_algebra(std::size_t seed, std::size_t parameters) {
  static const std::vector<Algebra> all = [] {
    std::vector<Algebra> list;
    for (const char* p : {"0", "2", "3", "0", "101", "998244353", "18446744073709551557",
                          "170141183460469231731687303715884105727"}) {
      list.emplace_back(Field(mpz_class(p)));
    }
    for (const char* n : {"4", "6", "10403", "0x1000000000000000000000000"}) {
      list.emplace_back(Field::modulo(mpz_class(n)));
    }
    for (const std::size_t i : {0, 2, 5, 9}) list.push_back(finite_extensions()[i]);
    for (const std::size_t i : {0, 1, 7}) list.push_back(number_fields()[i]);
    return list;
  }();
  return all[seed % all.size()].with_parameters(parameters);
}

AlgebraPolynomial random_family(Random& random, const Algebra& algebra, const FamilyShape& shape) {
  const auto exponent = [&](std::size_t most) {
    return random() % 4 == 0 ? 0 : between(random, 0, most);
  };
  AlgebraPolynomial a(algebra);
  for (std::size_t left = between(random, 1, shape.terms); left > 0; --left) {
    const Coordinates element = random_element(random, algebra);
    AlgebraTerm term{0, Monomial(algebra.names()), exponent(shape.x_degree),
                     exponent(shape.y_degree)};
    for (std::uint32_t& e : term.monomial)
      e = static_cast<std::uint32_t>(exponent(shape.parameter_degree));
    const std::size_t c = between(random, 0, element.size() - 1);
    if (algebra.has_generator()) term.monomial[0] = static_cast<std::uint32_t>(c);
    term.coefficient = element[c];
    a.add_term(term);
  }
  return a;
}

std::pair<AlgebraPolynomial, AlgebraPolynomial> awkward_families(Random& random,
                                                                 const Algebra& algebra) {
  const std::size_t kind = between(random, 0, 8);
  const std::size_t last = first_name + algebra.names() - 1;
  const std::size_t first = last + 1 - algebra.parameters();
  const TermMap common = map_of(random_family(random, algebra, {2, 1, 1, 1}));
  const auto draw = [&] {
    const std::size_t degree = between(random, 1, 3);
    TermMap a = map_of(random_family(random, algebra, {7, kind == 0 ? 2 : degree, 2, 2}));
    if (kind == 0) a = map_product(a, common);
    if (kind == 1 && algebra.parameters() > 0) {
      a.merge(
          map_product(single_term(algebra, 1, 0, degree + 1), single_term(algebra, 1, first, 1)));
      a.merge(map_product(
          single_term(algebra, 1, 0, degree + 1),
          single_term(algebra, -1, random() % 2 == 0 ? last : 1, between(random, 0, 2))));
    }
    TermMap changed;
    for (const auto& [key, c] : a) {
      std::vector<std::size_t> e = key;
      if (kind == 2) e[1] *= 3;
      if (algebra.parameters() > 0) {
        const std::size_t others = std::reduce(e.begin() + static_cast<long>(first), e.end() - 1);
        if (kind == 2) e[last] = 2 * e[last] + 4;
        if (kind == 3) e[last] = 2 * algebra.parameters() - others;
        if (kind == 4) e[last] = 2 * algebra.parameters() + 4 - others - e[0] - e[1];
      }
      changed[e] += c;
    }
    return polynomial_of(algebra, changed);
  };
  AlgebraPolynomial p = draw();
  return {std::move(p), draw()};
}

AlgebraPolynomial expanded_family(const AlgebraPolynomial& a, const Coordinates& at) {
  TermMap moved = single_term(a.algebra(), 1, 1, 1);
  for (std::size_t c = 0; c < at.size(); ++c)
    moved.merge(single_term(a.algebra(), at[c], c == 0 ? 0 : first_name, c));
  TermMap sum;
  for (const auto& [key, c] : map_of(a)) {
    std::vector<std::size_t> e = key;
    TermMap power = single_term(a.algebra(), 1);
    for (; e[1] > 0; --e[1]) power = map_product(power, moved);
    add_product_to(sum, power, {{e, c}});
  }
  return polynomial_of(a.algebra(), sum);
}

std::vector<AlgebraTerm> laplace_terms(const AlgebraPolynomial& p, const AlgebraPolynomial* q,
                                       std::size_t j, std::size_t k) {
  const Algebra& algebra = p.algebra();
  const std::vector<TermMap> a = rows_in_y(p);
  std::vector<TermMap> b = rows_in_y(q != nullptr ? *q : p);
  if (a.empty() || b.empty()) return {};
  if (q == nullptr) {
    for (std::size_t i = 1; i < a.size(); ++i)
      b[i - 1] = map_product(a[i], single_term(algebra, i));
    b.pop_back();
  }
  const std::size_t m = a.size() - 1;
  const std::size_t n = b.size() - 1;
  TermMap result;
  for (std::size_t l = 0; l <= j; ++l) {
    std::vector<std::vector<TermMap>> matrix;
    const auto add_rows = [&](const std::vector<TermMap>& operand, std::size_t count) {
      for (std::size_t shift = count; shift-- > 0;) {
        std::vector<TermMap>& row = matrix.emplace_back();
        for (std::size_t power = m + n - j; power-- > j;) {
          const std::size_t i = (power == j ? l : power) - shift;
          row.push_back(i < operand.size() ? operand[i] : TermMap());
        }
      }
    };
    add_rows(a, n - j);
    add_rows(b, m - j);
    if (q == nullptr) {  // the first column over the leading coefficient
      matrix[0][0] = single_term(algebra, 1);
      if (n > 0) matrix[n][0] = single_term(algebra, m);
    }
    add_product_to(result, laplace_determinant(algebra, matrix, k),
                   single_term(algebra, q == nullptr && m % 4 >= 2 ? -1 : 1, 0, l));
  }
  std::erase_if(result, [&](const auto& term) { return term.first[1] >= k; });
  return polynomial_of(algebra, result).terms();
}

AlgebraPolynomial general_polynomial(const Algebra& algebra, std::size_t degree,
                                     std::size_t first) {
  AlgebraPolynomial a(algebra);
  for (std::size_t j = 0; j <= degree; ++j) {
    Monomial monomial(algebra.names());
    monomial[first + j] = 1;
    a.add_term({1, monomial, 0, j});
  }
  return a;
}

AlgebraPolynomial dense_family(Random& random, const Algebra& algebra, std::size_t degree,
                               long bits) {
  TermMap terms;
  std::vector<std::size_t> e(first_name + algebra.names());
  const std::function<void(std::size_t, std::size_t)> fill = [&](std::size_t variable,
                                                                 std::size_t left) {
    if (variable == e.size()) {
      terms[e] = static_cast<long>(between(random, 1, (std::size_t{1} << bits) - 1)) *
                 (random() % 2 == 0 ? 1 : -1);
      return;
    }
    const bool is_generator = variable == first_name && algebra.has_generator();
    for (std::size_t i = 0; i <= (is_generator ? algebra.degree() - 1 : left); ++i) {
      e[variable] = i;
      fill(variable + 1, is_generator ? left : left - i);
    }
  };
  fill(0, degree);
  return polynomial_of(algebra, terms);
}

AlgebraPolynomial specialised(const Algebra& algebra, const std::vector<AlgebraTerm>& terms,
                              const std::vector<mpq_class>& values) {
  AlgebraPolynomial result(algebra.with_parameters(0));
  for (AlgebraTerm term : terms) {
    for (std::size_t i = values.size(); i-- > 0; term.monomial.pop_back()) {
      for (std::uint32_t e = 0; e < term.monomial.back(); ++e) term.coefficient *= values[i];
    }
    result.add_term(term);
  }
  return result;
}

}  // namespace truncres::testing
