// Dividing lc(B)^e A by B, of degree n, multiplies the resultant by lc(B)^(e(n - 1)). The lower
// degree then falls from n - 1 to 0, so lc(B)^e joins the register `pending`, and that joins the
// denominator at each fall by one. No power has to be raised. On the way, S_n is the same fraction
// times lc(B)^(m - n - 1) B.
#include "method/evaluation/lockstep_euclid.hpp"

#include <utility>
#include <vector>

#include "poly/dense/elementwise.hpp"

namespace truncres::detail {

LockstepEuclid::LockstepEuclid(const Ring& field, const Lanes& lanes, std::size_t m, std::size_t n,
                               std::size_t length)
    : field_(field),
      lanes_(lanes),
      m_(m),
      n_(n),
      length_(length),
      storage_(field.uninitialised((m + n + 4 + registers) * length)),
      ones_(repeated(field, field.scalar(1), length)) {
  lanes.encode(ones_, ones_);
}

// Each operand has room for one more coefficient, which `divide` may need.
LockstepEuclid::State LockstepEuclid::first_state() {
  return {at(storage_, 0, m_ + 2), at(storage_, m_ + 2, n_ + 2), m_, n_};
}

void LockstepEuclid::run(Span numerators, Span denominators, IndexRange wanted) {
  wanted_ = wanted;
  for (const Register product : {numerator, denominator, pending}) at(product).assign(ones_);
  State state = first_state();
  if (m_ < n_) state = {state.b, state.a, n_, m_, m_ * n_ % 2 != 0, (m_ + n_) % 2 == 0};
  finish(state, numerators, denominators);
}

void LockstepEuclid::finish(State state, Span numerators, Span denominators) {
  while (true) {
    if (state.n <= wanted_.highest) write_subresultant(state, numerators, denominators);
    if (state.n == wanted_.lowest) return;
    const std::size_t zeros = lanes_.count_zeros(at(state.b, state.n));
    if (zeros == 0) {
      state.m == state.n + 1 ? descend(state) : divide(state);
    } else if (zeros == length_) {
      drop_zero_leads(state);
    } else {
      finish_part(state, false, numerators, denominators);
      finish_part(state, true, numerators, denominators);
      return;
    }
  }
}

void LockstepEuclid::write_subresultant(const State& state, Span numerators, Span denominators) {
  const std::size_t j = state.n;
  const Span out = at(numerators, wanted_.rows_below(j), j + 1);
  if (j == 0) {
    multiply_by_power(at(numerator), at(state.b, 0), state.m);
    lanes_.decode(out, at(numerator));
  } else {
    at(scale).assign(at(numerator));
    multiply_by_power(at(scale), at(state.b, j), state.m - j - 1);
    for (std::size_t l = 0; l <= j; ++l) lanes_.multiply(at(out, l), at(state.b, l), at(scale));
    lanes_.decode(out, out);
  }
  const Span divisor = at(denominators, j - wanted_.lowest);
  lanes_.decode(divisor, at(denominator));
  if (state.negative != (state.alternates && j % 2 != 0)) field_.negate(divisor, divisor);
}

// Lowering the formal degree of B by one takes a factor lc(A) out of the resultant.
void LockstepEuclid::drop_zero_leads(State& state) {
  const std::size_t last = next_stop(state);
  const std::size_t before = state.n--;
  while (state.n > last && lanes_.count_zeros(at(state.b, state.n)) == length_) --state.n;
  multiply_by_power(at(numerator), at(state.a, state.m), before - state.n);
  multiply_by_power(at(denominator), at(pending), before - state.n);
}

void LockstepEuclid::divide(State& state) {
  auto& [a, b, m, n, negative, alternates] = state;
  const View divisor = at(b, 0, n + 1);
  // A step gives two coefficients of the quotient. To make their number even, raise the formal
  // degree of A, which multiplies S_j by (-1)^(n - j) lc(B).
  if ((m - n) % 2 == 0) {
    at(a, ++m).clear();
    lanes_.multiply(at(denominator), at(denominator), at(b, n));
    negative ^= n % 2 != 0;
    alternates = !alternates;
  }
  std::size_t low = m - n - 1;
  lanes_.eliminate(at(a, low, n + 2), divisor, at(scale));
  // The coefficients below the window get the factors that they have missed as it reaches them.
  while (low > 0) {
    low -= 2;
    for (const std::size_t j : {low, low + 1}) lanes_.multiply(at(a, j), at(a, j), at(scale));
    lanes_.eliminate(at(a, low, n + 2), divisor, at(square));
    lanes_.multiply(at(scale), at(scale), at(square));
    if (low % 1024 == 1022) field_.context().checkpoint();
  }
  lanes_.multiply(at(denominator), at(denominator), at(pending));
  lanes_.multiply(at(pending), at(pending), at(scale));
  if (n >= 128) field_.context().checkpoint();
  std::swap(a, b);
  m = n--;
}

void LockstepEuclid::descend(State& state) {
  constexpr std::size_t steps_between_checkpoints = 64;
  const std::size_t last =
      std::max(state.n - std::min(state.n, steps_between_checkpoints), next_stop(state));
  const std::size_t reached =
      lanes_.descend(state.a, state.b, state.n, last, at(denominator, 2), at(spare));
  if ((state.n - reached) % 2 != 0) std::swap(state.a, state.b);
  state.m = reached + 1;
  state.n = reached;
  if (last > 0) field_.context().checkpoint();
}

// The part is filled up to a whole group with copies of its last lane.
void LockstepEuclid::finish_part(const State& state, bool zero_lead, Span numerators,
                                 Span denominators) {
  std::vector<std::size_t> chosen;
  for (std::size_t i = 0; i < length_; ++i) {
    if (at(state.b, state.n)[i].is_zero() == zero_lead) chosen.push_back(i);
  }
  while (chosen.size() % lane_group != 0) chosen.push_back(chosen.back());

  LockstepEuclid part(field_, lanes_, state.m, state.n, chosen.size());
  State part_state = part.first_state();
  part_state.negative = state.negative;
  part_state.alternates = state.alternates;
  part.wanted_ = {wanted_.lowest, std::min(wanted_.highest, state.n)};
  const auto gather = [&chosen](Span out, View batch) {
    for (std::size_t i = 0; i < chosen.size(); ++i) out[i].assign(batch[chosen[i]]);
  };
  for (std::size_t j = 0; j <= state.m; ++j) gather(part.at(part_state.a, j), at(state.a, j));
  for (std::size_t j = 0; j <= state.n; ++j) gather(part.at(part_state.b, j), at(state.b, j));
  for (const Register product : {numerator, denominator, pending}) {
    gather(part.at(product), at(product));
  }

  Vector part_numerators = field_.uninitialised(part.wanted_.rows() * chosen.size());
  Vector part_denominators = field_.uninitialised(part.wanted_.size() * chosen.size());
  part.finish(part_state, part_numerators, part_denominators);
  const auto scatter = [&](Span out, View batches) {
    for (std::size_t b = 0; b * chosen.size() < batches.size(); ++b) {
      for (std::size_t i = 0; i < chosen.size(); ++i) {
        at(out, b)[chosen[i]].assign(batches[b * chosen.size() + i]);
      }
    }
  };
  scatter(numerators, part_numerators);
  scatter(denominators, part_denominators);
}

void LockstepEuclid::multiply_by_power(Span product, View base, std::size_t exponent) {
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 != 0) lanes_.multiply(product, product, base);
    if (exponent > 1) lanes_.multiply(at(spare), base, base);
    base = at(spare);
  }
}

}  // namespace truncres::detail
