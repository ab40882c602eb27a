#include "support/oracle.hpp"

#include <NTL/ZZ_pX.h>
#include <NTL/mat_ZZ_p.h>

#include <array>

#include "support/curves.hpp"

namespace truncres::testing {
namespace {

using NTL::ZZ_p;
using NTL::ZZ_pX;
using NTL::ZZX;

mpz_class common_denominator(const Polynomial& a) {
  mpz_class result = 1;
  for (long j = 0; j <= a.degree_y(); ++j) {
    for (long i = 0; i <= a.row_degree(j); ++i) result = lcm(result, a.coefficient(i, j).get_den());
  }
  return result;
}

/// The coefficients in y of `a` times `scale`, in Z[x] or modulo NTL's current prime.
template <class Entry>
std::vector<Entry> rows_of(const Polynomial& a, const mpz_class& scale) {
  std::vector<Entry> rows;
  for (long j = 0; j <= a.degree_y(); ++j) {
    ZZX row;
    for (long i = a.row_degree(j); i >= 0; --i) {
      SetCoeff(row, i, to_ntl(mpq_class(a.coefficient(i, j) * scale).get_num()));
    }
    rows.push_back(NTL::conv<Entry>(row));
  }
  return rows;
}

Coefficients coefficients(const ZZX& a, const mpz_class& denominator = 1) {
  Coefficients result;
  for (const NTL::ZZ& c : a.rep) result.emplace_back(mpq_class(to_gmp(c)) / denominator);
  return result;
}

/// Bareiss's elimination.
template <class Entry>
Entry determinant(std::vector<std::vector<Entry>> a) {
  Entry previous(1);
  for (std::size_t c = 0; c < a.size(); ++c) {
    std::size_t pivot = c;
    while (pivot < a.size() && a[pivot][c] == 0) ++pivot;
    if (pivot == a.size()) return Entry(0);
    if (pivot != c) {
      std::swap(a[pivot], a[c]);
      for (Entry& entry : a[c]) entry = -entry;
    }
    for (std::size_t i = c + 1; i < a.size(); ++i) {
      for (std::size_t j = c + 1; j < a.size(); ++j) {
        a[i][j] = (a[i][j] * a[c][c] - a[i][c] * a[c][j]) / previous;
      }
    }
    previous = a[c][c];
  }
  return previous;
}

template <class Entry>
Coefficients sylvester(const Polynomial& p, const Polynomial* q) {
  const mpz_class p_scale = common_denominator(p);
  const mpz_class q_scale = q != nullptr ? common_denominator(*q) : p_scale;
  const std::vector<Entry> f = rows_of<Entry>(p, p_scale);
  std::vector<Entry> g;
  if (q != nullptr) g = rows_of<Entry>(*q, q_scale);
  for (long j = 1; q == nullptr && j < std::ssize(f); ++j) g.push_back(f[j] * j);

  const std::size_t m = f.size() - 1;
  const std::size_t n = g.size() - 1;
  std::vector matrix(m + n, std::vector<Entry>(m + n));
  mpz_class denominator = 1;
  for (std::size_t i = 0; i < m + n; ++i) {
    const std::vector<Entry>& source = i < n ? f : g;
    std::copy(source.rbegin(), source.rend(), &matrix[i][i < n ? i : i - n]);
    denominator *= i < n ? p_scale : q_scale;
  }
  if (q == nullptr) {
    for (auto& row : matrix) row[0] /= m * (m - 1) / 2 % 2 == 0 ? f[m] : -f[m];
    denominator /= p_scale;
  }
  return coefficients(NTL::conv<ZZX>(determinant(matrix)), denominator);
}

Coefficients sylvester_in_field(const Polynomial& p, const Polynomial* q) {
  if (p.field().is_rational()) return sylvester<ZZX>(p, q);
  const NTL::ZZ_pPush modulus(to_ntl(p.field().characteristic()));
  return sylvester<ZZ_pX>(p, q);
}

}  // namespace

Polynomial shifted(const Polynomial& a, const mpq_class& at) {
  if (at == 0) return a;
  Polynomial result(a.field());
  for (long j = 0; j <= a.degree_y(); ++j) {
    Coefficients row(a.row_degree(j) + 1);
    for (long i = a.row_degree(j); i >= 0; --i) {
      for (std::size_t l = row.size() - 1; l > 0; --l) row[l] = row[l] * at + row[l - 1];
      row[0] = row[0] * at + a.coefficient(i, j);
    }
    result.set_row(j, row);
  }
  return result;
}

Coefficients sylvester_resultant(const Polynomial& p, const Polynomial& q) {
  if (p.degree_y() < 0 || q.degree_y() < 0) return {};
  return sylvester_in_field(p, &q);
}

Coefficients sylvester_discriminant(const Polynomial& p) { return sylvester_in_field(p, nullptr); }

Coefficients interpolated_resultant(const Polynomial& p, const Polynomial& q, long degree_bound) {
  const NTL::ZZ_pPush modulus(to_ntl(p.field().characteristic()));
  const std::array operands{rows_of<ZZ_pX>(p, 1), rows_of<ZZ_pX>(q, 1)};
  NTL::vec_ZZ_p points;
  NTL::vec_ZZ_p values;
  for (ZZ_p x(0); points.length() <= degree_bound; ++x) {
    std::array<ZZ_pX, 2> fibres;
    for (const std::size_t side : {0, 1}) {
      for (long j = 0; j < std::ssize(operands[side]); ++j) {
        SetCoeff(fibres[side], j, eval(operands[side][j], x));
      }
    }
    if (deg(fibres[0]) < p.degree_y() || deg(fibres[1]) < q.degree_y()) continue;
    points.append(x);
    values.append(NTL::resultant(fibres[0], fibres[1]));
  }
  return coefficients(NTL::conv<ZZX>(interpolate(points, values)));
}

bool has_cofactors(const Polynomial& p, const Polynomial& q, std::size_t t) {
  if (p.degree_y() < 0 || q.degree_y() < 0 || p.degree_y() + q.degree_y() == 0) return false;
  const NTL::ZZ_pPush modulus(p.field().is_rational() ? NTL::power2_ZZ(127) - 1
                                                      : to_ntl(p.field().characteristic()));
  // A row for each x^i y^j P and x^i y^j Q, and a last one that is zero at first and then x^t.
  const long terms = static_cast<long>(t) + 1;
  const long size = (p.degree_y() + q.degree_y()) * terms;
  NTL::mat_ZZ_p matrix(NTL::INIT_SIZE, size + 1, size);
  long row = 0;
  for (const auto& [own, other] : {std::pair{&p, &q}, std::pair{&q, &p}}) {
    const std::vector<ZZ_pX> rows = rows_of<ZZ_pX>(*own, common_denominator(*own));
    for (long shift = 0; shift < other->degree_y() * terms; ++shift, ++row) {
      for (long j = 0; j < std::ssize(rows); ++j) {
        for (long i = 0; shift % terms + i < terms; ++i) {
          matrix[row][shift + j * terms + i] = coeff(rows[j], i);
        }
      }
    }
  }
  const long rank = gauss(matrix);
  matrix[size][terms - 1] = 1;
  return gauss(matrix) == rank;
}

bool are_cofactors(const Polynomial& p, const Polynomial& q, const PseudoInverse& inverse) {
  if (inverse.u.degree_y() >= q.degree_y() || inverse.v.degree_y() >= p.degree_y()) return false;
  const auto t = static_cast<long>(inverse.t);
  Polynomial sum(p.field());
  for (const auto& [a, b] : {std::pair{&inverse.u, &p}, std::pair{&inverse.v, &q}}) {
    for (long j = 0; j <= a->degree_y(); ++j) {
      for (long i = 0; i <= a->row_degree(j); ++i) {
        const mpq_class factor = a->coefficient(i, j);
        for (long l = 0; l <= b->degree_y(); ++l) {
          for (long h = 0; h <= std::min(t - i, b->row_degree(l)); ++h) {
            sum.add_term(factor * b->coefficient(h, l), i + h, j + l);
          }
        }
      }
    }
  }
  return sum == Polynomial(p.field(), {{1, inverse.t, 0}});
}

}  // namespace truncres::testing
