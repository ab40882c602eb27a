#include "plan/series/prime_power.hpp"

#include "method/series/regular.hpp"
#include "poly/dense/univariate.hpp"
#include "ring/prime_field/rings.hpp"

namespace truncres::detail {
namespace {

/// The factor times the powers of a small prime that dividing by the integers below `terms` loses.
/// Reducing goes back to the factor. Elements may be wider than those modulo the base.
class PowerLift final : public PadicLift {
 public:
  PowerLift(Context& context, const ModulusFactor& factor, std::size_t terms)
      : factor_(factor), modulus_(factor.modulus) {
    for (mpz_class power = factor.base; power < terms; power *= factor.base)
      modulus_ *= factor.base;
    for (mpz_class rest = modulus_; rest != 1; rest /= gcd(rest, factor.base)) ++digits_;
    ring_ = make_modular_ring(context, modulus_);
  }

  [[nodiscard]] const mpz_class& modulus() const { return modulus_; }
  [[nodiscard]] const std::shared_ptr<Ring>& shared_ring() const { return ring_; }

  Ring& ring() override { return *ring_; }
  [[nodiscard]] Word prime() const override {
    return factor_.is_small ? factor_.base.get_ui() : ~Word{0};
  }
  [[nodiscard]] std::size_t digits() const override { return digits_; }

  void divide(Span element, Word power) const override {
    const auto size = static_cast<mp_size_t>(element.width());
    if (power > 1) mpn_divrem_1(element.words(), 0, element.words(), size, power);
  }

  void reduce(Span elements) const override {
    for (std::size_t i = 0; i < elements.size(); ++i) {
      set_element(elements[i], to_integer(elements[i]) % factor_.modulus);
    }
  }

 private:
  const ModulusFactor& factor_;
  mpz_class modulus_;
  std::size_t digits_ = 0;
  std::shared_ptr<Ring> ring_;
};

struct ExpandedPair {
  ExpandedPair(const Image& image, std::size_t terms)
      : p(expand(*image.ring, image.operands.p, image.operands.at, terms)),
        q(image.operands.q.rows.empty()
              ? derivative_in_y(*image.ring, p)
              : expand(*image.ring, image.operands.q, image.operands.at, terms)) {}

  Bivariate p;
  Bivariate q;
};

Vector widened(const Ring& ring, View a) {
  Vector result = ring.uninitialised(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) set_element(result[i], to_integer(a[i]));
  return result;
}

}  // namespace

std::optional<Vector> normalised_series(const Inputs& inputs, const Outline& outline,
                                        const ModulusFactor& factor, Context& context) {
  if (outline.m == 0 || outline.n == 0 || outline.terms == 1) return {};
  const Image residual =
      modular_image(inputs, make_modular_ring(context, factor.base), factor.base);
  ExpandedPair first(residual, 1);
  if (first.p.empty() || first.q.empty()) return {};
  const bool swapped = outline.has_second_operand() && first.p.column(0).back().is_zero();
  if (swapped) std::swap(first.p, first.q);
  if (first.p.column(0).back().is_zero()) return {};
  residual.ring->require_unit(first.p.column(0).back());
  const Gcd at_zero = extended_gcd(*residual.ring, first.p.column(0), first.q.column(0));
  if (at_zero.gcd.size() > 1) return {};

  auto padic = std::make_unique<PowerLift>(context, factor, outline.terms);
  const PowerLift& power = *padic;
  const Image image = modular_image(inputs, power.shared_ring(), power.modulus());
  Ring& ring = *image.ring;
  ExpandedPair pair(image, outline.terms);
  if (swapped) std::swap(pair.p, pair.q);
  const Lift lift(*residual.ring, outline.terms, std::move(padic));
  Vector series = normalised_resultant(
      lift, pair.p, pair.q,
      {widened(ring, at_zero.cofactors.u), widened(ring, at_zero.cofactors.v)});
  if (outline.has_second_operand()) return series;

  Vector lead = row(ring, pair.p, outline.m, outline.terms);
  ring.scale(lead, lead, ring.reciprocal(lead[0]));
  series = multiply_series(ring, series, invert_series(ring, lead, outline.terms), outline.terms);
  power.reduce(series);
  return series;
}

}  // namespace truncres::detail
