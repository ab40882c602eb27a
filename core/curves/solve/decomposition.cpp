#include "curves/solve/decomposition.hpp"

#include <numeric>
#include <utility>

#include "curves/solve/field_line.hpp"
#include "curves/solve/reduction.hpp"

namespace truncres::curves {
namespace {

std::size_t lowest_row(const FieldRows& rows) {
  std::size_t j = 0;
  while (rows[j].is_zero()) ++j;
  return j;
}

/// The order of the group of maps s -> zeta s that keep a curve; 0 if all do.
std::size_t rotations(const FieldRows& rows) {
  const std::size_t lowest = lowest_row(rows);
  std::size_t order = 0;
  for (std::size_t j = lowest; j < rows.size(); ++j) {
    if (!rows[j].is_zero()) order = std::gcd(order, j - lowest);
  }
  return order;
}

/// Each member that returns a bool adds the points on some lines, or else gives up with false.
/// `total` is the sum of the multiplicities on each of those lines.
class Decomposer {
 public:
  Decomposer(Projection& projection, PerLine per_line, detail::Context& context)
      : projection_(projection),
        context_(context),
        allows_several_(per_line == PerLine::several && projection.frame().shear == 0),
        rotations_(std::gcd(rotations(projection.p_rows()), rotations(projection.q_rows()))) {}

  std::optional<std::vector<Fibres>> run() {
    std::vector<SquareFreePart> parts = projection_.lines(context_);
    // Where the curves meet at s = infinity, the resultant counts that meeting too.
    const FieldPolynomial asymptotes =
        common_divisor(projection_.p_rows().back(), projection_.q_rows().back(), context_);
    for (SquareFreePart& part : parts) {
      FieldPolynomial lines = take_common_roots(part.polynomial, asymptotes, context_);
      if (!add_field_lines(lines, std::nullopt) || !lines.is_constant()) return std::nullopt;
    }
    for (SquareFreePart& part : parts) {
      if (!add_lines(std::move(part.polynomial), part.exponent)) return std::nullopt;
    }
    return std::move(found_);
  }

 private:
  /// Takes the lines that lie in the field out of `lines`.
  bool add_field_lines(FieldPolynomial& lines, std::optional<std::size_t> total) {
    for (const FieldPolynomial& t : take_field_roots(lines, context_)) {
      std::optional<std::vector<Fibres>> points = points_on_line(projection_, t, total, context_);
      if (!points) return false;
      for (Fibres& fibres : *points) found_.push_back(std::move(fibres));
    }
    return true;
  }

  /// On a line, the gcd of the curves is the first of S_1, S_2, ..., Q, P that keeps its degree.
  bool add_lines(FieldPolynomial lines, std::size_t total) {
    if (total > 1 && !add_field_lines(lines, total)) return false;
    const FieldRows& p = projection_.p_rows();
    const FieldRows& q = projection_.q_rows();
    // Polynomials in s^e have a gcd in s^e.
    const std::size_t step = std::gcd(rotations_, std::gcd(lowest_row(p), lowest_row(q)));
    for (std::size_t j = step; j + 1 < q.size() && !lines.is_constant(); j += step) {
      const FieldRows& gcd = projection_.subresultant(j, context_);
      if (gcd.size() == j + 1 && !add_where_kept(lines, gcd, total)) return false;
    }
    return add_where_kept(lines, q, total) && add_where_kept(lines, p, total);
  }

  /// Takes out of `lines` those on which `gcd` keeps its degree.
  bool add_where_kept(FieldPolynomial& lines, const FieldRows& gcd, std::size_t total) {
    if (lines.is_constant() || gcd.size() == 1) return true;
    FieldPolynomial kept = std::exchange(lines, FieldPolynomial::power(projection_.algebra(), 0));
    // No gcd has a degree above the total, so the subresultant of that index is the last to try.
    const bool last = gcd.size() - 1 == total && gcd.size() < projection_.q_rows().size();
    if (!last) lines = take_common_roots(kept, gcd.back(), context_);
    add_single_points(kept, gcd, total);
    return kept.is_constant() || add_several_points(std::move(kept), gcd, total);
  }

  /// Takes out of `lines` those on which the gcd is a power of a linear polynomial.
  void add_single_points(FieldPolynomial& lines, const FieldRows& gcd, std::size_t total) {
    const std::size_t k = gcd.size() - 1;
    const FieldPolynomial lead = k * gcd[k];
    // These are the ratios of neighbouring coefficients in (lead s + gcd[k - 1])^k.
    FieldPolynomial powers = lines;
    for (std::size_t i = 0; i + 1 < k && !powers.is_constant(); ++i) {
      powers = common_divisor(
          powers, (k - i) * (gcd[i] * lead) - (i + 1) * (gcd[i + 1] * gcd[k - 1]), context_);
    }
    if (powers.is_constant()) return;
    lines = cofactor(lines, powers, context_);
    found_.push_back({projection_.frame(), std::move(powers), {gcd[k - 1], lead}, total});
  }

  /// The gcd has k > 1 roots, not all equal. Their multiplicities are known if they are distinct
  /// and k is the total, or if a symmetry of the curves carries each to the others.
  bool add_several_points(FieldPolynomial lines, const FieldRows& gcd, std::size_t total) {
    const std::size_t k = gcd.size() - 1;
    if (!allows_several_) return false;
    if (k != rotations_ && (k != total || !has_distinct_roots(lines, gcd))) return false;
    found_.push_back({projection_.frame(), std::move(lines), gcd, total / k});
    return true;
  }

  bool has_distinct_roots(const FieldPolynomial& lines, const FieldRows& gcd) {
    if (gcd.size() == 3) return true;
    FieldRows slope;
    for (std::size_t j = 1; j < gcd.size(); ++j) slope.push_back(j * gcd[j]);
    const Reduction reduction(projection_.algebra(), context_);
    return are_plainly_apart(lines, gcd, slope, reduction, context_);
  }

  Projection& projection_;
  detail::Context& context_;
  bool allows_several_;
  std::size_t rotations_;
  std::vector<Fibres> found_;
};

}  // namespace

std::optional<std::vector<Fibres>> decompose(Projection& projection, PerLine per_line,
                                             detail::Context& context) {
  return Decomposer(projection, per_line, context).run();
}

}  // namespace truncres::curves
