#include "curves/solve/enclosures.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace truncres::curves {
namespace {

slong bits_of(const Enclosures::Ball& ball) {
  return std::min(acb_rel_accuracy_bits(ball.x), acb_rel_accuracy_bits(ball.y));
}

/// What Roots asks of the coefficients, as a rule, to give roots of so many bits. It is far cheaper
/// to work those out for all lines at once than for each when asked.
slong coefficient_bits(slong bits) { return std::max<slong>(2 * bits, 128); }

/// Whether a root is the second of two conjugates.
bool is_mirror_image(const Roots& roots, std::size_t i) { return roots.conjugate(i) < i; }

}  // namespace

Enclosures::Enclosures(const Fibres& fibres, Embedding& embedding, Wanted wanted, slong bits,
                       detail::Context& context)
    : fibres_(fibres),
      embedding_(embedding),
      context_(context),
      exact_(fibres.lines.degree() == 1 ? std::optional(point_of(fibres)) : std::nullopt),
      fixed_{exact_ ? exact_->x : fixed_coordinate(fibres, Axis::x),
             exact_ ? exact_->y : fixed_coordinate(fibres, Axis::y)},
      lines_(embedding.roots(fibres.lines, wanted, bits + expected_loss(wanted), context)) {
  std::vector<std::size_t> kept;
  for (std::size_t line = 0; line < lines_.size(); ++line) {
    if (!embedding.is_real() || !is_mirror_image(lines_, line)) kept.push_back(line);
  }
  if (fibres.per_line() > 1) {
    along_.resize(lines_.size());
    enclose_coefficients(kept, coefficient_bits(bits));
  }
  for (const std::size_t line : kept) add_line(line, wanted, bits);
  std::vector<std::size_t> all(size());
  std::iota(all.begin(), all.end(), 0);
  enclose(all, bits + expected_loss(wanted));
  refine(std::move(all), bits);
}

/// The bits that s is expected to lose, where it is a quotient of values at t. A few real roots are
/// cheap to refine; for all complex ones it pays to stay within pairs of doubles.
slong Enclosures::expected_loss(Wanted wanted) const {
  if (fixed(fibres_.frame.along_lines()) || fibres_.per_line() > 1) return 0;
  return wanted == Wanted::real ? 64 : 20;
}

void Enclosures::add_line(std::size_t line, Wanted wanted, slong bits) {
  const bool real = embedding_.is_real() && lines_.is_real(line);
  if (along_.empty()) {
    places_.push_back({line, 0});
    balls_.push_back({.real = real});
    return;
  }
  const auto coefficients = [this, line](slong precision) {
    enclose_coefficients({line}, precision);
    return along_[line].coefficients;
  };
  const Roots& along =
      along_[line].roots.emplace(Approximable{coefficients, real}, wanted, bits, context_);
  for (std::size_t i = 0; i < along.size(); ++i) {
    if (real && is_mirror_image(along, i)) continue;
    places_.push_back({line, i});
    balls_.push_back({.real = real && along.is_real(i)});
  }
}

void Enclosures::enclose_coefficients(std::vector<std::size_t> lines, slong bits) {
  const FieldRows& rows = fibres_.points;
  for (slong working = bits + 32;; working *= 2) {
    std::erase_if(lines, [&](std::size_t line) { return along_[line].bits >= bits; });
    if (lines.empty()) return;
    lines_.refine(lines, working, context_);
    std::vector<ComplexBall> t;
    t.reserve(lines.size());
    for (const std::size_t line : lines) t.push_back(lines_[line]);
    for (std::size_t j = rows.size(); j-- > 0;) {
      if (rows[j].is_zero()) continue;
      const std::vector<ComplexBall> values = embedding_.values(rows[j], t, working, context_);
      for (std::size_t i = 0; i < lines.size(); ++i) {
        acb_poly_set_coeff_acb(along_[lines[i]].coefficients, static_cast<slong>(j), values[i]);
      }
    }
    // The coefficients at both ends are not zero. Any other may be.
    for (const std::size_t line : lines) {
      const BallPolynomial& found = along_[line].coefficients;
      along_[line].bits = std::min({working, acb_rel_accuracy_bits(found->coeffs),
                                    acb_rel_accuracy_bits(found->coeffs + found->length - 1)});
    }
  }
}

