#include <NTL/ZZ_pEX.h>
#include <NTL/lzz_pEX.h>

#include "peers.hpp"

namespace truncres::bench {
namespace {

template <class Outer>
std::vector<mpq_class> over_series(const BenchInput& operands, const Timed& start) {
  using Series = typename Outer::coeff_type;
  using Inner = typename Series::rep_type;
  const auto& [p, q, expansion] = operands;
  const long whole = p.degree_x() * q.degree_y() + q.degree_x() * p.degree_y() + 1;
  Series::init(Inner(NTL::INIT_MONO, static_cast<long>(expansion.k.value_or(whole))));
  const auto convert = [](const Polynomial& a) {
    Outer result;
    for (long j = a.degree_y(); j >= 0; --j) {
      NTL::ZZX row;
      for (long i = a.row_degree(j); i >= 0; --i) {
        SetCoeff(row, i, testing::to_ntl(a.coefficient(i, j).get_num()));
      }
      SetCoeff(result, j, NTL::conv<Series>(NTL::conv<Inner>(row)));
    }
    return result;
  };
  const Outer a = convert(p);
  const Outer b = convert(q);
  start();
  const auto result = NTL::conv<NTL::ZZX>(rep(NTL::resultant(a, b)));
  std::vector<mpq_class> coefficients;
  for (const NTL::ZZ& c : result.rep) coefficients.emplace_back(testing::to_gmp(c));
  return coefficients;
}

template <class Series>
std::vector<mpq_class> over_extension(const RingInput& operands, const Timed& start) {
  using Element = typename Series::coeff_type;
  using Inner = typename Element::rep_type;
  const Algebra& algebra = operands.p.algebra();
  const auto monomial = [](const mpq_class& c, std::size_t power) {
    return NTL::conv<Inner>(
        NTL::ZZX(NTL::INIT_MONO, static_cast<long>(power), testing::to_ntl(c.get_num())));
  };
  Inner t;
  for (std::size_t c = 0; c <= algebra.degree(); ++c)
    t += monomial(algebra.minimal_polynomial()[c], c);
  Element::init(t);
  const auto convert = [&](const AlgebraPolynomial& a) {
    std::vector<Series> rows(a.degree_y() + 1);
    for (const AlgebraTerm& term : a.terms()) {
      Series& row = rows[term.y_exponent];
      const auto i = static_cast<long>(term.x_exponent);
      SetCoeff(row, i,
               coeff(row, i) + NTL::conv<Element>(monomial(term.coefficient, term.monomial[0])));
    }
    return rows;
  };
  std::vector<Series> a = convert(operands.p);
  std::vector<Series> b = convert(operands.q);
  const auto k =
      static_cast<long>(operands.expansion.k.value_or((a.size() - 1) * (b.size() - 1) + 1));
  start();
  Series result(1);
  while (true) {
    const std::size_t m = a.size() - 1;
    if (b.size() > 1) {
      const Series inverse = InvTrunc(b.back(), k);
      for (; a.size() >= b.size(); a.pop_back()) {
        const Series factor = MulTrunc(a.back(), inverse, k);
        for (std::size_t j = 0; j + 1 < b.size(); ++j)
          a[a.size() - b.size() + j] -= MulTrunc(factor, b[j], k);
      }
    }
    for (std::size_t i = b.size() > 1 ? a.size() - 1 : 0; i < m; ++i)
      MulTrunc(result, result, b.back(), k);
    if (b.size() == 1) break;
    if (m * (b.size() - 1) % 2 != 0) result = -result;
    std::swap(a, b);
  }
  stop_clock();
  std::vector<mpq_class> coordinates;
  for (const Element& c : result.rep) {
    for (long power = 0; power < deg(t); ++power) {
      coordinates.emplace_back(testing::to_gmp(NTL::conv<NTL::ZZ>(coeff(rep(c), power))));
    }
  }
  return coordinates;
}

}  // namespace

std::vector<mpq_class> in_ring_by_ntl(const RingInput& operands, const Timed& start) {
  const Algebra& algebra = operands.p.algebra();
  if (!algebra.has_generator()) {
    BenchInput plain(operands.p.parts().at({}), operands.q.parts().at({}));
    plain.expansion.k = operands.expansion.k;
    return by_ntl(plain, start);
  }
  NTL::zz_p::init(algebra.field().characteristic().get_si());
  return over_extension<NTL::zz_pEX>(operands, start);
}

std::vector<mpq_class> by_ntl(const BenchInput& operands, const Timed& start) {
  const mpz_class& p = operands.p.field().characteristic();
  if ((p >> 60) == 0) {
    NTL::zz_p::init(p.get_si());
    return over_series<NTL::zz_pEX>(operands, start);
  }
  NTL::ZZ_p::init(testing::to_ntl(p));
  return over_series<NTL::ZZ_pEX>(operands, start);
}

}  // namespace truncres::bench
