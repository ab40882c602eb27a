#include "curves/roots/roots.hpp"

#include <algorithm>
#include <numeric>

#include "curves/roots/values.hpp"

namespace truncres::curves {

struct Roots::State {
  Approximable polynomial;
};

namespace {

std::vector<ComplexBall> all_roots(const Approximable& polynomial, slong bits,
                                   detail::Context& context) {
  for (slong precision = 2 * bits + 64;; precision *= 2) {
    context.checkpoint();
    BallPolynomial f = polynomial.coefficients(precision);
    const bool zero = f->length > 1 && acb_is_zero(f->coeffs) != 0;
    if (zero) acb_poly_shift_right(f, f, 1);
    std::vector<ComplexBall> roots(f->length - 1);
    if (!roots.empty()) {
      if (acb_poly_find_roots(roots[0], f, nullptr, precision, precision) < f->length - 1) continue;
      if (std::ranges::any_of(roots, [&](auto& z) { return acb_rel_accuracy_bits(z) <= bits; }) ||
          (polynomial.real && acb_poly_validate_real_roots(roots[0], f, precision) == 0)) {
        continue;
      }
    }
    if (zero) roots.emplace_back();
    return roots;
  }
}

}  // namespace

Roots::Roots(const IntegerPolynomial& polynomial, Wanted wanted, slong bits,
             detail::Context& context)
    : Roots(Approximable{[polynomial](slong precision) {
                           BallPolynomial f;
                           acb_poly_set_fmpz_poly(f, polynomial, precision);
                           return f;
                         },
                         true},
            wanted, bits, context) {}

Roots::Roots(Approximable polynomial, Wanted wanted, slong bits, detail::Context& context)
    : state_(new State{std::move(polynomial)}) {
  std::vector<ComplexBall> roots = all_roots(state_->polynomial, bits, context);
  if (!state_->polynomial.real) {
    enclosures_ = std::move(roots);
    return;
  }
  for (const ComplexBall& z : roots) {
    if (arb_contains_zero(&z->imag) != 0) arb_zero(&enclosures_.emplace_back(z)->imag);
  }
  std::ranges::sort(enclosures_, [](auto& a, auto& b) { return arb_lt(&a->real, &b->real) != 0; });
  real_count_ = size();
  for (const ComplexBall& z : roots) {
    if (wanted == Wanted::real || arb_is_positive(&z->imag) == 0) continue;
    enclosures_.push_back(z);
    acb_conj(enclosures_.emplace_back(), z);
  }
}

Roots::Roots(Roots&& other) noexcept = default;
Roots& Roots::operator=(Roots&& other) noexcept = default;
Roots::~Roots() = default;

void Roots::refine(std::span<const std::size_t> /*chosen*/, slong bits, detail::Context& context) {
  refine(bits, context);
}

void Roots::refine(slong bits, detail::Context& context) {
  for (ComplexBall& old : enclosures_)
    bits = std::max(bits, std::min<slong>(acb_rel_accuracy_bits(old), 1000) + 20);
  const Roots finer(state_->polynomial, Wanted::complex, bits, context);
  for (ComplexBall& old : enclosures_) {
    for (const ComplexBall& z : finer.enclosures()) {
      if (acb_overlaps(old, z) != 0) old = z;
    }
  }
}

std::vector<ComplexBall> values_at(const IntegerPolynomial& polynomial,
                                   std::span<const ComplexBall> balls, slong bits,
                                   detail::Context& /*context*/) {
  std::vector<ComplexBall> values(balls.size());
  for (std::size_t i = 0; i < balls.size(); ++i) {
    arb_fmpz_poly_evaluate_acb(values[i], polynomial, balls[i], 2 * bits + 64);
  }
  return values;
}

}  // namespace truncres::curves
