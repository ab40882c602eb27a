// Square-free parts by Musser's method. Their factors come from those on a line, or else by
// Trager's.
#include "curves/factor/extension_factors.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "curves/factor/extension_arithmetic.hpp"
#include "curves/factor/extension_gcd.hpp"
#include "curves/factor/lifting.hpp"
#include "curves/factor/terms.hpp"

namespace truncres::curves::factoring {
namespace {

/// Takes out the powers of names, each of which would cost as many gcds as its exponent.
AlgebraPolynomial without_monomial(const AlgebraPolynomial& p, std::vector<Factor>& powers) {
  const Exponents lowest = lowest_exponents(p);
  for (std::size_t name = 0; name < lowest.size(); ++name) {
    if (lowest[name] == 0) continue;
    Exponents alone(lowest.size() + 1);
    alone[name] = 1;
    TermCollector term(p.algebra());
    term.add(alone, std::uint64_t{1});
    powers.push_back({std::move(term).finish(), lowest[name]});
  }
  TermCollector rest(p.algebra());
  for_each_term(p, [&](Exponents exponents, const auto& c) {
    for (std::size_t i = 0; i < lowest.size(); ++i) exponents[i] -= lowest[i];
    rest.add(exponents, c);
  });
  return std::move(rest).finish();
}

/// Pairwise coprime, and not normalised. The first name of a piece occurs in each of its factors.
std::vector<Factor> square_free_pieces(const AlgebraPolynomial& p, const Control& control) {
  std::vector<Factor> pieces;
  AlgebraPolynomial rest = without_monomial(p, pieces);
  for (std::size_t name = 0; name < name_count(p.algebra()); ++name) {
    if (degrees_of(rest).in_name[name] == 0) continue;
    Cofactors first = extension_cofactors(rest, derivative_in(rest, name), control);
    // The factors that hold the name, once each. In the end `rest` has only the others.
    AlgebraPolynomial radical = std::move(first.p);
    rest = std::move(first.gcd);
    for (std::size_t exponent = 1; degrees_of(radical).total > 0; ++exponent) {
      Cofactors next = extension_cofactors(rest, radical, control);
      if (degrees_of(next.q).total > 0) pieces.push_back({std::move(next.q), exponent});
      radical = std::move(next.gcd);
      rest = std::move(next.p);
    }
  }
  return pieces;
}

/// g with the numbers at, at + 1, ... for its names after the first, which becomes y.
AlgebraPolynomial section_of(const AlgebraPolynomial& g, const std::vector<std::size_t>& names,
                             long at) {
  AlgebraPolynomial section(g.algebra().with_parameters(0));
  mpz_class power;
  for_each_term(g, [&](const Exponents& exponents, mpq_class c) {
    for (std::size_t i = 1; i < names.size(); ++i) {
      mpz_ui_pow_ui(power.get_mpz_t(), at + i - 1, exponents[names[i]]);
      c *= power;
    }
    section.add_term({c, {static_cast<std::uint32_t>(exponents.back())}, 0, exponents[names[0]]});
  });
  return section;
}

bool is_homogeneous(const AlgebraPolynomial& g, std::size_t total) {
  bool result = true;
  for_each_term(g, [&](const Exponents& exponents, const auto&) {
    result = result && std::reduce(exponents.begin(), exponents.end() - 1) == total;
  });
  return result;
}

/// g with one name set to 1, or with that name filling each term up to a total degree.
AlgebraPolynomial filled_with(const AlgebraPolynomial& g, std::size_t name,
                              std::optional<std::size_t> total) {
  TermCollector terms(g.algebra());
  for_each_term(g, [&](Exponents exponents, const auto& c) {
    exponents[name] = total ? *total - std::reduce(exponents.begin(), exponents.end() - 1) : 0;
    terms.add(exponents, c);
  });
  return std::move(terms).finish();
}

/// Appends the irreducible factors of square-free pieces to a list.
class Splitter {
 public:
  Splitter(std::vector<Factor>& factors, std::size_t exponent, const Control& control)
      : factors_(factors), exponent_(exponent), control_(control) {}

  void split(const AlgebraPolynomial& g) {
    const Degrees degrees = degrees_of(g);
    const std::vector<std::size_t> names = degrees.occurring();
    if (degrees.in_name[names[0]] == 1) return keep(g);
    if (names.size() > 1 && is_homogeneous(g, degrees.total)) return split_form(g, names.back());
    if (degrees.in_generator > 0) return split_by_sections(g);

    const Algebra& algebra = g.algebra();
    const Algebra base = Algebra(algebra.field()).with_parameters(algebra.parameters());
    for (const Factor& factor : flint_factors(carried_to(base, g), Depth::irreducible)) {
      const AlgebraPolynomial piece = carried_to(algebra, factor.polynomial);
      // The factors over the closure are conjugate, so each degree is a multiple of their number.
      std::size_t common = algebra.degree();
      for (const std::size_t degree : degrees_of(piece).in_name) common = std::gcd(common, degree);
      common == 1 ? keep(piece) : split_by_sections(piece);
    }
  }

