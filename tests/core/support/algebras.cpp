#include "support/algebras.hpp"

#include <algorithm>

#include "support/oracle.hpp"

namespace truncres::testing {
namespace {

Algebra extend(const char* characteristic, const Coordinates& polynomial) {
  return Algebra::extension(Field(mpz_class(characteristic)), polynomial);
}

Coordinates coefficient_of(const AlgebraTerm& term) {
  Coordinates result(term.monomial.empty() ? 1 : term.monomial[0] + 1);
  result.back() = term.coefficient;
  return result;
}

}  // namespace

const std::vector<Algebra>& finite_extensions() {
  static const std::vector<Algebra> all{
      extend("2", {1, 1, 1}),
      extend("2", {1, 1, 0, 1, 1, 0, 0, 0, 1}),
      extend("3", {1, -1, 0, 1}),
      Algebra::extension(Field(5), irreducible_polynomial(Field(5), 5)),
      extend("97", {5, 0, 0, 1}),
      extend("32003", {1, 0, 1}),
      extend("998244353", {-3, 0, 0, 0, 1}),
      extend("1152921504606846883", {2, 0, 2}),
      extend("18446744073709551557", {-2, 0, 1}),
      extend("170141183460469231731687303715884105727", {1, 0, 1})};
  return all;
}

const std::vector<Algebra>& number_fields() {
  static const std::vector<Algebra> all{
      extend("0", {1, 0, 1}),        extend("0", {5, -1, 3}),
      extend("0", {-2, 0, 0, 1}),    extend("0", {mpq_class(1, 1000), 7, 0, 1000}),
      extend("0", {1, 0, 0, 0, 1}),  extend("0", {-1, -1, 0, 0, 0, 1}),
      extend("0", {-1000003, 1, 1}), extend("0", {3, 2})};
  return all;
}

const std::vector<Algebra>& moduli() {
  static const std::vector<Algebra> all = [] {
    std::vector<Algebra> list;
    for (const char* n :
         {"2", "4", "6", "7", "360", "1001", "65536", "727609", "3486784401", "10403", "1030301",
          "107171706", "18446744073709551615", "0x10000000000000000", "0x1000000000000000000000000",
          "1427247692705959880439315947500961989719490561",
          "144152016963301947924370910697597160961668546661"}) {
      list.emplace_back(Field::modulo(mpz_class(n)));
    }
    return list;
  }();
  return all;
}

Coordinates reduced(const Algebra& algebra, Coordinates a) {
  const std::span<const mpq_class> t = algebra.minimal_polynomial();
  for (; a.size() > algebra.degree(); a.pop_back()) {
    const mpq_class top = algebra.field().reduce(a.back());
    for (std::size_t j = 0; j + 1 < t.size(); ++j) a[a.size() - t.size() + j] -= top * t[j];
  }
  for (mpq_class& c : a) c = algebra.field().reduce(c);
  while (!a.empty() && a.back() == 0) a.pop_back();
  return a;
}

Coordinates times(const Algebra& algebra, const Coordinates& a, const Coordinates& b) {
  Coordinates product(std::max<std::size_t>(a.size() + b.size(), 1) - 1);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size() && a[i] != 0; ++j) product[i + j] += a[i] * b[j];
  }
  return reduced(algebra, std::move(product));
}

Coordinates random_element(Random& random, const Algebra& algebra) {
  Coordinates a(algebra.degree());
  for (mpq_class& c : a) {
    c = algebra.field().is_rational()
            ? mpq_class(static_cast<long>(between(random, 0, 6)) - 3) / (random() % 8 == 0 ? 3 : 1)
            : mpq_class(mpz_class(random()) * random() * random());
  }
  a = reduced(algebra, std::move(a));
  return a.empty() ? Coordinates{1} : a;
}

void add_term(AlgebraPolynomial& a, const Coordinates& coefficient, std::size_t i, std::size_t j) {
  for (std::uint32_t c = 0; c < coefficient.size(); ++c) {
    a.add_term({coefficient[c], Monomial(a.algebra().names(), c), i, j});
  }
}

