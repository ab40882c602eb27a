// Runs in a child process that exits at once, so nothing is freed.
#include "peers.hpp"

// clang-format off
#include <flint/fmpz_mod_mpoly.h>
#include <flint/fmpz_mpoly.h>
#include <flint/nmod_mpoly.h>
// clang-format on

namespace truncres::bench {
namespace {

/// FLINT has the same functions under three prefixes. `push` and `get` take the coefficient as an
/// fmpz; the exponents are those of y, then x.
template <class Poly, class Context>
std::vector<mpq_class> whole(const BenchInput& operands, const Timed& start, Context* context,
                             auto init, auto push, auto resultant, auto exponent, auto get) {
  fmpz_t c;
  fmpz_init(c);
  std::array<Poly, 3> polys{};
  for (Poly& poly : polys) init(&poly, context);
  for (const std::size_t side : {0, 1}) {
    const Polynomial& a = side == 0 ? operands.p : operands.q;
    for (long j = a.degree_y(); j >= 0; --j) {
      for (long i = a.row_degree(j); i >= 0; --i) {
        fmpz_set_mpz(c, a.coefficient(i, j).get_num_mpz_t());
        std::array exponents{static_cast<mp_limb_t>(j), static_cast<mp_limb_t>(i)};
        if (fmpz_is_zero(c) == 0) push(&polys[side], c, exponents.data(), context);
      }
    }
  }
  start();
  if (resultant(&polys[2], &polys[0], &polys[1], 0, context) == 0) std::abort();
  stop_clock();
  const std::size_t length = polys[2].length == 0 ? 0 : exponent(&polys[2], 0, 1, context) + 1;
  std::vector<mpq_class> coefficients(operands.expansion.k.value_or(length));
  for (long term = 0; term < polys[2].length; ++term) {
    const std::size_t i = exponent(&polys[2], term, 1, context);
    if (i >= coefficients.size()) continue;
    std::array<mp_limb_t, 2> exponents{0, i};
    get(c, &polys[2], exponents.data(), context);
    fmpz_get_mpz(coefficients[i].get_num_mpz_t(), c);
  }
  return coefficients;
}

}  // namespace

std::vector<mpq_class> by_flint(const BenchInput& operands, const Timed& start) {
  const Field& field = operands.p.field();
  if (field.is_rational()) {
    fmpz_mpoly_ctx_t context;
    fmpz_mpoly_ctx_init(context, 2, ORD_LEX);
    return whole<fmpz_mpoly_struct>(operands, start, context, fmpz_mpoly_init,
                                    fmpz_mpoly_push_term_fmpz_ui, fmpz_mpoly_resultant,
                                    fmpz_mpoly_get_term_var_exp_ui, fmpz_mpoly_get_coeff_fmpz_ui);
  }
  if (field.is_word_size()) {
    nmod_mpoly_ctx_t context;
    nmod_mpoly_ctx_init(context, 2, ORD_LEX, field.characteristic().get_ui());
    return whole<nmod_mpoly_struct>(
        operands, start, context, nmod_mpoly_init,
        [](auto* a, fmpz* c, auto* e, auto* in) {
          nmod_mpoly_push_term_ui_ui(a, fmpz_get_ui(c), e, in);
        },
        nmod_mpoly_resultant, nmod_mpoly_get_term_var_exp_ui,
        [](fmpz* c, auto* a, auto* e, auto* in) {
          fmpz_set_ui(c, nmod_mpoly_get_coeff_ui_ui(a, e, in));
        });
  }
  fmpz_t p;
  fmpz_init(p);
  fmpz_set_mpz(p, field.characteristic().get_mpz_t());
  fmpz_mod_mpoly_ctx_t context;
  fmpz_mod_mpoly_ctx_init(context, 2, ORD_LEX, p);
  return whole<fmpz_mod_mpoly_struct>(operands, start, context, fmpz_mod_mpoly_init,
                                      fmpz_mod_mpoly_push_term_fmpz_ui, fmpz_mod_mpoly_resultant,
                                      fmpz_mod_mpoly_get_term_var_exp_ui,
                                      fmpz_mod_mpoly_get_coeff_fmpz_ui);
}

}  // namespace truncres::bench
