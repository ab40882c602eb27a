#include "modular/rationals/cleared_operand.hpp"

#include <algorithm>

#include "poly/dense/elementwise.hpp"

namespace truncres::detail {

ClearedOperand::ClearedOperand(Context& context, const NumberField& field, const Parts& a,
                               std::vector<std::size_t> lengths, const Coordinates& at)
    : lengths_(std::move(lengths)), is_rational_(field.degree() == 1) {
  a.for_each([&](std::size_t power, const Polynomial& part) {
    powers_.push_back(power);
    const mpz_class& own = parts_.emplace_back(context, part, lengths_).denominator();
    denominator_ = lcm(denominator_, power == 0 ? own : own * field.scale(power));
  });
  const auto centre = at.empty() ? std::nullopt : std::optional(field.log2_size(at));
  for (std::size_t i = 0; i < parts_.size(); ++i) {
    context.checkpoint();
    const double weight = log2_bound(mpz_class(denominator_ / parts_[i].denominator())) +
                          static_cast<double>(powers_[i]) * field.log2_root();
    const PerRadius own = parts_[i].log2_norms(centre);
    for (std::size_t r = 0; r < own.size(); ++r) {
      norms_[r] = i == 0 ? weight + own[r] : log2_sum(norms_[r], weight + own[r]);
    }
  }
}

std::size_t ClearedOperand::degree_x() const {
  return std::max<std::size_t>(std::ranges::max(lengths_), 1) - 1;
}

std::vector<Vector> ClearedOperand::reduce(const Ring& prime_field, const WordModulus& p) const {
  std::vector<Vector> parts;
  for (const IntegerOperand& part : parts_) {
    Vector& residues = parts.emplace_back(part.reduce(prime_field, p.value()));
    if (part.denominator() == 1) continue;
    const Word inverse = p.invert(mpz_fdiv_ui(part.denominator().get_mpz_t(), p.value()));
    prime_field.scale(residues, residues, prime_field.scalar(inverse));
  }
  return parts;
}

Operand ClearedOperand::at_root(const Ring& prime_field, std::vector<Vector>& parts,
                                View root) const {
  if (is_rational_) return in_rows(std::move(parts[0]), lengths_);
  Vector sum = prime_field.copy(powers_[0] == 0 ? parts[0] : View(), parts[0].size());
  for (std::size_t i = powers_[0] == 0 ? 1 : 0; i < parts.size(); ++i) {
    prime_field.add_scaled(sum, parts[i], power(prime_field, root, powers_[i]));
  }
  return in_rows(std::move(sum), lengths_);
}

Operand ClearedOperand::in_extension(const Ring& ring, std::span<const Vector> parts) const {
  Vector elements = ring.zeros(parts[0].size());
  for (std::size_t i = 0; i < parts.size() && !elements.empty(); ++i) {
    copy_spaced(elements.words() + powers_[i], ring.width(), parts[i], 1);
  }
  return in_rows(std::move(elements), lengths_);
}

}  // namespace truncres::detail
