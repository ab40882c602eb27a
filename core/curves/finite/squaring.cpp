#include "curves/finite/squaring.hpp"

#include <bit>

#include "poly/dense/univariate.hpp"

namespace truncres::curves::finite {

Squaring::Transforms::Transforms(Ring& ring, View f, View reciprocal)
    : whole(ring, 2 * f.size(), 2 * reciprocal.size() - 1),
      cyclic(ring, whole.basis(), std::bit_ceil(reciprocal.size())),
      workspace(whole.workspace()),
      values(whole, 4) {
  Vector folded = ring.copy(f.first(cyclic.length()));
  add_onto(ring, folded, f.from(cyclic.length()));
  ring.negate(folded, folded);
  whole.forward(values[0], reciprocal, workspace);
  cyclic.forward(values[1], folded, workspace);
}

Squaring::Squaring(Ring& ring, View f)
    : ring_(ring),
      f_(f),
      n_(f.size() - 1),
      reciprocal_(reversed(ring, invert_series(ring, reversed(ring, f), n_))),
      high_(ring.uninitialised(n_ - 1)),
      quotient_(ring.uninitialised(n_ - 1)) {
  if (n_ >= ring.transform_cutoff(&detail::Cutoffs::transform_product)) {
    transforms_.emplace(ring, f, reciprocal_);
  }
}

// Barrett's method. The remainder a^2 - q f is short, so it is known from its image modulo x^N - 1.
void Squaring::square(Span a) {
  ring_.context().checkpoint();
  if (!transforms_) {
    Vector square = ring_.uninitialised(2 * n_ - 1);
    ring_.multiply_plainly(square, a, a, 0);
    ring_.multiply_plainly(quotient_, square.from(n_), reciprocal_, n_ - 1);
    ring_.multiply_plainly(a, quotient_, f_, 0);
    return ring_.subtract(a, square, a);
  }
  const auto& [whole, cyclic, workspace, values] = *transforms_;
  whole.forward(values[2], a, workspace);
  whole.inverse(high_, n_, {{{values[2], values[2]}}}, workspace);
  whole.forward(values[3], high_, workspace);
  whole.inverse(quotient_, n_ - 1, {{{values[3], values[0]}}}, workspace);
  cyclic.forward(values[3], quotient_, workspace);
  cyclic.inverse(a, 0, {{{values[2], values[2]}, {values[3], values[1]}}}, workspace);
}

Vector Squaring::power_of_linear(View c, const mpz_class& exponent) {
  const Context::Stage stage(ring_.context(), 1);
  const std::size_t bits = mpz_sizeinbase(exponent.get_mpz_t(), 2);
  std::size_t left = bits;
  Vector a = ring_.zeros(n_);
  // The first bits give a power of x that needs no reduction.
  std::size_t start = 0;
  for (; c.is_zero() && left > 0; --left) {
    const std::size_t next = 2 * start + mpz_tstbit(exponent.get_mpz_t(), left - 1);
    if (next >= n_) break;
    start = next;
  }
  ring_.set_integer(a[start], 1);

  Vector next = ring_.uninitialised(n_);
  Vector top = ring_.uninitialised(1);
  while (left-- > 0) {
    square(a);
    stage.advance(bits - left, bits);
    if (mpz_tstbit(exponent.get_mpz_t(), left) == 0) continue;
    ring_.negate(top, a.back());
    ring_.scale(next, f_, top);
    add_onto(ring_, next.from(1), a);
    if (!c.is_zero()) ring_.add_scaled(next, a, c);
    std::swap(a, next);
  }
  return a;
}

}  // namespace truncres::curves::finite
