#include "curves/factor/lifting.hpp"

#include <algorithm>
#include <vector>

#include "curves/factor/fractions.hpp"
#include "curves/factor/terms.hpp"
#include "poly/dense/gcd.hpp"
#include "poly/dense/hensel.hpp"
#include "poly/dense/taylor_shift.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::curves::factoring {
namespace {

using detail::Vector;

/// The rows of the monic factor modulo a prime, trimmed; none if there is no such factor.
std::vector<Vector> lifted_rows(const finite::FiniteField& field, const AlgebraPolynomial& g,
                                const AlgebraPolynomial& section, long at) {
  detail::Ring& ring = field.ring();
  const std::size_t columns = g.degree_x() + 1;
  const std::size_t precision = columns + 2;
  Vector point = field.element({at});
  const detail::Bivariate moved = expand(ring, field.rows(g), point, precision);
  const detail::Bivariate start = expand(ring, field.rows(section), ring.zeros(1), 1);
  const Vector lead = row(ring, moved, moved.degree(), columns);
  ring.require_unit(ring.copy(lead, 1));
  const Vector cofactor = quotient(ring, moved.column(0), start.column(0));
  if (extended_gcd(ring, start.column(0), cofactor).gcd.size() > 1) throw detail::ZeroDivisor();
  const detail::Bivariate series = hensel_split(ring, moved, start.column(0), precision).monic;

  // Times g's leading coefficient, a true factor is a polynomial of no higher degree in x than g.
  std::vector<Vector> rows;
  Vector content = ring.copy(lead);
  for (std::size_t j = 0; j < series.rows(); ++j) {
    rows.push_back(multiply_series(ring, row(ring, series, j, precision), lead, precision));
    rows.back().trim();
    if (rows.back().size() > columns) return {};
    content = extended_gcd(ring, content, rows.back()).gcd;
  }
  ring.negate(point, point);
  const Vector inverse = ring.reciprocal(rows.back().back());
  detail::TaylorShift back(ring, point, columns);
  for (Vector& each : rows) {
    each = back(quotient(ring, each, content));
    each.trim();
    ring.scale(each, each, inverse);
  }
  return rows;
}

/// Far more than a factor needs, as a rule.
std::size_t most_primes_for(const AlgebraPolynomial& g) {
  std::size_t bits = 0;
  const auto include = [&](const mpq_class& c) {
    bits =
        std::max(bits, mpz_sizeinbase(c.get_num_mpz_t(), 2) + mpz_sizeinbase(c.get_den_mpz_t(), 2));
  };
  for_each_term(g, [&](const Exponents&, const mpq_class& c) { include(c); });
  std::ranges::for_each(g.algebra().minimal_polynomial(), include);
  return 16 + g.algebra().degree() * (bits + degrees_of(g).total) / 8;
}

}  // namespace

std::optional<AlgebraPolynomial> guess_lifted_factor(const AlgebraPolynomial& g,
                                                     const AlgebraPolynomial& section, long at,
                                                     const Control& control) {
  FieldImages images(g.algebra(), control);
  Fractions fractions;
  std::size_t columns = 0;
  bool agrees = true;
  std::optional<std::vector<mpq_class>> numbers;
  for (std::size_t left = most_primes_for(g); left > 0 && agrees && !numbers; --left) {
    images.in_next([&](const finite::FiniteField& field) {
      const std::vector<Vector> rows = lifted_rows(field, g, section, at);
      std::size_t longest = 0;
      for (const Vector& each : rows) longest = std::max(longest, each.size());
      agrees = longest > 0 && (columns == 0 || columns == longest);
      if (!agrees) return;
      columns = longest;
      Vector box = field.ring().uninitialised(rows.size() * columns);
      for (std::size_t j = 0; j < rows.size(); ++j) box.slice(j * columns, columns).assign(rows[j]);
      numbers = fractions.add(field, box);
    });
  }
  if (!numbers) return {};
  return from_box(g.algebra(), {static_cast<std::uint64_t>(section.degree_y()), columns - 1},
                  std::move(*numbers));
}

}  // namespace truncres::curves::factoring
