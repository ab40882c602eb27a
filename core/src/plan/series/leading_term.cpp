// The first term of a resultant is no Formula, so each kind of coefficient has its own argument.
#include "modular/rationals/multimodular.hpp"
#include "plan/series/over_modulus.hpp"
#include "plan/series/series_plan.hpp"
#include "plan/size_bounds.hpp"

namespace truncres::detail {
namespace {

struct FirstResidues {
  std::size_t valuation;
  Word* coordinates;
};

/// The first coefficient that is not zero modulo the prime, or zero at `limit` if that is reached.
FirstResidues first_term_modulo(PrimeImages& images, const ImagePlan& plan, std::size_t limit,
                                const FormulaDegrees& degrees) {
  std::vector<Vector> units;
  std::size_t valuation = limit;
  for (std::size_t r = 0; r < images.size(); ++r) {
    const Image image = images.take(r);
    const Factored term = plan.leading_term(image, limit);
    units.push_back(image.ring->zeros(1));
    if (!term.known() || term.valuation > valuation) continue;
    // In a product of fields, a product of leading coefficients may vanish.
    if (term.unit.is_zero()) throw ZeroDivisor();
    if (std::exchange(valuation, term.valuation) > term.valuation) {
      for (Vector& unit : units) unit.assign({});
    }
    units.back().assign(term.unit);
  }
  return {valuation, images.integers(units, degrees)};
}

}  // namespace

std::optional<FirstTerm> SeriesPlan::first_term(Method& method) const {
  switch (inputs_.domain()) {
    case Domain::finite_field:
      return first_term_over_finite_field();
    case Domain::number_field:
      return first_term_over_number_field();
    case Domain::modulus:
      break;
  }
  return first_term_over_modulus(method);
}

std::optional<FirstTerm> SeriesPlan::first_term_over_finite_field() const {
  const Image own = finite_field_image(inputs_, context_);
  const Factored term = image.leading_term(own, outline_.terms);
  if (!term.known()) return {};
  FirstTerm result{term.valuation, Coordinates(inputs_.coordinates())};
  write_coordinates(
      context_, [&](std::size_t c) -> mpq_class& { return result.coefficient[c]; }, term.unit,
      inputs_.coordinates());
  return result;
}

// Modulo a prime the valuation can only rise. So the first prime bounds it, and once the primes
// determine all the coefficients up to that bound, the least valuation among them is the true one.
std::optional<FirstTerm> SeriesPlan::first_term_over_number_field() const {
  Multimodular modular(inputs_, context_);
  const FormulaDegrees degrees = degrees_of(outline_);
  ResidueTable table{inputs_.coordinates()};
  std::vector<std::size_t> valuations;  // for each of its primes
  std::size_t valuation = outline_.terms;
  const auto limit = [&] { return std::min(valuation + 1, outline_.terms); };
  modular.run(
      {image.cost.nanoseconds, domain.splits, table.count},
      [&]() -> MissingBits {
        if (table.primes.empty()) return 0;
        const double size = series_size(modular.cleared(), outline_, limit());
        return if_positive(modular.bits_for_size(size) - product_bits(table.primes));
      },
      [&](PrimeImages& images) { return first_term_modulo(images, image, limit(), degrees); },
      [&](Word prime, FirstResidues found) {
        table.add(prime, found.coordinates);
        valuation = std::min(valuation, valuations.emplace_back(found.valuation));
      });
  if (valuation == outline_.terms) return {};

  for (std::size_t i = 0; i < valuations.size(); ++i) {
    if (valuations[i] > valuation) std::fill_n(table.rows[i], table.count, 0);
  }
  FirstTerm term{valuation, Coordinates(table.count)};
  table.reconstruct(context_, modular.cleared().denominator(degrees),
                    [&](std::size_t c) -> mpq_class& { return term.coefficient[c]; });
  return term;
}

// Leading coefficients do not multiply here, so ever longer stretches of the series are computed.
std::optional<FirstTerm> SeriesPlan::first_term_over_modulus(Method& method) const {
  const Exponents& all = outline_.exponents;
  for (std::size_t count = 1;; count = std::min(4 * count, all.count)) {
    const Context::Stage stage(context_, real(count) / real(all.count));
    const Instance part(Operation::resultant, inputs_, all[count - 1] + 1);
    const Charge charge(context_.memory(), part.exponents.count, number_bytes(0));
    std::vector<mpq_class> series(part.exponents.count);
    method = series_over_modulus(part.inputs, part, context_,
                                 [&](std::size_t i) -> mpq_class& { return series[i]; });
    const auto first = std::ranges::find_if(series, [](const mpq_class& c) { return c != 0; });
    if (first != series.end()) return FirstTerm{part.exponents[first - series.begin()], {*first}};
    if (count == all.count) return {};
  }
}

}  // namespace truncres::detail
