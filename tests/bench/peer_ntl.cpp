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

}  // namespace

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
