#include "poly/dense/sylvester_inverse.hpp"

#include <bit>

#include "poly/dense/univariate.hpp"

namespace truncres::detail {

SylvesterInverse::SylvesterInverse(Ring& ring, View f, View g, std::size_t n, const Bezout& one)
    : m_(f.size() - 1),
      n_(n),
      half_((m_ + n + 1) / 2),
      wide_(ring, 3 * half_, std::max(2 * half_ - 1, std::bit_ceil(std::max(m_, n)))),
      for_u_(ring, wide_.basis(), std::bit_ceil(n)),
      for_v_(ring, wide_.basis(), std::bit_ceil(m_)),
      workspace_(wide_.workspace()),
      quotients_(wide_, 2),
      u_parts_(for_u_, 3),
      v_parts_(for_v_, 3),
      inputs_(wide_, 3),
      q_(ring.uninitialised(half_ - 1)) {
  const auto shifted = [&](View a, std::size_t shift, std::size_t size) {
    Vector result = ring.zeros(size);
    result.from(shift).assign(a);
    return result;
  };
  const Vector both = quotient(ring, shifted(one.v, 2 * half_, 2 * half_ + m_), f);
  const View first_quotient = both.from(half_);
  wide_.forward(quotients_[0], first_quotient, workspace_);
  wide_.forward(quotients_[1], both.first(half_), workspace_);

  Vector minus_f = ring.copy(f);
  ring.negate(minus_f, minus_f);
  const auto prepare = [&](const Transform& transform, const TransformedList& parts, View for_one,
                           View multiplier, std::size_t size) {
    Vector for_half = shifted(for_one, half_, size);
    add_onto(ring, for_half, multiply_series(ring, first_quotient, multiplier, size));
    Vector wrapped = ring.copy(multiplier.first(transform.length()));
    add_onto(ring, wrapped, multiplier.from(transform.length()));
    transform.forward(parts[0], for_one, workspace_);
    transform.forward(parts[1], for_half, workspace_);
    transform.forward(parts[2], wrapped, workspace_);
  };
  prepare(for_u_, u_parts_, one.u, g, n);
  prepare(for_v_, v_parts_, one.v, minus_f, m_);
}

void SylvesterInverse::apply(Span u, Span v, View r) {
  const Residues low = inputs_[0];
  const Residues high = inputs_[1];
  const Residues q = inputs_[2];
  wide_.forward(low, r.first(half_), workspace_);
  wide_.forward(high, r.from(half_), workspace_);
  wide_.inverse(q_, half_, {{{low, quotients_[0]}, {high, quotients_[1]}}}, workspace_);
  (n_ > m_ ? for_u_ : for_v_).forward(q, q_, workspace_);
  const auto finish = [&](Span out, const Transform& transform, const TransformedList& parts) {
    transform.inverse(out, 0, {{{low, parts[0]}, {high, parts[1]}, {q, parts[2]}}}, workspace_);
  };
  finish(u, for_u_, u_parts_);
  finish(v, for_v_, v_parts_);
}

}  // namespace truncres::detail
