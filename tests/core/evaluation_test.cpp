#include "method/evaluation/evaluation.hpp"

#include "operations/series.hpp"
#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

/// The terms and the method, with evaluation forced or ruled out.
std::pair<Coefficients, std::string_view> dense_result(const Instance& instance, const Trial& t,
                                                       bool evaluates) {
  Cutoffs cutoffs = t.context.cutoffs();
  cutoffs.evaluation_percent = evaluates ? 1'000'000 : 0;
  cutoffs.sparse_percent = 0;
  Context context(t.control, cutoffs, t.context.kernels());
  const SparseSeries series = compute_sparse_series(instance, context);
  Coefficients list(instance.terms);
  for (const Term& term : series.terms) list.at(term.x_exponent) = term.coefficient;
  return {list, series.method};
}

TEST_CASE("evaluation agrees with the series method, past the sizes that the oracle can reach") {
  for (std::size_t seed = 0; seed < trials(120); ++seed) {
    CAPTURE(seed);
    Trial t(seed);
    const Field& field = fields()[seed % 4 == 0 ? 0 : 7 + seed / 4 % 13];
    const std::size_t most = field.is_word_size() ? 24 : 8;
    const bool is_wide = seed % 3 == 0;
    const Shape shape{t.between(1, is_wide ? 4 : most), t.between(1, is_wide ? 4 : most),
                      t.between(1, is_wide ? 150 : 10), t.between(1, 4), bits_for(field)};
    const auto [a, b] =
        random_pair(t.random, static_cast<Degeneracy>(seed % degeneracy_count), shape);
    const Polynomial p = to_polynomial(field, a);
    const Polynomial q = to_polynomial(field, b);
    if (p.degree_y() < 1) continue;
    const Expansion expansion{seed % 7 == 0 ? std::optional(t.between(1, 90)) : std::nullopt,
                              seed % 11 == 0 ? 2 : 0};
    const Instance instance(seed % 2 == 0 ? Operation::resultant : Operation::discriminant, p, q,
                            expansion);
    if (instance.exponents.count == 0) continue;
    const auto [terms, method] = dense_result(instance, t, true);
    CHECK(method == "evaluation");
    CHECK(dense_result(instance, t, false) == std::pair{terms, std::string_view("moroz-schost")});
  }
}

TEST_CASE("a field that is just large enough is evaluated in, where leading coefficients vanish") {
  // The results have degree about 2 e, so the points are nearly all of the field.
  for (const std::size_t e : {46, 47, 48, 49}) {
    const Field field(97);
    const Polynomial p(field, {{1, e, 2}, {-1, 0, 2}, {3, 1, 1}, {1, e, 0}, {1, 1, 0}, {2, 0, 0}});
    const Polynomial q(field, {{1, 1, 1}, {-1, 0, 1}, {5, e / 2, 0}, {1, 0, 0}});
    for (const Operation operation : {Operation::resultant, Operation::discriminant}) {
      const Instance instance(operation, p, q, {});
      auto [terms, method] = dense_result(instance, Trial(e), true);
      CHECK((method == "evaluation") == (instance.terms < 97));
      Coefficients whole =
          operation == Operation::resultant ? sylvester_resultant(p, q) : sylvester_discriminant(p);
      whole.resize(terms.size());
      CHECK(terms == whole);
    }
  }
}

}  // namespace
}  // namespace truncres::testing
