#include "curves/finite/places.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <utility>

#include "curves/factor/divisors.hpp"
#include "curves/finite/field_factors.hpp"
#include "curves/finite/recurrence.hpp"
#include "poly/dense/elementwise.hpp"
#include "poly/dense/gcd.hpp"
#include "poly/dense/hensel.hpp"
#include "poly/dense/univariate.hpp"
#include "ring/extension/extension_arithmetic.hpp"

namespace truncres::curves::finite {
namespace {

/// The algebra A = L[y]/g over K, where L is the field of a line. Its fields are the places.
///
/// If the minimal polynomial F of an element is square-free of degree dim A, then A = K[t]/F, and
/// the factors of F are the places. Otherwise they tend to split g, and the pieces get other
/// elements.
class LineAlgebra {
 public:
  LineAlgebra(const ResidueField& line, Vector g, std::size_t attempt, Random& random)
      : line_(line), g_(std::move(g)), element_(ring_.zeros(std::max<std::size_t>(k_, 2))) {
    // First y, y + x and y + c x, since they are quick to multiply by.
    constexpr std::size_t linear_attempts = 3;
    if (attempt < linear_attempts) {
      ring_.set_integer(element_[1], 1);
      Vector c = base_.ring().scalar(attempt);
      if (attempt > 1) base_.randomise(c, random);
      ring_.scale(element_[0], line.root(), line.embedded(c));
    } else {
      base_.randomise(element_, random);
    }
    element_.trim();
    find_sequences(random);
    minimal_ = least_recurrence(base_.ring(), sequences_[0]);
  }

  void split(std::vector<Place>& places, Random& random, detail::FunctionRef<void(Vector)> retry) {
    const std::vector<IrreducibleFactor> factors = factors_over(base_, minimal_, random);
    if (minimal_.size() > dimension_ &&
        std::ranges::all_of(factors, [](const auto& f) { return f.exponent == 1; })) {
      for (const IrreducibleFactor& f : factors) places.push_back(place_of(f.polynomial));
      return;
    }
    Vector rest = ring_.copy(g_);
    for (const IrreducibleFactor& f : factors) {
      Vector piece = extended_gcd(ring_, rest, value_of(f.polynomial)).gcd;
      if (piece.size() == 1) continue;
      rest = quotient(ring_, rest, part_on_roots(ring_, rest, piece));
      retry(std::move(piece));
    }
    if (rest.size() > 1) retry(std::move(rest));
  }

 private:
  /// In exactly k coefficients.
  [[nodiscard]] Vector times(View a, View b) const {
    Vector product = ring_.zeros(k_ + b.size());
    for (std::size_t j = 0; j < b.size(); ++j) ring_.add_scaled(product.slice(j, k_), a, b[j]);
    Vector top = ring_.uninitialised(1);
    for (std::size_t j = b.size(); j-- > 0;) {
      ring_.negate(top, product[k_ + j]);
      if (!top.is_zero()) ring_.add_scaled(product.slice(j, k_), g_, top);
    }
    product.truncate(k_);
    return product;
  }

  /// A random linear form on z e^i, for the element e, and z = 1, x and y.
  void find_sequences(Random& random) {
    const Vector x = line_.root();
    Vector power = ring_.uninitialised(k_);
    base_.randomise(power, random);
    for (Vector& sequence : sequences_) sequence = base_.ring().uninitialised(2 * dimension_);
    Vector product = ring_.uninitialised(1);
    for (std::size_t i = 0; i < 2 * dimension_; ++i, power = times(power, element_)) {
      ring_.context().checkpoint();
      sequences_[0][i].assign(line_.in_t(power.back()).back());
      if (i >= dimension_) continue;
      ring_.scale(product, power.back(), x);
      sequences_[1][i].assign(line_.in_t(product).back());
      ring_.scale(product, power.back(), g_[k_ - 1]);
      ring_.subtract(product, power[k_ - 2], product);
      sequences_[2][i].assign(line_.in_t(product).back());
    }
  }

  /// The sum of sequence[i] / t^(i+1) is N/F, and multiplying the form by z multiplies N by z.
  [[nodiscard]] Place place_of(View factor) {
    Ring& base = base_.ring();
    for (std::size_t z = numerators_.size(); z < sequences_.size(); ++z) {
      const Vector terms = reversed(base, sequences_[z].first(dimension_));
      numerators_.push_back(multiply_range(base, minimal_, terms, dimension_, dimension_));
    }
    ResidueField field(base_, factor);
    const Ring& ring = field.ring();
    Vector n = field.values(std::vector<View>(numerators_.begin(), numerators_.end()));
    ring.scale(n, n, ring.reciprocal(n[0]));
    Vector x = ring.copy(n[1]);
    Vector y = ring.copy(n[2]);
    return {std::move(field), std::move(x), std::move(y)};
  }

