#include "support/curves.hpp"

#include <algorithm>

namespace truncres::testing {
namespace {

Curve monomial(long c, std::size_t i, std::size_t j) {
  Curve result(j + 1);
  SetCoeff(result[j], static_cast<long>(i), c);
  return result;
}

/// Clears the terms x^i y^j for which the predicate holds.
template <class Predicate>
Curve without(Curve a, const Predicate& is_cleared) {
  for (std::size_t j = 0; j < a.size(); ++j) {
    for (long i = deg(a[j]); i >= 0; --i) {
      if (is_cleared(static_cast<std::size_t>(i), j)) SetCoeff(a[j], i, 0);
    }
  }
  return a;
}

Curve power(const Curve& a, std::size_t exponent) {
  return exponent == 0 ? monomial(1, 0, 0) : a * power(a, exponent - 1);
}

class Maker {
 public:
  Maker(Random& random, const Shape& shape) : random_(random), shape_(shape) {}

  std::pair<Curve, Curve> pair(Degeneracy degeneracy) {
    const std::size_t order = shape_.order;
    const std::size_t fitting = std::min({order, shape_.m, shape_.n});
    const auto both = [&](const auto& make) { return std::pair{make(shape_.m), make(shape_.n)}; };
    switch (degeneracy) {
      case Degeneracy::generic:
        return both([&](std::size_t d) { return dense(d); });
      case Degeneracy::common_roots: {
        const Curve shared = at_zero(fitting) + monomial(1, 0, fitting);
        return both([&](std::size_t d) { return above(shared, d); });
      }
      case Degeneracy::repeated_roots: {
        const Curve a = at_zero(0) + monomial(1, 0, 1);
        const Curve b = at_zero(0) + monomial(1, 0, 1);
        return both(
            [&](std::size_t d) { return above(power(a, some(order)) * power(b, some(2)), d); });
      }
      case Degeneracy::multiple_point:
        return both([&](std::size_t d) { return through_origin(dense(d), fitting); });
      case Degeneracy::tangent: {
        const Curve branch = dense(0) + monomial(1, 0, 1);
        return {cut(branch * dense(less(shape_.m, 1))),
                cut((branch + monomial(-1, order, 0)) * dense(less(shape_.n, 1)))};
      }
      case Degeneracy::close: {
        const Curve p = dense(shape_.m);
        return {p, p + monomial(1, order, 0) * dense(shape_.n)};
      }
      case Degeneracy::cusps:
        return both([&](std::size_t d) { return cusps(d); });
      case Degeneracy::infinity:
        return both([&](std::size_t d) { return at_infinity(dense(d), order); });
      case Degeneracy::both_ends:
        return both([&](std::size_t d) {
          return through_origin(at_infinity(dense(d), some(2)), some(order));
        });
      case Degeneracy::hidden_degree:
        return {dense(shape_.m), dense(shape_.n) + monomial(1, order, shape_.n + some(2))};
      case Degeneracy::content:
        return both([&](std::size_t d) {
          return monomial(1, some(order + 1) - 1, 0) * through_origin(dense(d), some(2) - 1);
        });
      case Degeneracy::common_factor:
        return sharing(dense(1));
      case Degeneracy::vertical_factor:
        return sharing(monomial(1, 0, 0) + monomial(1, 1, 1) * dense(0));
      case Degeneracy::derivative: {
        const Curve p = through_origin(dense(shape_.m + 1), order);
        return {p, derivative(p)};
      }
      case Degeneracy::sparse:
        return both([&](std::size_t d) {
          return without(dense(d), [&](std::size_t, std::size_t) { return some(4) != 1; });
        });
    }
    return {};
  }

 private:
  static std::size_t less(std::size_t a, std::size_t b) { return a - std::min(a, b); }
  std::size_t some(std::size_t most) { return between(random_, 1, most); }
  Curve dense(std::size_t degree) {
    return random_curve(random_, degree, shape_.columns, shape_.bits);
  }
  Curve at_zero(std::size_t degree) { return random_curve(random_, degree, 1, shape_.bits); }

  /// A curve whose value at x = 0 is a multiple of `factor`.
  Curve above(const Curve& factor, std::size_t degree) {
    const Curve start = factor * at_zero(less(degree, factor.size() - 1));
    return start +
           without(dense(start.size() - 1), [](std::size_t i, std::size_t) { return i == 0; });
  }

