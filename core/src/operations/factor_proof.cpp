#include "operations/factor_proof.hpp"

#include <algorithm>
#include <cmath>

#include "modular/crt.hpp"
#include "modular/rationals/multimodular.hpp"
#include "plan/size_bounds.hpp"

namespace truncres::detail {

// By Gauss's lemma, clearing the operands' denominators makes the coefficients of G, A and B
// algebraic integers. The derivative of the minimal polynomial of c a takes those into Z[c a].
FactorProof::FactorProof(const ClearedInputs& cleared, double y_bits)
    : field_(cleared.number_field), multiplier_(field_.degree(), 1) {
  const Inputs& inputs = cleared.inputs;
  const mpz_class denominators = cleared.p.denominator() * cleared.last().denominator();
  for (std::size_t c = 1; c < inputs.minimal_polynomial.size(); ++c) {
    multiplier_[c - 1] = c * field_.scale(field_.degree() - 1) * inputs.minimal_polynomial[c];
  }
  const double derivative_bits = std::max(field_.log2_size(multiplier_), 0.0);
  for (mpq_class& coordinate : multiplier_) coordinate *= denominators;

  // What moving a polynomial between the point and the centre, and clearing it, adds to its bits.
  double step_bits = std::log2(CommonFactor::last_centre + 1);
  if (!inputs.at.empty()) {
    step_bits = log2_sum(step_bits, field_.log2_size(inputs.at)) +
                log2_bound(field_.denominator(inputs.at));
  }
  const double x_bits = step_bits * static_cast<double>(cleared.degree_x());
  point_bits_ = x_bits + y_bits;
  operand_bits_ = operand_size(cleared) + std::log2(CommonFactor::last_centre) + derivative_bits +
                  log2_bound(field_.scale(field_.degree() - 1)) + x_bits;
}

FactorProof::Evidence FactorProof::evidence(const PrimeImages& images, const Ring& field,
                                            const CommonFactor& factor,
                                            std::size_t vertical) const {
  const auto& [centre, weight, g, a, b] = factor;
  Evidence result{
      {{{{g.columns(), g.rows()}, {a.columns(), a.rows()}, {b.columns(), b.rows()}}},
       centre,
       weight,
       vertical},
      field.uninitialised(g.elements().size() + a.elements().size() + b.elements().size())};
  const Vector multiplier = images.element(0, multiplier_);
  Span rest = result.elements;
  for (const View part : {g.elements(), a.elements(), b.elements()}) {
    field.scale(rest.first(part.size()), part, multiplier);
    rest = rest.from(part.size());
  }
  return result;
}

void FactorProof::add(Word prime, Evidence evidence) {
  Group& group = groups_[evidence.shape];
  group.primes.push_back(prime);
  group.elements.push_back(std::move(evidence.elements));
}

double FactorProof::least_bits() const { return 2 * operand_bits_ + 2; }

std::optional<double> FactorProof::candidate_bits(Context& context, const Group& group,
                                                  std::size_t first, std::size_t count) const {
  const Crt crt(context, group.primes);
  const double too_many = product_bits(group.primes) - 8;
  double bits = 0;
  for (std::size_t i = first * field_.degree(); i < (first + count) * field_.degree(); ++i) {
    if (i % 64 == 0) context.checkpoint();
    const auto residue = [&](std::size_t prime) { return group.elements[prime].words()[i]; };
    bits = std::max(bits, log2_bound(crt.combine(residue)));
    if (bits > too_many) return {};
  }
  return bits + std::log2(static_cast<double>(count + 1)) + field_.log2_span() +
         log2_bound(field_.scale(field_.degree() - 1));
}

bool FactorProof::succeeds(Context& context) const {
  return std::ranges::any_of(groups_, [&](const auto& entry) {
    const auto& [shape, group] = entry;
    const double bits = product_bits(group.primes);
    if (bits <= least_bits()) return false;
    const std::size_t g_size = shape.sizes[0].first * shape.sizes[0].second;
    const std::optional<double> g_bits = candidate_bits(context, group, 0, g_size);
    if (!g_bits || *g_bits + point_bits_ + 2 >= bits) return false;
    const std::optional<double> cofactor_bits =
        candidate_bits(context, group, g_size, group.elements[0].size() - g_size);
    return cofactor_bits && *g_bits + *cofactor_bits + 2 < bits;
  });
}

}  // namespace truncres::detail