  /// Of a polynomial over K, at the element.
  [[nodiscard]] Vector value_of(View f) const {
    Vector value = ring_.zeros(k_);
    for (std::size_t i = f.size(); i-- > 0;) {
      ring_.context().checkpoint();
      value = times(value, element_);
      ring_.add(value[0], value[0], line_.embedded(f[i]));
    }
    return value;
  }

  const ResidueField& line_;
  const FiniteField& base_ = line_.base();
  Ring& ring_ = line_.ring();
  Vector g_;
  std::size_t k_ = g_.size() - 1;
  std::size_t dimension_ = k_ * line_.degree();
  Vector element_;
  std::array<Vector, 3> sequences_;
  Vector minimal_;
  std::vector<Vector> numerators_;
};

}  // namespace

ResidueField::ResidueField(const FiniteField& base, View polynomial)
    : base_(&base), polynomial_(std::make_shared<const Vector>(base.ring().copy(polynomial))) {
  if (degree() > 1) extension_ = base.extended(polynomial);
}

Vector ResidueField::root() const {
  Vector t = ring().zeros(1);
  if (extension_) {
    base_->ring().set_integer(regrouped(t[0], base_->ring().width())[1], 1);
  } else {
    ring().negate(t, polynomial());
  }
  return t;
}

Vector ResidueField::values(std::span<const View> polynomials) const {
  Ring& base = base_->ring();
  Vector result = ring().zeros(polynomials.size());
  if (extension_) {
    for (std::size_t j = 0; j < result.size(); ++j) {
      regrouped(result[j], base.width())
          .assign(divide(base, polynomials[j], polynomial()).remainder);
    }
    return result;
  }
  // A sum of products is one coefficient of a product.
  std::size_t longest = 1;
  for (const View f : polynomials) longest = std::max(longest, f.size());
  const Vector powers = reversed(base, progression(base, base.scalar(1), root(), longest));
  for (std::size_t j = 0; j < result.size(); ++j) {
    const View f = polynomials[j];
    if (!f.empty())
      base.multiply_plainly(result[j], f, powers.from(longest - f.size()), f.size() - 1);
  }
  return result;
}

Vector ResidueField::embedded(View elements) const {
  Vector result = ring().zeros(elements.size());
  copy_spaced(result.words(), degree(), elements, 1);
  return result;
}

View ResidueField::in_t(View element) const { return regrouped(element, base_->ring().width()); }

std::vector<IrreducibleFactor> factors_over(const FiniteField& field, View f, Random& random) {
  std::vector<IrreducibleFactor> result;
  const Control& control = field.ring().context().control();
  for (const Factor& part : square_free_parts(field.polynomial_in_x(f), control).list) {
    const Context::Stage stage(field.ring().context(), 0.9);
    for (Vector& factor : field_factors(field, field.rows(part.polynomial).storage, random)) {
      result.push_back({std::move(factor), part.exponent});
    }
  }
  return result;
}

std::vector<Place> places_on_line(const ResidueField& line, View g, Random& random) {
  const Ring& ring = line.ring();
  std::vector<Place> places;
  if (line.degree() == 1 && g.size() > 2) {
    for (const IrreducibleFactor& factor : factors_over(line.base(), g, random)) {
      const ResidueField& field =
          places.emplace_back(Place{{line.base(), factor.polynomial}, {}, {}}).field;
      places.back().x = field.embedded(line.root());
      places.back().y = field.root();
    }
    return places;
  }
  std::deque<std::pair<Vector, std::size_t>> pieces;
  for (pieces.emplace_back(ring.copy(g), 0); !pieces.empty(); pieces.pop_front()) {
    const std::size_t attempt = pieces.front().second;
    Vector& piece = pieces.front().first;
    if (piece.size() == 2) {
      places.push_back({line, line.root(), ring.uninitialised(1)});
      ring.negate(places.back().y, piece);
      continue;
    }
    LineAlgebra(line, std::move(piece), attempt, random).split(places, random, [&](Vector part) {
      pieces.emplace_back(std::move(part), attempt + 1);
    });
  }
  return places;
}

}  // namespace truncres::curves::finite