/// The values of s at the chosen points, given those of t.
std::vector<ComplexBall> Enclosures::heights(std::span<const std::size_t> chosen,
                                             std::span<const ComplexBall> lines, slong bits) {
  if (const std::optional<Coordinates>& s = fixed(fibres_.frame.along_lines())) {
    const FieldPolynomial element(fibres_.lines.algebra(), *s);
    return {chosen.size(), embedding_.coefficient(element, 0, bits, context_)};
  }
  std::vector<ComplexBall> result;
  if (!along_.empty()) {
    for (const std::size_t i : chosen) {
      Roots& along = *along_[places_[i].line].roots;  // NOLINT(bugprone-unchecked-optional-access)
      along.refine({&places_[i].along, 1}, bits, context_);
      result.push_back(along[places_[i].along]);
    }
    return result;
  }
  result = embedding_.values(fibres_.points[0], lines, bits, context_);
  const std::vector<ComplexBall> divisors =
      embedding_.values(fibres_.points[1], lines, bits, context_);
  for (std::size_t i = 0; i < result.size(); ++i) {
    acb_div(result[i], result[i], divisors[i], bits + 64);
    acb_neg(result[i], result[i]);
  }
  return result;
}

void Enclosures::enclose(std::span<const std::size_t> chosen, slong bits) {
  std::vector<std::size_t> lines;
  lines.reserve(chosen.size());
  for (const std::size_t i : chosen) lines.push_back(places_[i].line);
  std::vector<std::size_t> distinct = lines;
  std::ranges::sort(distinct);
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  if (!along_.empty()) enclose_coefficients(distinct, coefficient_bits(bits));
  lines_.refine(distinct, bits, context_);

  std::vector<ComplexBall> t;
  t.reserve(chosen.size());
  for (const std::size_t line : lines) t.push_back(lines_[line]);
  std::vector<ComplexBall> s = heights(chosen, t, bits);

  const Frame frame = fibres_.frame;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    if (frame.shear != 0) acb_submul_si(t[i], s[i], frame.shear, bits + 64);
    Ball& ball = balls_[chosen[i]];
    ball.x = std::move(frame.swapped ? s[i] : t[i]);
    ball.y = std::move(frame.swapped ? t[i] : s[i]);
  }
}

void Enclosures::refine(std::vector<std::size_t> chosen, slong bits) {
  for (slong working = bits;;) {
    std::erase_if(chosen, [&](std::size_t i) { return bits_of(balls_[i]) >= bits; });
    if (chosen.empty()) return;
    context_.checkpoint();
    // A coordinate loses as many bits of t at any precision, once it keeps some.
    slong wanted = working + 16;
    for (const std::size_t i : chosen) {
      const slong given = std::min(acb_rel_accuracy_bits(lines_[places_[i].line]), 2 * working);
      const slong kept = bits_of(balls_[i]);
      wanted = std::max(wanted, kept > 0 ? given - kept + bits + 16 : 2 * given);
    }
    enclose(chosen, working = wanted);
  }
}

int Enclosures::compare(std::size_t i, Axis axis, const mpq_class& value) {
  if (const std::optional<Coordinates>& exact = fixed(axis); exact && exact->size() <= 1) {
    return sgn((exact->empty() ? mpq_class() : exact->front()) - value);
  }
  RealBall bound;
  for (slong bits = 64;; bits *= 2) {
    arb_set_fmpq(bound, to_rational(value), bits);
    const arb_struct* coordinate = &balls_[i].on(axis)->real;
    if (arb_lt(coordinate, bound) != 0) return -1;
    if (arb_gt(coordinate, bound) != 0) return 1;
    refine({i}, 2 * bits);
  }
}

}  // namespace truncres::curves