 private:
  void keep(const AlgebraPolynomial& g) {
    factors_.push_back({made_monic(g, control_), exponent_});
  }

  /// The factors of a form are forms, so one name less will do. That name is no factor.
  void split_form(const AlgebraPolynomial& g, std::size_t name) {
    const std::size_t first = factors_.size();
    split(filled_with(g, name, {}));
    for (Factor& f : std::span(factors_).subspan(first)) {
      f.polynomial = filled_with(f.polynomial, name, degrees_of(f.polynomial).total);
    }
  }

  /// On most lines, the factors over a number field stay irreducible (Hilbert). One that does is
  /// thereby proven irreducible, and in two names it can be lifted from the line.
  void split_by_sections(AlgebraPolynomial g) {
    constexpr std::size_t smallest_norm = 13;  // in degree; a smaller one is quicker to factor
    for (const long at : {2, 5, 11}) {
      const Degrees degrees = degrees_of(g);
      const std::vector<std::size_t> names = degrees.occurring();
      if (names.size() == 1 || !g.algebra().field().is_rational() ||
          degrees.total * g.algebra().degree() < smallest_norm) {
        break;
      }
      const AlgebraPolynomial section = section_of(g, names, at);
      if (std::cmp_less(section.degree_y(), degrees.in_name[names[0]])) continue;
      std::vector<Factor> below = extension_factors(section, Depth::irreducible, control_);
      if (std::ranges::any_of(below, [](const Factor& f) { return f.exponent > 1; })) continue;
      if (below.size() > 1 && names.size() > 2) break;
      if (below.size() == 1 || take_lifted_factors(g, names, below, at)) return keep(g);
    }
    split_by_norm(g, degrees_of(g).in_generator > 0 ? 0 : 1);
  }

  /// Divides g by those that lift. Returns whether only one factor of its section is left.
  bool take_lifted_factors(AlgebraPolynomial& g, const std::vector<std::size_t>& names,
                           std::vector<Factor>& below, long at) {
    const Algebra algebra = g.algebra();
    const std::vector<std::size_t> plane{0, 1};
    AlgebraPolynomial rest = renamed(algebra.with_parameters(0), g, names, plane);
    std::ranges::stable_sort(below, {}, [](const Factor& f) { return f.polynomial.degree_y(); });
    std::size_t left = below.size();
    for (const Factor& f : below) {
      if (left == 1) break;
      const auto guess = guess_lifted_factor(rest, f.polynomial, at, control_);
      auto quotient = guess ? extension_quotient(rest, *guess, control_) : std::nullopt;
      if (!quotient || made_monic(section_of(*guess, plane, at), control_) != f.polynomial)
        continue;
      keep(renamed(algebra, *guess, plane, names));
      rest = std::move(*quotient);
      --left;
    }
    g = renamed(algebra, rest, plane, names);
    return left == 1;
  }

  /// A simple factor of the norm is the norm of one factor of g. A multiple one gives a piece whose
  /// factors are conjugate, and almost any shift of the first name tells them apart.
  void split_by_norm(const AlgebraPolynomial& g, long step) {
    const Degrees degrees = degrees_of(g);
    if (degrees.total == 1) return keep(g);
    const std::size_t name = degrees.occurring()[0];
    AlgebraPolynomial rest = shifted_by_generator(g, name, step, control_);
    std::vector<Factor> below = flint_factors(norm_of(rest, control_), Depth::irreducible);
    std::ranges::stable_sort(below, {},
                             [](const Factor& h) { return degrees_of(h.polynomial).total; });
    const auto settle = [&](const AlgebraPolynomial& piece, const Factor& h) {
      const AlgebraPolynomial back =
          below.size() == 1 ? g : shifted_by_generator(piece, name, -step, control_);
      h.exponent == 1 ? keep(back) : split_by_norm(back, step + 1);
    };
    for (const Factor& h : std::span(below).first(below.size() - 1)) {
      Cofactors found = extension_cofactors(rest, carried_to(g.algebra(), h.polynomial), control_);
      rest = std::move(found.p);
      settle(found.gcd, h);
    }
    settle(rest, below.back());
  }

  std::vector<Factor>& factors_;
  std::size_t exponent_;
  const Control& control_;
};

}  // namespace

std::vector<Factor> extension_factors(const AlgebraPolynomial& p, Depth depth,
                                      const Control& control) {
  std::vector<Factor> factors;
  for (const Factor& piece : square_free_pieces(p, control)) {
    const auto same = std::ranges::find(factors, piece.exponent, &Factor::exponent);
    if (depth == Depth::irreducible) {
      Splitter(factors, piece.exponent, control).split(piece.polynomial);
    } else if (same == factors.end()) {
      factors.push_back({made_monic(piece.polynomial, control), piece.exponent});
    } else {
      same->polynomial =
          made_monic(extension_product(same->polynomial, piece.polynomial, control), control);
    }
  }
  return factors;
}

}  // namespace truncres::curves::factoring
