#include "modular/rationals/cleared_operand.hpp"

#include <algorithm>

#include "poly/dense/elementwise.hpp"

namespace truncres::detail {

ClearedOperand::ClearedOperand(Context& context, const NumberField& field, const Inputs& inputs,
                               const Input& a)
    : context_(context), lengths_(inputs.row_lengths(a)), is_rational_(field.degree() == 1) {
  const auto add = [&](std::size_t power, const Polynomial& part) {
    powers_.push_back(power);
    const mpz_class& own = parts_.emplace_back(context, part, lengths_).denominator();
    denominator_ = lcm(denominator_, power == 0 ? own : own * field.scale(power));
  };
  a.parts.for_each([&](const Monomial& monomial, const Polynomial& part) {
    add(a.parts.generator_power(monomial), part);
  });
  if (parts_.empty()) add(0, Polynomial(inputs.field()));
  for (std::size_t i = 0; i < parts_.size(); ++i) {
    weights_.push_back(log2_bound(mpz_class(denominator_ / parts_[i].denominator())) +
                       static_cast<double>(powers_[i]) * field.log2_root());
  }
  norms_ = norms_around(
      inputs.at.empty() ? std::nullopt : std::optional(field.log2_size(inputs.at)), true);
}

PerRadius ClearedOperand::norms_around(std::optional<double> centre, bool may_cancel) const {
  PerRadius norms{};
  for (std::size_t i = 0; i < parts_.size(); ++i) {
    context_.checkpoint();
    const PerRadius own = parts_[i].log2_norms(centre, may_cancel);
    for (std::size_t r = 0; r < own.size(); ++r) {
      norms[r] = i == 0 ? weights_[i] + own[r] : log2_sum(norms[r], weights_[i] + own[r]);
    }
  }
  return norms;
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

ClearedInputs::ClearedInputs(const Inputs& source, Context& context)
    : inputs(source),
      number_field(inputs.minimal_polynomial),
      at_denominator(number_field.denominator(inputs.at)),
      p(context, number_field, inputs, inputs.p) {
  if (inputs.q) q.emplace(context, number_field, inputs, *inputs.q);
}

std::array<std::pair<const mpz_class*, std::size_t>, 3> ClearedInputs::denominator_powers(
    const FormulaDegrees& degrees) const {
  return {{{&p.denominator(), degrees.p},
           {&last().denominator(), degrees.q},
           {&at_denominator, degrees.at}}};
}

mpz_class ClearedInputs::denominator(const FormulaDegrees& degrees) const {
  mpz_class product = 1;
  mpz_class factor;
  for (const auto& [base, exponent] : denominator_powers(degrees)) {
    mpz_pow_ui(factor.get_mpz_t(), base->get_mpz_t(), exponent);
    product *= factor;
  }
  return product;
}

}  // namespace truncres::detail
