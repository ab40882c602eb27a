#include "poly/deflation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "poly/polynomial_rows.hpp"

namespace truncres::detail {
namespace {

/// A lattice in Hermite's normal form, which grows as vectors are added.
class LatticeBuilder {
 public:
  /// Whether no further vector can change it.
  [[nodiscard]] bool is_full() const { return h_ == 1 && g_ == 1; }

  void add(std::int64_t x, std::int64_t y) {
    __int128_t s = s_;
    __int128_t rest = x;
    while (y != 0) {
      const std::int64_t quotient = g_ / y;
      g_ = std::exchange(y, g_ - quotient * y);
      s = std::exchange(rest, s - quotient * rest);
    }
    // A finer lattice serves too, so give up on x before anything could overflow.
    if (std::max({s, -s, rest, -rest}) >> 61 != 0) rest = 1;
    h_ = std::gcd(h_, static_cast<std::int64_t>(rest));
    s_ = static_cast<std::int64_t>(h_ == 0 ? s : s % h_);
  }

  void add_terms(const Parts& a, const Support& support, std::size_t columns) {
    for (const RowSupport& row : support) {
      if (is_full()) return;
      add(row.low - support.front().low, row.index - support.front().index);
      a.for_each([&](const Monomial&, const Polynomial& part) { add_row(part, row, columns); });
    }
  }

  /// `size` is the sum of the degrees in y.
  [[nodiscard]] ExponentLattice finish(std::int64_t size) const {
    std::int64_t s = s_;
    if (h_ != 0 && 2 * std::abs(s) > h_) s -= s > 0 ? h_ : -h_;
    const std::int64_t g = std::max<std::int64_t>(g_, 1);
    // The shift is a sum of a few terms of this size.
    if (std::abs(static_cast<double>(s)) * std::pow(size, 2) > 0x1p58) return {1, g, 0};
    return {std::max<std::int64_t>(h_, 1), g, s};
  }

 private:
  void add_row(const Polynomial& a, const RowSupport& row, std::size_t columns) {
    if (row.index > a.degree_y()) return;
    PolynomialRows::visit(a, [&](const auto& rows) {
      const auto& terms = rows[row.index];
      for (std::size_t i = row.low + 1; i < std::min(terms.size(), columns) && h_ != 1; ++i) {
        const auto distance = static_cast<std::int64_t>(i) - row.low;
        if (terms[i] != 0 && (h_ == 0 || distance % h_ != 0)) add(distance, 0);
      }
    });
  }

  std::int64_t h_ = 0;
  std::int64_t g_ = 0;
  std::int64_t s_ = 0;
};

DeflatedSupport deflated(const Support& support, std::int64_t y_offset,
                         const ExponentLattice& lattice) {
  const auto [h, g, s] = lattice;
  DeflatedSupport result{support.front().low, y_offset, support};
  for (RowSupport& row : result.rows) {
    row.index = g == 1 ? row.index - y_offset : (row.index - y_offset) / g;
    result.x_offset = std::min(result.x_offset, row.low - s * row.index);
  }
  for (RowSupport& row : result.rows) {
    for (std::int64_t* end : {&row.low, &row.high}) {
      *end -= result.x_offset + s * row.index;
      if (h != 1) *end /= h;
    }
  }
  return result;
}

/// The parity of the sign in a discriminant of this degree.
bool pairs_are_odd(std::int64_t degree) { return degree % 4 >= 2; }

// Res(y, Q) = Q(0), Res(P, y) = (-1)^(deg P) P(0), and Res(P(y^g), Q(y^g)) = Res(P, Q)^g.
Deflation deflate_resultant(const Support& p, const Support& q, const ExponentLattice& lattice) {
  const std::int64_t b = p.front().index;
  const std::int64_t c = q.front().index;
  Deflation result{lattice, deflated(p, b, lattice), deflated(q, c, lattice)};
  result.shift =
      result.p.x_offset * q.back().index + result.q.x_offset * p.back().index +
      lattice.shear * lattice.y_step * result.p.rows.back().index * result.q.rows.back().index;
  result.factors = {
      {{true, 0, static_cast<std::size_t>(b)}, {false, 0, static_cast<std::size_t>(c)}}};
  result.negative = p.back().index % 2 != 0 && c % 2 != 0;
  return result;
}

// disc(y P) = P(0)^2 disc(P), and disc(P(y^g)) = +-g^(g deg P) (P(0) lc(P))^(g - 1) disc(P)^g.
Deflation deflate_discriminant(const Support& p, const ExponentLattice& lattice) {
  const std::int64_t m = p.back().index;
  const std::int64_t b = m == 1 ? 0 : p.front().index;
  const std::int64_t g = lattice.y_step;
  Deflation result{lattice, deflated(p, b, lattice), {}};
  const std::int64_t degree = result.p.rows.back().index;
  result.shift =
      result.p.x_offset * (2 * m - 2) + lattice.shear * degree * (g - 1 + g * (degree - 1));
  result.factors = {{{false, 0, static_cast<std::size_t>(g - 1 + 2 * b)},
                     {false, result.p.degree(), static_cast<std::size_t>(g - 1)}}};
  result.constant_exponent = g == 1 ? 0 : m - b;
  result.negative = pairs_are_odd(m - b) != (g % 2 != 0 && pairs_are_odd(degree));
  return result;
}

}  // namespace

ExponentLattice lattice_of(const Parts& p, const Support& p_support, const Parts& q,
                           const Support& q_support, std::size_t columns) {
  LatticeBuilder lattice;
  lattice.add_terms(p, p_support, columns);
  lattice.add_terms(q, q_support, columns);
  return lattice.finish(p.degree_y() + q.degree_y());
}

Deflation deflate(const Support& p, const Support& q, const ExponentLattice& lattice) {
  return q.empty() ? deflate_discriminant(p, lattice) : deflate_resultant(p, q, lattice);
}

}  // namespace truncres::detail
