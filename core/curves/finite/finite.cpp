// Each common point lies on a vertical line through a root of the resultant, and is a root of the
// gcd of P and Q on that line. No change of coordinates is made, since a small field may have no
// good one.
#include "curves/finite/finite.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "curves/factor/divisors.hpp"
#include "curves/finite/chart.hpp"
#include "curves/finite/field_roots.hpp"

namespace truncres::curves {
namespace finite {
namespace {

/// x - root
Vector linear(const Ring& field, View root) {
  Vector f = field.uninitialised(2);
  field.negate(f[0], root);
  field.set_integer(f[1], 1);
  return f;
}

/// All the irreducible factors, or only the linear ones.
std::vector<IrreducibleFactor> wanted_factors(const FiniteField& field, View f, bool all,
                                              Random& random) {
  if (all) return factors_over(field, f, random);
  std::vector<IrreducibleFactor> factors;
  for (const FieldRoot& root : field_roots(field, f, random)) {
    factors.push_back({linear(field.ring(), root.value), root.multiplicity});
  }
  return factors;
}

/// Collects places, and lists those at which no divisor vanishes as points and as orbits.
class Listing {
 public:
  Listing(const FiniteField& field, const SolveOptions& options)
      : field_(field), has_orbits_(options.orbits) {
    for (const AlgebraPolynomial& divisor : options.divisors)
      divisors_.push_back(field.rows(divisor));
  }

  void add(const Place& place, std::size_t multiplicity, bool at_infinity) {
    const auto vanishes = [&](const Operand& divisor) { return vanishes_at(divisor, place); };
    if (!at_infinity && std::ranges::any_of(divisors_, vanishes)) return;
    const ResidueField& own = place.field;
    Entry& entry = entries_.emplace_back(Entry{own.degree()});
    if (own.degree() == 1) {
      entry.point = {.point = Point{field_.coordinates(place.x), field_.coordinates(place.y)},
                     .multiplicity = multiplicity,
                     .at_infinity = at_infinity};
    }
    if (!has_orbits_) return;
    const Vector t = linear(field_.ring(), field_.ring().zeros(1));
    entry.orbit = Orbit{field_.polynomial_in_x(own.degree() == 1 ? View(t) : own.polynomial()),
                        {field_.polynomial_in_x(own.in_t(place.x))},
                        {field_.polynomial_in_x(own.in_t(place.y))},
                        multiplicity,
                        at_infinity};
  }

  Solutions finish() && {
    std::ranges::stable_sort(entries_, [](const Entry& a, const Entry& b) {
      if (a.degree > 1 || b.degree > 1) return a.degree < b.degree;
      if (a.point.at_infinity != b.point.at_infinity) return b.point.at_infinity;
      const Point& first = *a.point.point;
      const Point& second = *b.point.point;
      return first.x != second.x ? precedes(first.x, second.x) : precedes(first.y, second.y);
    });
    Solutions result;
    for (Entry& entry : entries_) {
      if (entry.orbit) {
        entry.point.orbit = result.orbits.size();
        result.orbits.push_back(std::move(*entry.orbit));
      }
      if (entry.degree == 1) result.points.push_back(std::move(entry.point));
    }
    return result;
  }

 private:
  struct Entry {
    std::size_t degree;
    Solution point{};
    std::optional<Orbit> orbit{};
  };

  /// As numbers whose digits are the coordinates.
  static bool precedes(const Coordinates& a, const Coordinates& b) {
    if (a.size() != b.size()) return a.size() < b.size();
    return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
  }

  const FiniteField& field_;
  bool has_orbits_;
  std::vector<Operand> divisors_;
  std::vector<Entry> entries_;
};

class FiniteSystem {
 public:
  FiniteSystem(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
               const AlgebraPolynomial* excluded, const SolveOptions& options, Context& context)
      : p_(p), q_(q), options_(options), context_(context) {
    chart_.bezout = total_degree(chart_.p) * total_degree(chart_.q);
    if (excluded != nullptr) chart_.excluded = field_.rows(*excluded);
  }

  Solutions solve() && {
    if (chart_.bezout == 0) return {};
    if (p_.degree_y() > 0 || q_.degree_y() > 0) add_finite_points();
    const Context::Stage silence(context_, 0);
    if (options_.projective) add_points_at_infinity();
    return std::move(listing_).finish();
  }

