#include "curves/finite/remainders.hpp"

#include <algorithm>
#include <bit>

#include "poly/dense/univariate.hpp"

namespace truncres::curves::finite {
namespace {

bool are_equal(View a, View b) {
  return a.size() == b.size() && std::equal(a.words(), a.words() + a.size() * a.width(), b.words());
}

}  // namespace

Remainders::Transforms::Transforms(Ring& ring, View f, View reciprocal)
    : whole(ring, 2 * f.size(), 2 * reciprocal.size() - 1),
      cyclic(ring, whole.basis(), std::bit_ceil(reciprocal.size())),
      workspace(whole.workspace()),
      values(whole, 5) {
  Vector folded = ring.copy(f.first(cyclic.length()));
  add_onto(ring, folded, f.from(cyclic.length()));
  ring.negate(folded, folded);
  whole.forward(values[0], reciprocal, workspace);
  cyclic.forward(values[1], folded, workspace);
}

Remainders::Remainders(Ring& ring, View f)
    : ring_(ring),
      f_(ring.copy(f)),
      reciprocal_(reversed(ring, invert_series(ring, reversed(ring, f), n_))) {
  if (n_ >= ring.transform_cutoff(&detail::Cutoffs::transform_product)) {
    transforms_.emplace(ring, f, reciprocal_);
  }
}

Vector Remainders::x() const {
  Vector result = ring_.zeros(n_);
  result[1].assign(one_);
  return result;
}

// Barrett's method. The remainder a b - q f is short, so it is known from its image modulo x^N - 1.
void Remainders::multiply(Span a, View b) {
  const bool is_square = a.words() == b.words();
  if (!is_square && b.from(2).is_zero()) return multiply_by_linear(a, b.trimmed());
  const Span high = product_.from(n_);
  if (!transforms_) {
    ring_.multiply_plainly(product_, a, b, 0);
    ring_.multiply_plainly(quotient_, high, reciprocal_, n_ - 1);
    ring_.multiply_plainly(a, quotient_, f_, 0);
    return ring_.subtract(a, product_, a);
  }
  ring_.context().checkpoint();
  const auto& [whole, cyclic, workspace, values] = *transforms_;
  const detail::ValuePair operands{values[2], values[is_square ? 2 : 3]};
  whole.forward(operands.a, a, workspace);
  if (!is_square) whole.forward(operands.b, b, workspace);
  whole.inverse(high, n_, {{operands}}, workspace);
  whole.forward(values[4], high, workspace);
  whole.inverse(quotient_, n_ - 1, {{{values[4], values[0]}}}, workspace);
  cyclic.forward(values[4], quotient_, workspace);
  cyclic.inverse(a, 0, {{operands, {values[4], values[1]}}}, workspace);
}

void Remainders::multiply_by_linear(Span a, View b) {
  const Span wide = product_.first(n_ + 1);
  wide.clear();
  for (std::size_t j = 0; j < b.size(); ++j) {
    if (are_equal(b[j], one_)) {
      add_onto(ring_, wide.from(j), a);
    } else if (!b[j].is_zero()) {
      ring_.add_scaled(wide.slice(j, n_), a, b[j]);
    }
  }
  ring_.scale(a, f_, wide.back());
  ring_.subtract(a, wide, a);
}

Vector Remainders::power(View base, const mpz_class& exponent) {
  const Context::Stage stage(ring_.context(), 1);
  const std::size_t bits = mpz_sizeinbase(exponent.get_mpz_t(), 2);
  std::size_t left = bits;
  // If the base is x, the first bits give a power that needs no reduction.
  std::size_t start = 0;
  for (const bool is_x = are_equal(base.trimmed(), x().first(2)); is_x && left > 0; --left) {
    const std::size_t next = 2 * start + mpz_tstbit(exponent.get_mpz_t(), left - 1);
    if (next >= n_) break;
    start = next;
  }
  Vector a = ring_.zeros(n_);
  a[start].assign(one_);
  while (left-- > 0) {
    if (left % 64 == 63) ring_.context().checkpoint();
    multiply(a, a);
    if (mpz_tstbit(exponent.get_mpz_t(), left) != 0) multiply(a, base);
    stage.advance(bits - left, bits);
  }
  return a;
}

}  // namespace truncres::curves::finite