  [[nodiscard]] Curve cut(Curve a) const {
    const auto columns = static_cast<long>(std::max(shape_.columns, shape_.order + 1));
    for (NTL::ZZX& coefficient : a) trunc(coefficient, coefficient, columns);
    return a;
  }

  static Curve through_origin(Curve a, std::size_t multiplicity) {
    return without(std::move(a),
                   [=](std::size_t i, std::size_t j) { return i + j < multiplicity; });
  }

  static Curve at_infinity(Curve a, std::size_t count) {
    const std::size_t size = a.size();
    return without(std::move(a),
                   [=](std::size_t i, std::size_t j) { return i == 0 && j + count >= size; });
  }

  Curve cusps(std::size_t degree) {
    Curve result = monomial(1, 0, 0);
    while (result.size() <= degree) {
      result =
          result * (monomial(1, 0, some(3)) + monomial(-static_cast<long>(some(2)), some(4), 0));
    }
    return result + monomial(1, shape_.order + 4, 0) * dense(less(result.size(), 2));
  }

  std::pair<Curve, Curve> sharing(const Curve& factor) {
    const std::size_t multiplicity = some(3) - 1;
    return {factor * through_origin(dense(less(shape_.m, 1)), multiplicity),
            factor * through_origin(dense(less(shape_.n, 1)), multiplicity)};
  }

  Random& random_;
  Shape shape_;
};

}  // namespace

std::size_t between(Random& random, std::size_t low, std::size_t high) {
  return low + random() % (high - low + 1);
}

NTL::ZZ to_ntl(const mpz_class& a) {
  std::vector<unsigned char> bytes(mpz_sizeinbase(a.get_mpz_t(), 256));
  mpz_export(bytes.data(), nullptr, -1, 1, 0, 0, a.get_mpz_t());
  return sgn(a) * NTL::ZZFromBytes(bytes.data(), std::ssize(bytes));
}

mpz_class to_gmp(const NTL::ZZ& a) {
  std::vector<unsigned char> bytes(NumBytes(a));
  BytesFromZZ(bytes.data(), a, std::ssize(bytes));
  mpz_class result;
  mpz_import(result.get_mpz_t(), bytes.size(), -1, 1, 0, 0, bytes.data());
  return sign(a) * result;
}

Curve operator*(const Curve& a, const Curve& b) {
  Curve product(a.size() + b.size() - 1);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) product[i + j] += a[i] * b[j];
  }
  return product;
}

Curve operator+(Curve a, const Curve& b) {
  a.resize(std::max(a.size(), b.size()));
  for (std::size_t j = 0; j < b.size(); ++j) a[j] += b[j];
  return a;
}

Curve derivative(const Curve& a) {
  Curve result(a.size() - 1);
  for (std::size_t j = 1; j < a.size(); ++j) result[j - 1] = a[j] * static_cast<long>(j);
  return result;
}

Polynomial to_polynomial(const Field& field, const Curve& curve, bool fractions) {
  const bool scaled = fractions && field.is_rational();
  Polynomial result(field);
  mpq_class y_scale = 1;
  for (std::size_t j = 0; j < curve.size(); ++j) {
    std::vector<mpq_class> row(deg(curve[j]) + 1);
    mpq_class scale = y_scale;
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = to_gmp(curve[j][static_cast<long>(i)]);
      if (scaled) row[i] *= scale /= 2;
    }
    result.set_row(j, std::move(row));
    if (scaled) y_scale *= mpq_class(5, 3);
  }
  return result;
}

Curve random_curve(Random& random, std::size_t degree, std::size_t columns, long bits) {
  NTL::SetSeed(NTL::conv<NTL::ZZ>(random()));
  const NTL::ZZ middle = NTL::power2_ZZ(bits - 1);
  Curve curve(degree + 1);
  for (NTL::ZZX& coefficient : curve) {
    coefficient.SetLength(static_cast<long>(columns));
    for (NTL::ZZ& entry : coefficient.rep) entry = NTL::RandomBits_ZZ(bits) - middle;
    coefficient.normalize();
  }
  return curve;
}

std::pair<Curve, Curve> random_pair(Random& random, Degeneracy degeneracy, const Shape& shape) {
  return Maker(random, shape).pair(degeneracy);
}

}  // namespace truncres::testing
