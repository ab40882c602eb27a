// The section on whole resultants with parameters. The peers run in a child process that exits at
// once, so they free nothing.
#include <cstdio>
#include <string>

#include "peers.hpp"
#include "sections.hpp"
#include "support/families.hpp"

// clang-format off
#include <flint/fmpz_mpoly.h>
#include <flint/nmod_mpoly.h>
#include <pari/pari.h>
// clang-format on

namespace truncres::bench {
namespace {

struct FamilyWorkload {
  std::string name;
  AlgebraPolynomial p;
  AlgebraPolynomial q;
};

std::vector<FamilyWorkload> family_workloads() {
  std::vector<FamilyWorkload> all;
  testing::Random random(1);
  const auto add_dense = [&](const char* name, const mpz_class& characteristic,
                             std::size_t parameters, std::size_t degree) {
    const Algebra algebra = Algebra(Field(characteristic)).with_parameters(parameters);
    const long bits = characteristic == 0 ? 10 : 30;
    AlgebraPolynomial p = testing::dense_family(random, algebra, degree, bits);
    all.push_back({name, std::move(p), testing::dense_family(random, algebra, degree, bits)});
  };
  add_dense("one-12-p30", prime30, 1, 12);
  add_dense("one-10", 0, 1, 10);
  add_dense("two-6", 0, 2, 6);
  add_dense("three-4", 0, 3, 4);

  const Algebra nine = Algebra(Field(0)).with_parameters(9);
  FamilyWorkload general{"derivative-8", testing::general_polynomial(nine, 8),
                         AlgebraPolynomial(nine)};
  for (const auto& [c, monomial, i, j] : general.p.terms()) {
    if (j > 0) general.q.add_term({c * j, monomial, i, j - 1});
  }
  all.push_back(std::move(general));
  const Algebra twelve = nine.with_parameters(12);
  all.push_back({"general-5", testing::general_polynomial(twelve, 5),
                 testing::general_polynomial(twelve, 5, 6)});
  return all;
}

/// Results are compared by their values where x and the parameters are 2, 3, 4, ...
std::vector<mpq_class> fingerprint(const Algebra& algebra, const std::vector<AlgebraTerm>& terms) {
  mpq_class sum;
  for (const AlgebraTerm& term : terms) {
    mpz_class value = term.coefficient.get_num() << term.x_exponent;
    for (std::size_t i = 0; i < term.monomial.size(); ++i) {
      for (std::uint32_t e = 0; e < term.monomial[i]; ++e) value *= i + 3;
    }
    sum += value;
  }
  return {algebra.field().reduce(sum)};
}

/// FLINT has the same functions under two prefixes. Its variables are y, x and the parameters.
template <class Poly>
std::vector<mpq_class> family_by_flint(const FamilyWorkload& in, const Timed& start, auto* context,
                                       auto init, auto push, auto sort, auto resultant,
                                       auto get_exponents, auto get) {
  std::array<Poly, 3> polys{};
  for (Poly& poly : polys) init(&poly, context);
  std::vector<mp_limb_t> exponents;
  for (const std::size_t side : {0, 1}) {
    for (const AlgebraTerm& term : (side == 0 ? in.p : in.q).terms()) {
      exponents = {term.y_exponent, term.x_exponent};
      exponents.insert(exponents.end(), term.monomial.begin(), term.monomial.end());
      push(&polys[side], term.coefficient.get_num().get_si(), exponents.data(), context);
    }
    sort(&polys[side], context);
  }
  start();
  if (resultant(&polys[2], &polys[0], &polys[1], 0, context) == 0) std::abort();
  stop_clock();
  std::vector<AlgebraTerm> terms;
  for (long i = 0; i < polys[2].length; ++i) {
    get_exponents(exponents.data(), &polys[2], i, context);
    terms.push_back({get(&polys[2], i, context), Monomial(exponents.begin() + 2, exponents.end()),
                     exponents[1]});
  }
  return fingerprint(in.p.algebra(), terms);
}

std::vector<mpq_class> family_by_flint(const FamilyWorkload& in, const Timed& start) {
  const Field& field = in.p.algebra().field();
  const auto variables = static_cast<long>(in.p.algebra().names() + 2);
  if (field.is_rational()) {
    fmpz_mpoly_ctx_t context;
    fmpz_mpoly_ctx_init(context, variables, ORD_LEX);
    return family_by_flint<fmpz_mpoly_struct>(
        in, start, context, fmpz_mpoly_init, fmpz_mpoly_push_term_si_ui, fmpz_mpoly_sort_terms,
        fmpz_mpoly_resultant, fmpz_mpoly_get_term_exp_ui, [](auto* a, long i, auto*) {
          mpz_class c;
          fmpz_get_mpz(c.get_mpz_t(), a->coeffs + i);
          return c;
        });
  }
  nmod_mpoly_ctx_t context;
  nmod_mpoly_ctx_init(context, variables, ORD_LEX, field.characteristic().get_ui());
  return family_by_flint<nmod_mpoly_struct>(
      in, start, context, nmod_mpoly_init, nmod_mpoly_push_term_ui_ui, nmod_mpoly_sort_terms,
      nmod_mpoly_resultant, nmod_mpoly_get_term_exp_ui, nmod_mpoly_get_term_coeff_ui);
}

/// PARI's variables are numbered as FLINT's.
std::vector<mpq_class> family_by_pari(const FamilyWorkload& in, const Timed& start) {
  pari_init_opts(std::size_t{4} << 30, 0, INIT_DFTm | INIT_noINTGMPm | INIT_noIMTm);
  const mpz_class& p = in.p.algebra().field().characteristic();
  const auto names = static_cast<long>(in.p.algebra().names());
  for (long i = 0; i < names; ++i) fetch_user_var(std::to_string(i).insert(0, 1, 't').c_str());
  const auto convert = [&](const AlgebraPolynomial& a) {
    GEN sum = gen_0;
    for (const AlgebraTerm& term : a.terms()) {
      GEN product = stoi(term.coefficient.get_num().get_si());
      const auto raise = [&](long variable, std::size_t exponent) {
        product = gmul(product, gpowgs(pol_x(variable), static_cast<long>(exponent)));
      };
      raise(0, term.y_exponent);
      raise(1, term.x_exponent);
      for (long i = 0; i < names; ++i) raise(i + 2, term.monomial[i]);
      sum = gadd(sum, product);
    }
    return simplify(p == 0 ? sum : gmul(sum, gmodulss(1, p.get_si())));
  };
  GEN a = convert(in.p);
  GEN b = convert(in.q);
  start();
  GEN value = polresultant0(a, b, 0, 0);
  stop_clock();
  for (long i = 1; i < names + 2; ++i) value = gsubst(value, i, stoi(i + 1));
  return {mpz_class(itostr(simplify(liftall(value))))};
}

}  // namespace

void parameters_section(const BenchOptions& options) {
  std::puts("| Workload | Method | Terms | ms | FLINT, ms | PARI, ms |");
  std::puts("|---|---|--:|--:|--:|--:|");
  for (const FamilyWorkload& in : options.chosen(family_workloads())) {
    const auto compute = [&] { return resultant(in.p, in.q); };
    const AlgebraSeries result = compute();
    std::printf("| %s | %s | %zu | %.3g |", in.name.c_str(), result.method.data(),
                result.terms.size(), 1e3 * best_times({compute}, 0.4)[0]);
    const std::size_t answer = digest(fingerprint(in.p.algebra(), result.terms));
    print_peer([&](const Timed& start) { return family_by_flint(in, start); }, answer, 1e-3,
               options.cap);
    print_peer([&](const Timed& start) { return family_by_pari(in, start); }, answer, 1e-3,
               options.cap);
    std::printf("\n");
  }
}

}  // namespace truncres::bench