 private:
  void add_finite_points() {
    Control eliminating = context_.control();
    const Operand r = context_.in_stage(0.2, [&] {
      const Context::Stage stage(context_, 1);
      if (eliminating.progress) {
        eliminating.progress = [&](double done) {
          stage.advance(static_cast<std::size_t>(1000 * done), 1000);
        };
      }
      return field_.rows(resultant(p_, q_, {}, eliminating).terms);
    });
    const std::vector<IrreducibleFactor> lines = context_.in_stage(
        0.8, [&] { return wanted_factors(field_, r.rows[0], options_.orbits, random_); });
    const Context::Stage stage(context_, 1);
    for (std::size_t i = 0; i < lines.size(); stage.advance(++i, lines.size())) {
      const Context::Stage silence(context_, 0);
      const ResidueField line(field_, lines[i].polynomial);
      for (const Meeting& meeting :
           meetings_on(chart_, line, gcd_by_subresultant(line), lines[i].exponent)) {
        listing_.add(meeting.place, meeting.multiplicity, false);
      }
    }
  }

  void add_points_at_infinity() {
    const Ring& ring = field_.ring();
    const ResidueField line(field_, linear(ring, ring.zeros(1)));
    const Chart slopes = chart_.at_infinity(ring, true);
    for (Meeting& meeting : meetings_on(slopes, line, slopes.gcd_on(line), {})) {
      meeting.place.x = meeting.place.field.ring().scalar(1);
      listing_.add(meeting.place, meeting.multiplicity, true);
    }
    if (total_degree(chart_.p) == chart_.p.degree() ||
        total_degree(chart_.q) == chart_.q.degree()) {
      return;
    }
    const Chart vertical = chart_.at_infinity(ring, false);
    const Place origin{line, ring.zeros(1), ring.zeros(1)};
    if (vertical.excludes(origin)) return;
    listing_.add({line, ring.zeros(1), ring.scalar(1)}, vertical.multiplicity_at(origin), true);
  }

  /// Euclid's algorithm is slow in the field of a long factor. But S_1 lies in the ideal, so where
  /// it stays linear on a line that holds a point, it is the gcd.
  Vector gcd_by_subresultant(const ResidueField& line) {
    if (line.degree() == 1 || std::min(p_.degree_y(), q_.degree_y()) < 2 ||
        !chart_.is_proper(line)) {
      return chart_.gcd_on(line);
    }
    if (!first_subresultant_) {
      const Subresultants found =
          subresultants(p_, q_, 1, {}, without_progress(context_.control()));
      first_subresultant_ = field_.rows(found.list[0].terms);
    }
    const Vector s = line.values(first_subresultant_->rows);
    return s.trimmed().size() == 2 ? monic(line.ring(), s) : chart_.gcd_on(line);
  }

  /// Given the gcd on the line, and the order of the resultant there, if that is known.
  std::vector<Meeting> meetings_on(const Chart& chart, const ResidueField& line, View g,
                                   std::optional<std::size_t> order) {
    if (g.size() == 1) return {};
    std::vector<Place> places;
    std::size_t points = 0;
    bool has_all = true;
    if (options_.orbits) {
      places = places_on_line(line, g, random_);
    } else {
      std::size_t degree = 0;
      for (FieldRoot& root : field_roots(field_, g, random_)) {
        places.push_back({line, line.root(), std::move(root.value)});
        degree += root.multiplicity;
      }
      has_all = degree == g.size() - 1;
    }
    for (const Place& place : places) points += place.field.degree() / line.degree();

    // Conjugate points have equal multiplicities.
    const bool is_shared_equally =
        order && (points == *order || (places.size() == 1 && has_all && chart.is_proper(line)));
    std::vector<Meeting> meetings;
    for (Place& place : places) {
      if (chart.excludes(place)) continue;
      const std::size_t multiplicity =
          is_shared_equally ? *order / points : chart.multiplicity_at(place);
      meetings.push_back({std::move(place), multiplicity});
    }
    return meetings;
  }

  const AlgebraPolynomial& p_;
  const AlgebraPolynomial& q_;
  const SolveOptions& options_;
  Context& context_;
  FiniteField field_{context_, p_.algebra()};
  Chart chart_{field_.rows(p_), field_.rows(q_), {}};
  std::optional<Operand> first_subresultant_;
  Random random_;
  Listing listing_{field_, options_};
};

}  // namespace
}  // namespace finite

Solutions solve_finite(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                       const AlgebraPolynomial* excluded, const SolveOptions& options,
                       const Control& control) {
  detail::Context context(control);
  Solutions result = finite::FiniteSystem(p, q, excluded, options, context).solve();
  context.finish();
  return result;
}

Solutions roots_finite(const AlgebraPolynomial& p, const SolveOptions& options,
                       const Control& control) {
  detail::Context context(control);
  const finite::FiniteField field(context, p.algebra());
  finite::Random random;
  finite::Listing listing(field, options);
  for (const auto& factor :
       finite::wanted_factors(field, field.rows(p).rows[0], options.orbits, random)) {
    const finite::ResidueField own(field, factor.polynomial);
    listing.add({own, own.root(), own.ring().zeros(1)}, factor.exponent, false);
  }
  context.finish();
  return std::move(listing).finish();
}

}  // namespace truncres::curves
