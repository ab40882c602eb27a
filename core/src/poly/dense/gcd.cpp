#include "poly/dense/gcd.hpp"

#include <array>
#include <utility>
#include <vector>

#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

/// Two consecutive remainders of a pair, and the matrix, row by row, that takes the pair to them.
struct Remainders {
  Vector a;
  Vector b;
  std::vector<Vector> matrix;

  [[nodiscard]] std::array<View, 4> entries() const {
    return {matrix[0], matrix[1], matrix[2], matrix[3]};
  }
};

/// One remainder sequence. The resultant is collected from its divisions as they are made.
class HalfGcd {
 public:
  explicit HalfGcd(Ring& field) : field_(field) {}

  /// Makes every division for which the quotients' degrees add up to at most `budget`.
  /// The operands are trimmed and a is at least as long as b.
  Remainders advance(View a, View b, std::size_t budget) {
    // Those quotients depend on the top 2 budget + 1 coefficients alone.
    const std::size_t cut = a.size() - std::min(a.size(), 2 * budget + 1);
    if (cut == 0) return advance_whole(a, b, budget);

    Remainders result = advance_whole(a.from(cut), b.from(cut), budget);
    const std::array low{a.first(cut).trimmed(), b.first(cut).trimmed()};
    const std::vector<Vector> images = multiply_matrices(field_, result.entries(), low, 2);
    result.a = shifted_sum(images[0], result.a, cut);
    result.b = shifted_sum(images[1], result.b, cut);
    return result;
  }

  /// Of the first two remainders divided by the last, once the sequence has ended.
  Vector resultant(bool swapped) {
    std::size_t degree = 0;
    bool negative = false;
    for (std::size_t i = quotient_degrees_.size(); i-- > 0;) {
      const std::size_t next = degree + quotient_degrees_[i];
      if (i > 0 || !swapped) negative ^= degree * next % 2 != 0;
      degree = next;
    }
    if (negative) field_.negate(product_, product_);
    return std::move(product_);
  }

 private:
  static bool can_divide(View first, View divisor, std::size_t budget) {
    return !divisor.empty() && divisor.size() + budget >= first.size();
  }

  Remainders advance_whole(View a, View b, std::size_t budget) {
    if (budget < field_.half_gcd_cutoff() || !can_divide(a, b, budget))
      return advance_plainly(a, b, budget);

    Remainders first = advance(a, b, budget / 2);
    if (!can_divide(a, first.b, budget)) return first;
    divide_once(first);
    Remainders second = advance(first.a, first.b, budget - (a.size() - first.a.size()));
    second.matrix = multiply_matrices(field_, second.entries(), first.entries(), 2);
    return second;
  }

  void divide_once(Remainders& state) {
    Division division = divide(field_, state.a, state.b);
    record(division.quotient.size() - 1, state.b.back());
    state.a = std::exchange(state.b, std::move(division.remainder));
    field_.negate(division.quotient, division.quotient);
    for (const std::size_t j : {0, 1}) {
      Vector& lower = state.matrix[2 + j];
      Vector next = shifted_sum(state.matrix[j], multiply(field_, division.quotient, lower), 0);
      state.matrix[j] = std::exchange(lower, std::move(next));
    }
  }

  Remainders advance_plainly(View a, View b, std::size_t budget) {
    field_.context().checkpoint();
    const std::size_t room = can_divide(a, b, budget) ? budget + 1 : 1;
    Remainders state{field_.copy(a), field_.copy(b), std::vector<Vector>(4)};
    std::vector<Vector>& matrix = state.matrix;
    for (const std::size_t j : {0, 1, 2, 3})
      matrix[j] = field_.copy(one_.first(j % 3 == 0 ? 1 : 0), room);

    for (std::size_t cofactor_size = 1; can_divide(a, state.b, budget);) {
      const std::size_t degree = state.a.size() - state.b.size();
      const View lower = state.b.first(state.b.size() - 1);
      record(degree, state.b.back());
      field_.invert(minus_inverse_, state.b.back());
      field_.negate(minus_inverse_, minus_inverse_);
      for (std::size_t i = degree + 1; i-- > 0;) {
        field_.scale(factor_, state.a[lower.size() + i], minus_inverse_);
        field_.add_scaled(state.a.slice(i, lower.size()), lower, factor_);
        field_.add_scaled(matrix[0].slice(i, cofactor_size), matrix[2], factor_);
        field_.add_scaled(matrix[1].slice(i, cofactor_size), matrix[3], factor_);
      }
      cofactor_size += degree;
      state.a.truncate(lower.size());
      state.a.trim();
      std::swap(state.a, state.b);
      std::swap(matrix[0], matrix[2]);
      std::swap(matrix[1], matrix[3]);
    }
    for (Vector& entry : matrix) entry.trim();
    return state;
  }

  /// A divisor's leading coefficient enters the resultant once for each degree of its own
  /// quotient and of the next.
  void record(std::size_t quotient_degree, View divisor_lead) {
    quotient_degrees_.push_back(quotient_degree);
    field_.scale(last_lead_, last_lead_, divisor_lead);
    for (std::size_t i = 0; i < quotient_degree; ++i) field_.scale(product_, product_, last_lead_);
    last_lead_.assign(divisor_lead);
  }

  /// low + y^shift high, trimmed.
  [[nodiscard]] Vector shifted_sum(View low, View high, std::size_t shift) const {
    Vector sum = field_.copy(low, std::max(low.size(), shift + high.size()));
    add_onto(field_, sum.from(shift), high);
    sum.trim();
    return sum;
  }

  Ring& field_;
  const Vector one_ = field_.scalar(1);
  Vector minus_inverse_ = field_.uninitialised(1);
  Vector factor_ = field_.uninitialised(1);
  Vector last_lead_ = field_.scalar(1);
  Vector product_ = field_.scalar(1);
  std::vector<std::size_t> quotient_degrees_;
};

}  // namespace

Gcd extended_gcd(Ring& field, View a, View b) {
  a = a.trimmed();
  b = b.trimmed();
  const bool swapped = a.size() < b.size();
  if (swapped) std::swap(a, b);

  HalfGcd half_gcd(field);
  Remainders last = half_gcd.advance(a, b, a.size() - 1);
  if (swapped) std::swap(last.matrix[0], last.matrix[1]);
  Gcd result{std::move(last.a),
             {std::move(last.matrix[0]), std::move(last.matrix[1])},
             half_gcd.resultant(swapped)};
  const Vector inverse = field.reciprocal(result.gcd.back());
  for (Vector* part : {&result.gcd, &result.cofactors.u, &result.cofactors.v}) {
    field.scale(*part, *part, inverse);
  }
  return result;
}

}  // namespace truncres::detail
