#include "modular/modulus/remaindering.hpp"

#include <list>
#include <numeric>

namespace truncres::detail {
namespace {

mpq_class balanced(const mpq_class& residue, const mpz_class& n) {
  mpq_class result(residue.get_num() % n);
  if (2 * result.get_num() > n) result.get_num() -= n;
  return result;
}

AlgebraPolynomial as_integers(const Parts& a, std::size_t columns, const mpz_class& n,
                              Context& context) {
  Polynomial result{Field(0)};
  a.for_each([&](const Monomial&, const Polynomial& only_part) {
    PolynomialRows::visit(only_part, [&](const auto& rows) {
      for (std::size_t j = rows.size(); j-- > 0;) {
        std::vector<mpq_class> row(std::min(rows[j].size(), columns));
        for (std::size_t i = 0; i < row.size(); ++i) {
          if (i % 1024 == 0) context.checkpoint();
          if (rows[j][i] != 0) row[i] = balanced(rows[j][i], n);
        }
        result.set_row(j, std::move(row));
      }
    });
  });
  return result;
}

}  // namespace

Remaindering::Remaindering(const Inputs& inputs, const Formula& formula, Context& context,
                           CoefficientSlots slot)
    : inputs_(inputs),
      formula_(formula),
      context_(context),
      slot_(slot),
      digits_(context.memory(), formula.count,
              2 * sizeof(Word) * mpz_size(inputs.field().characteristic().get_mpz_t())) {}

bool Remaindering::run(FunctionRef<bool(const ModulusFactor&, Remaindering&)> route) {
  std::vector<ModulusFactor> pending = small_factors(
      inputs_.field().characteristic(), formula_.largest_divisor, [&] { context_.checkpoint(); });
  mpz_class left = 1;
  while (!pending.empty()) {
    const Context::Stage stage(context_, 0.9 / static_cast<double>(pending.size()));
    const ModulusFactor factor = std::move(pending.back());
    pending.pop_back();
    try {
      if (route(factor, *this)) continue;
    } catch (const ZeroDivisor& found) {
      const mpz_class divisor =
          gcd(to_integer({found.factor.data(), 1, found.factor.size()}), factor.base);
      if (divisor != factor.base) {
        std::ranges::move(refined(factor, divisor), std::back_inserter(pending));
        continue;
      }
    }
    left *= factor.modulus;
  }
  if (left == 1) return false;
  const Charge charge(context_.memory(), formula_.count, number_bytes(0));
  std::vector<mpq_class> values(formula_.count);
  compute_over_integers(inputs_, left, formula_, context_,
                        [&](std::size_t i) -> mpq_class& { return values[i]; });
  add(left, [&](std::size_t i) { return std::move(values[i].get_num()); });
  return true;
}

void Remaindering::add(const mpz_class& modulus, FunctionRef<mpz_class(std::size_t)> value) {
  mpz_class inverse;
  mpz_invert(inverse.get_mpz_t(), known_.get_mpz_t(), modulus.get_mpz_t());
  const std::size_t words = mpz_size(modulus.get_mpz_t()) + mpz_size(known_.get_mpz_t());
  context_.for_ranges(formula_.count, 100 + words * words, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      mpz_class& result = slot_(i).get_num();
      mpz_class step = value(i);
      if (known_ != 1) step = (step - result) * inverse;
      mpz_mod(step.get_mpz_t(), step.get_mpz_t(), modulus.get_mpz_t());
      if (step != 0) result += step * known_;
    }
  });
  known_ *= modulus;
}

void Remaindering::add_by_image(const mpz_class& modulus, ModulusKind kind,
                                FunctionRef<Vector(const Image&)> compute) {
  const Vector values =
      compute(modular_image(inputs_, make_modular_ring(context_, modulus, kind), modulus));
  add(modulus, [&](std::size_t i) { return to_integer(values[i]); });
}

void compute_over_integers(const Inputs& inputs, const mpz_class& divisor, const Formula& formula,
                           Context& context, CoefficientSlots slot) {
  std::list<std::pair<Charge, AlgebraPolynomial>> lifts;
  const auto lifted = [&](const Input& a) {
    const std::vector<std::size_t> lengths = inputs.row_lengths(a);
    Charge charge(context.memory(), std::reduce(lengths.begin(), lengths.end()),
                  number_bytes(mpz_sizeinbase(divisor.get_mpz_t(), 2)));
    lifts.emplace_back(std::move(charge), as_integers(a.parts, inputs.columns, divisor, context));
    return Input(lifts.back().second, a.degree);
  };
  Coordinates at = inputs.at;
  // The formula may rely on the point not being 0.
  if (!at.empty() && (at[0] = balanced(at[0], divisor)) == 0) at[0] = divisor;
  compute_by_images(
      {lifted(inputs.p), inputs.q ? std::optional(lifted(*inputs.q)) : std::nullopt, at}, formula,
      context, slot);
}

}  // namespace truncres::detail
