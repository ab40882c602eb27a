// Results against the whole answer of an oracle, and operands with few terms to try them on.
#pragma once

#include <algorithm>

#include "operations/series.hpp"
#include "support/oracle.hpp"
#include "support/trial.hpp"

namespace truncres::testing {

inline std::optional<std::size_t> valuation(const Coefficients& a) {
  const auto first = std::find_if(a.begin(), a.end(), [](const mpq_class& c) { return c != 0; });
  return first == a.end() ? std::nullopt : std::optional<std::size_t>(first - a.begin());
}

inline void check_series(const Series& series, Coefficients whole, const Expansion& expansion) {
  if (series.exact) CHECK(whole.size() <= series.coefficients.size());
  if (!expansion.k) CHECK(series.exact);
  whole.resize(expansion.k.value_or(whole.size()));
  CHECK(series.coefficients == whole);
  CHECK(series.valuation == valuation(whole));
}

inline void check_leading_term(const std::optional<LeadingTerm>& term, Coefficients whole,
                               const Expansion& expansion) {
  whole.resize(expansion.k.value_or(whole.size()));
  REQUIRE(term.has_value() == valuation(whole).has_value());
  if (!term) return;
  REQUIRE(term->valuation == valuation(whole));
  CHECK(term->coefficient == whole[term->valuation]);
}

/// The seed runs through the fields.
struct SparseTrial : Trial {
  explicit SparseTrial(std::size_t seed)
      : Trial(seed), field(fields()[seed % 3 == 0 ? 0 : seed / 3 % fields().size()]) {}

  /// A small integer, or over the rationals at times a fraction.
  mpq_class draw_coefficient() {
    const long magnitude = static_cast<long>(between(1, 4));
    return field.reduce({between(0, 1) == 0 ? magnitude : -magnitude,
                         field.is_rational() && between(0, 5) == 0 ? 3 : 1});
  }

  Polynomial draw(std::size_t most_terms, std::size_t x_degree, std::size_t y_degree) {
    Polynomial a(field);
    for (std::size_t left = between(1, most_terms); left > 0; --left) {
      const std::size_t i = between(0, 1) == 0 ? 0 : between(0, x_degree);
      const std::size_t j = between(0, 3) == 0 ? 0 : between(0, y_degree);
      a.add_term(draw_coefficient(), i, j);
    }
    return a;
  }

  /// The resultant, its leading term and P's discriminant, whole or cut, at 0 or elsewhere.
  void check_operations(const Polynomial& p, const Polynomial& q) {
    const mpq_class at = between(0, 3) == 0 ? field.reduce({-5, between(0, 1) == 0 ? 1 : 7}) : 0;
    const auto expansion_for = [&](const Coefficients& whole) {
      return between(0, 1) == 0 ? Expansion{{}, at} : Expansion{between(1, whole.size() + 3), at};
    };
    Coefficients whole = sylvester_resultant(shifted(p, at), shifted(q, at));
    Expansion expansion = expansion_for(whole);
    check_series(compute_series({Operation::resultant, p, q, expansion}, context), whole,
                 expansion);
    check_leading_term(compute_leading_term({Operation::leading_term, p, q, expansion}, context),
                       whole, expansion);
    if (p.degree_y() < 1) return;
    whole = sylvester_discriminant(shifted(p, at));
    expansion = expansion_for(whole);
    check_series(compute_series({Operation::discriminant, p, p, expansion}, context), whole,
                 expansion);
  }

  Field field;
};

}  // namespace truncres::testing
