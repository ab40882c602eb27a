// Runs in a child process that exits at once, so nothing is freed.
#include <mutex>

#include "peers.hpp"

// clang-format off
#include <pari/pari.h>
// clang-format on

namespace truncres::bench {
namespace {

GEN to_pari(const mpz_class& a) {
  GEN magnitude = strtoi(mpz_class(abs(a)).get_str().c_str());
  return a < 0 ? negi(magnitude) : magnitude;
}

/// PARI eliminates its variable 0, which stands for y here.
GEN to_pari(const Polynomial& a) {
  GEN rows = cgetg(a.degree_y() + 2, t_VEC);
  for (long j = 0; j <= a.degree_y(); ++j) {
    GEN row = cgetg(a.row_degree(j) + 2, t_VEC);
    for (long i = 0; i <= a.row_degree(j); ++i)
      gel(row, i + 1) = to_pari(a.coefficient(i, j).get_num());
    gel(rows, j + 1) = RgV_to_RgX(row, 1);
  }
  return RgV_to_RgX(rows, 0);
}

void start_pari() {
  static std::once_flag started;
  std::call_once(started, pari_init_opts, std::size_t{4} << 30, 0,
                 INIT_DFTm | INIT_noINTGMPm | INIT_noIMTm);
}

}  // namespace

std::vector<mpq_class> by_pari(const BenchInput& operands, const Timed& start) {
  start_pari();
  const mpz_class& p = operands.p.field().characteristic();
  GEN a = to_pari(operands.p);
  GEN b = to_pari(operands.q);
  GEN whole = nullptr;
  if (operands.p.field().is_word_size()) {
    // This routine, which polresultant does not choose by itself, is much the faster.
    a = ZXX_to_FlxX(a, p.get_ui(), 1);
    b = ZXX_to_FlxX(b, p.get_ui(), 1);
    start();
    whole = Flx_to_ZX(FlxX_resultant(a, b, p.get_ui(), evalvarn(1)));
  } else {
    GEN one = p == 0 ? gen_1 : gmodulo(gen_1, to_pari(p));
    a = gmul(a, one);
    b = gmul(b, one);
    start();
    whole = liftall(polresultant0(a, b, 0, 0));
  }
  stop_clock();
  std::vector<mpq_class> coefficients(operands.expansion.k.value_or(degpol(whole) + 1));
  for (long i = 0; i < std::ssize(coefficients); ++i)
    coefficients[i] = mpz_class(itostr(polcoef_i(whole, i, -1)));
  return coefficients;
}

std::vector<mpq_class> in_ring_by_pari(const RingInput& operands, const Timed& start) {
  start_pari();
  const Algebra& algebra = operands.p.algebra();
  const long generator_name = fetch_var();
  GEN p = to_pari(algebra.field().characteristic());
  GEN t = gen_0;
  for (long c = std::ssize(algebra.minimal_polynomial()); c-- > 0;) {
    t = gadd(gmul(t, pol_x(generator_name)), to_pari(algebra.minimal_polynomial()[c].get_num()));
  }
  GEN generator = !algebra.has_generator()        ? gmodulo(gen_1, p)
                  : algebra.field().is_rational() ? gmodulo(pol_x(generator_name), t)
                                                  : ffgen(FpX_to_mod(t, p), generator_name);
  const auto convert = [&](const AlgebraPolynomial& a) {
    GEN sum = gen_0;
    for (const auto& [monomial, part] : a.parts()) {
      sum = gadd(sum, gmul(gpowgs(generator, monomial.empty() ? 0 : monomial[0]), to_pari(part)));
    }
    return sum;
  };
  GEN a = convert(operands.p);
  GEN b = convert(operands.q);
  start();
  GEN result = polresultant0(a, b, 0, 0);
  stop_clock();
  std::vector<mpq_class> coordinates;
  for (long i = 0; i <= degpol(result) && std::cmp_less(i, operands.expansion.k.value_or(i + 1));
       ++i) {
    GEN c = gel(result, i + 2);
    c = typ(c) == t_FFELT ? FF_to_FpXQ(c) : liftall(c);
    for (long power = 0; std::cmp_less(power, algebra.degree()); ++power) {
      coordinates.emplace_back(itostr(polcoef(c, power, generator_name)));
    }
  }
  return coordinates;
}

}  // namespace truncres::bench
