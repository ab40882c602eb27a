// Sizes past the Sylvester oracle, checked through identities and NTL's univariate resultant.
#include "operations/series.hpp"
#include "support/oracle.hpp"
#include "support/trial.hpp"

namespace truncres::testing {
namespace {

Coefficients series(Trial& trial, const Polynomial& p, const Polynomial& q, std::size_t k) {
  return compute_series({Operation::resultant, p, q, {.k = k}}, trial.context).coefficients;
}

Coefficients product(const Field& field, const Coefficients& a, const Coefficients& b) {
  Coefficients result(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) result[i] += a[j] * b[i - j];
    result[i] = field.reduce(result[i]);
  }
  return result;
}

TEST_CASE("the resultant is multiplicative and symmetric up to sign") {
  for (std::size_t seed = 0; seed < trials(60); ++seed) {
    CAPTURE(seed);
    Trial trial(seed);
    const Field& field = fields()[seed % fields().size()];
    const std::size_t most = field.is_word_size() ? 60 : 12;
    const std::size_t k = trial.between(30, 2 * most + 10);
    const Shape shape{trial.between(8, most), trial.between(1, most), trial.between(2, k),
                      trial.between(1, 7), bits_for(field)};
    const auto [a, b] = random_pair(
        trial.random, static_cast<Degeneracy>(trial.random() % degeneracy_count), shape);
    const Curve c =
        random_pair(trial.random, Degeneracy::multiple_point, {3, 3, 4, 2, shape.bits}).first;
    const Polynomial p = to_polynomial(field, a);
    const Polynomial q = to_polynomial(field, b);

    const Polynomial qc = to_polynomial(field, b * c);
    Coefficients whole = series(trial, p, qc, k);
    CHECK(whole ==
          product(field, series(trial, p, q, k), series(trial, p, to_polynomial(field, c), k)));

    if (p.degree_y() * qc.degree_y() % 2 != 0) {
      for (mpq_class& coefficient : whole) coefficient = field.reduce(-coefficient);
    }
    CHECK(series(trial, qc, p, k) == whole);
  }
}

TEST_CASE("the resultant of products of branches is the product of their differences") {
  for (std::size_t seed = 0; seed < trials(20); ++seed) {
    CAPTURE(seed);
    Trial trial(seed);
    const Field& field = fields()[seed % fields().size()];
    // The branches agree with one series up to random orders, so the Smith form is far from plain.
    const NTL::ZZX common = random_curve(trial.random, 0, 8, 3)[0];
    std::array<Curve, 2> curves{Curve{NTL::ZZX(1)}, Curve{NTL::ZZX(1)}};
    std::array<std::vector<NTL::ZZX>, 2> branches;
    for (std::size_t i = 0; i < 15; ++i) {
      const NTL::ZZX tail = random_curve(trial.random, 0, 6, 4)[0];
      branches[i % 2].push_back(common + (tail << static_cast<long>(trial.between(0, 7))));
      curves[i % 2] = curves[i % 2] * Curve{-branches[i % 2].back(), NTL::ZZX(1)};
    }
    NTL::ZZX expected(1);
    for (const NTL::ZZX& a : branches[0]) {
      for (const NTL::ZZX& b : branches[1]) expected *= a - b;
    }
    Coefficients wanted(trial.between(150, 330));
    for (long i = 0; i < std::ssize(wanted); ++i)
      wanted[i] = field.reduce(to_gmp(coeff(expected, i)));
    CHECK(series(trial, to_polynomial(field, curves[0]), to_polynomial(field, curves[1]),
                 wanted.size()) == wanted);
  }
}

TEST_CASE("the whole resultant agrees with interpolation of NTL's") {
  for (std::size_t seed = 0; seed < trials(degeneracy_count); ++seed) {
    CAPTURE(seed);
    Trial trial(seed);
    const Field& field = fields()[trial.between(6, 17)];
    const Shape shape{trial.between(10, 36), trial.between(10, 36), trial.between(2, 9),
                      trial.between(1, 6), bits_for(field)};
    const auto [a, b] =
        random_pair(trial.random, static_cast<Degeneracy>(seed % degeneracy_count), shape);
    const Polynomial p = to_polynomial(field, a);
    const Polynomial q = to_polynomial(field, b);
    const long bound = p.degree_x() * q.degree_y() + q.degree_x() * p.degree_y();
    CHECK(compute_series({Operation::resultant, p, q, {}}, trial.context).coefficients ==
          interpolated_resultant(p, q, bound));
  }
}

}  // namespace
}  // namespace truncres::testing
