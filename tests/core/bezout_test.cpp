#include "method/sparse/bezout.hpp"

#include "poly/sparse/named.hpp"
#include "support/family_trial.hpp"

namespace truncres::testing {
namespace {

using NamedList = sparse::Terms<sparse::NamedGmp>;

NamedList list_of(const sparse::NamedGmp& scalars, const AlgebraPolynomial& a) {
  NamedList list(scalars.quota());
  for (AlgebraTerm& term : a.terms()) {
    scalars.assign(
        term.coefficient,
        mpq_class(term.coefficient * (scalars.field().is_rational() ? 3 : 1)));  // an integer
    list.push_back({term.coefficient, static_cast<std::uint32_t>(term.x_exponent),
                    static_cast<std::uint32_t>(term.y_exponent), scalars.pack(term.monomial)});
  }
  combine(scalars, list);
  return list;
}

TEST_CASE("Bezout's minors and the remainder sequence agree, with gaps in the degrees") {
  const Control control;
  for (std::size_t seed = 0; seed < trials(300); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    // Five wide fields do not fit in two words.
    const std::size_t names = seed % 4 == 0 ? 5 : 1;
    const Algebra algebra = Algebra(Field(seed % 2 == 0 ? 0 : 5)).with_parameters(names);
    sparse::Quota quota({}, control);
    const sparse::NamedGmp scalars(algebra.field(), quota, algebra,
                                   std::vector<std::uint64_t>(names, UINT64_MAX / 2));
    const AlgebraPolynomial p = random_family(random, algebra, {4, 8, 1, 1});
    const AlgebraPolynomial q = random_family(random, algebra, {4, 6, 1, 1});
    const auto list = [&](const AlgebraPolynomial& a) { return list_of(scalars, a); };
    const auto same = [](const NamedList& a, const NamedList& b) {
      return std::ranges::equal(a, b, [](const auto& s, const auto& t) {
        return s.coefficient == t.coefficient && s.place() == t.place() && s.names == t.names;
      });
    };
    const std::ptrdiff_t count = std::min(p.degree_y(), q.degree_y());
    if (count < 1) continue;
    const auto ignore = [](std::size_t) {};
    const sparse::SequenceOptions options{SIZE_MAX, algebra.field().is_rational(), ignore};
    const std::size_t lowest = seed % 3 == 0 ? between(random, 0, count - 1) : 0;
    auto sequence = sparse_subresultants(scalars, list(p), list(q), lowest, count - 1, options);
    for (const auto& [j, minor] :
         bezout_subresultants(scalars, list(p), list(q), lowest, count - 1, options)) {
      CHECK(same(minor, sequence.try_emplace(j, quota).first->second));
    }
    CHECK(sequence.size() == count - lowest);
    CHECK(same(bezout_discriminant(scalars, list(q), options),
               sparse_discriminant(scalars, list(q), options)));
  }
}

TEST_CASE("Bezout's minors are those of the Sylvester matrix, over Z/n too") {
  const Control control;
  for (std::size_t seed = 0; seed < trials(100); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Algebra algebra = moduli()[seed % moduli().size()].with_parameters(2);
    sparse::Quota quota({}, control);
    const sparse::NamedGmp scalars(algebra.field(), quota, algebra,
                                   std::vector<std::uint64_t>(2, 99));
    const AlgebraPolynomial p = random_family(random, algebra, {5, 3, 2, 2});
    const AlgebraPolynomial q = random_family(random, algebra, {5, 3, 2, 2});
    const std::ptrdiff_t count = std::min(p.degree_y(), q.degree_y());
    if (count < 1) continue;
    const auto ignore = [](std::size_t) {};
    const std::size_t columns = between(random, 1, 8);
    for (const auto& [j, minor] :
         bezout_subresultants(scalars, list_of(scalars, p), list_of(scalars, q), 0, count - 1,
                              {columns, false, ignore})) {
      AlgebraPolynomial found(algebra);
      for (const auto& term : minor) {
        if (term.x >= columns) continue;
        found.add_term({term.coefficient, scalars.unpack(term.names), term.x, term.y});
      }
      CHECK(found.terms() == laplace_terms(p, &q, j, columns));
    }
  }
}

}  // namespace
}  // namespace truncres::testing