AlgebraPolynomial scaled(const Algebra& algebra, const Curve& a, const Coordinates& c,
                         const Coordinates& s, const Coordinates& t) {
  AlgebraPolynomial result(algebra);
  Coordinates row_factor = c;
  for (std::size_t j = 0; j < a.size(); ++j, row_factor = times(algebra, row_factor, t)) {
    Coordinates factor = row_factor;
    for (long i = 0; i <= deg(a[j]); ++i, factor = times(algebra, factor, s)) {
      add_term(result, times(algebra, factor, {to_gmp(a[j][i])}), i, j);
    }
  }
  return result;
}

std::pair<AlgebraPolynomial, AlgebraPolynomial> random_pair(Random& random, const Algebra& algebra,
                                                            Degeneracy degeneracy,
                                                            const Shape& shape) {
  std::pair pair{AlgebraPolynomial(algebra), AlgebraPolynomial(algebra)};
  for (std::uint32_t c = 0; c < algebra.degree(); ++c) {
    const auto [p, q] = random_pair(random, degeneracy, shape);
    pair.first.set_part(Monomial(algebra.names(), c), to_polynomial(algebra.field(), p));
    pair.second.set_part(Monomial(algebra.names(), c), to_polynomial(algebra.field(), q));
  }
  return pair;
}

AlgebraPolynomial shifted(const AlgebraPolynomial& a, const Coordinates& at) {
  if (at.empty()) return a;
  AlgebraPolynomial result(a.algebra());
  mpz_class binomial;
  for (const AlgebraTerm& term : a.terms()) {
    Coordinates factor = coefficient_of(term);
    for (std::size_t i = term.x_exponent + 1; i-- > 0; factor = times(a.algebra(), factor, at)) {
      mpz_bin_uiui(binomial.get_mpz_t(), term.x_exponent, i);
      add_term(result, times(a.algebra(), factor, {binomial}), i, term.y_exponent);
    }
  }
  return result;
}

AlgebraPolynomial sum(AlgebraPolynomial a, const AlgebraPolynomial& b) {
  for (const AlgebraTerm& term : b.terms()) a.add_term(term);
  return a;
}

AlgebraPolynomial times(const AlgebraPolynomial& a, const AlgebraPolynomial& b) {
  AlgebraPolynomial result(a.algebra());
  const std::vector<AlgebraTerm> others = b.terms();
  for (const AlgebraTerm& s : a.terms()) {
    for (const AlgebraTerm& t : others) {
      add_term(result, times(a.algebra(), coefficient_of(s), coefficient_of(t)),
               s.x_exponent + t.x_exponent, s.y_exponent + t.y_exponent);
    }
  }
  return result;
}

std::vector<AlgebraTerm> sylvester_terms(const AlgebraPolynomial& p, const AlgebraPolynomial* q) {
  const Algebra& algebra = p.algebra();
  const std::ptrdiff_t rows = p.degree_y() + (q != nullptr ? q : &p)->degree_y();
  const std::size_t slots = std::max<std::ptrdiff_t>(rows, 1) * (algebra.degree() - 1) + 1;
  const auto packed = [&](const AlgebraPolynomial& a) {
    Polynomial result(algebra.field().has_modulus() ? Field(0) : algebra.field());
    for (const AlgebraTerm& term : a.terms()) {
      const std::size_t power = term.monomial.empty() ? 0 : term.monomial[0];
      result.add_term(term.coefficient, term.x_exponent * slots + power, term.y_exponent);
    }
    return result;
  };
  Coefficients whole =
      q != nullptr ? sylvester_resultant(packed(p), packed(*q)) : sylvester_discriminant(packed(p));
  whole.resize((whole.size() / slots + 1) * slots);
  AlgebraPolynomial result(algebra);
  for (auto first = whole.begin(); first != whole.end(); first += static_cast<long>(slots)) {
    add_term(result, reduced(algebra, {first, first + static_cast<long>(slots)}),
             (first - whole.begin()) / slots, 0);
  }
  return result.terms();
}

}  // namespace truncres::testing
