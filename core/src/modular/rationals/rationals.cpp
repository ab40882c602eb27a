// The operations over the rationals and number fields. With formal degrees, the result modulo any
// prime is the image of the true one, so enough primes to pass a bound on its size prove it.
#include <algorithm>

#include "modular/crt.hpp"
#include "modular/rationals/multimodular.hpp"
#include "modular/rationals/splitting.hpp"
#include "operations/pseudo_inverse.hpp"
#include "plan/cost/domain_cost.hpp"

namespace truncres::detail {
namespace {

bool is_rationals(const Field& field) { return field.is_rational(); }

/// The same integers modulo each of several primes.
struct ResidueTable {
  std::vector<Word> primes;
  std::vector<Word*> rows;
  std::vector<Storage> storage;

  /// Room for `count` integers at each of so many places.
  Word* make_room(Context& context, std::size_t places, std::size_t count) {
    return storage.emplace_back(context.memory(), places, checked_size(count, sizeof(Word)))
        .data<Word>();
  }

  /// Writes each integer over the denominator.
  void reconstruct(Context& context, std::size_t count, const mpz_class& denominator,
                   CoefficientSlots slot) const {
    const auto is_zero = [&](std::size_t j) {
      return std::ranges::all_of(rows, [j](const Word* row) { return row[j] == 0; });
    };
    std::size_t non_zero = 0;
    for (std::size_t j = 0; j < count; ++j) non_zero += is_zero(j) ? 0 : 1;
    const Charge digits(context.memory(), non_zero,
                        (primes.size() + mpz_size(denominator.get_mpz_t())) * sizeof(Word));
    const Crt crt(context, primes);
    const Context::Stage stage(context, 1);
    const std::size_t nanoseconds = 200 + primes.size() * (30 + primes.size());
    context.for_ranges(count, nanoseconds, [&](std::size_t begin, std::size_t end) {
      for (std::size_t j = begin; j < end; ++j) {
        if (is_zero(j)) continue;
        mpq_class& fraction = slot(j);
        fraction.get_num() = crt.combine([&](std::size_t i) { return rows[i][j]; });
        if (denominator == 1) continue;
        fraction.get_den() = denominator;
        fraction.canonicalize();
      }
      stage.advance(end, count);
    });
  }
};

void rational_minors(const Instance& instance, const Minors& minors, Context& context,
                     CoefficientSlots slot) {
  Multimodular modular(instance, context);
  const std::size_t count = checked_size(minors.count, instance.coordinates());
  const double bits = modular.result_bits(instance.terms);
  ResidueTable table;
  while (product_bits(table.primes) < bits) {
    const Context::Stage stage(context, 0.95);
    const std::vector<Place> places = modular.take_places(
        bits - product_bits(table.primes), is_worth_splitting(instance, context.cutoffs()));
    Word* const room = table.make_room(context, places.size(), count);
    const auto compute = [&](std::size_t i, PrimeImages& images) {
      std::vector<Vector> values;
      for (std::size_t r = 0; r < images.size(); ++r) values.push_back(minors.in(images.take(r)));
      images.write_integers(room + i * count, values);
    };
    for (const std::size_t i : modular.for_places(places, minors.nanoseconds, compute)) {
      table.primes.push_back(places[i].prime);
      table.rows.push_back(room + i * count);
    }
  }
  table.reconstruct(context, count, modular.denominator(), slot);
}

/// Writes the first coefficient that is not zero modulo the prime, and returns its exponent, or
/// `limit` if that is reached.
std::size_t first_term_modulo(PrimeImages& images, const Instance& instance, const Plan& plan,
                              std::size_t limit, Word* out) {
  std::vector<Vector> units;
  std::size_t valuation = limit;
  for (std::size_t r = 0; r < images.size(); ++r) {
    const Image image = images.take(r);
    const Factored term = image.leading_term(instance, plan, limit);
    units.push_back(image.field->zeros(1));
    if (!term.known() || term.valuation > valuation) continue;
    // In a product of fields, a product of leading coefficients may vanish.
    if (term.unit.is_zero()) throw ZeroDivisor();
    if (std::exchange(valuation, term.valuation) > term.valuation) {
      for (Vector& unit : units) unit.assign({});
    }
    units.back().assign(term.unit);
  }
  images.write_integers(out, units);
  return valuation;
}

/// Modulo a prime the valuation can only rise. So the first prime bounds it, and once the primes
/// determine all the coefficients up to that bound, the least valuation among them is the true one.
std::optional<FirstTerm> rational_leading_term(const Instance& instance, const Plan& plan,
                                               Context& context, Method& /*method*/) {
  Multimodular modular(instance, context);
  const std::size_t n = instance.coordinates();
  ResidueTable table;
  std::vector<std::size_t> valuations;  // for each of its primes
  std::size_t valuation = instance.terms;
  const auto limit = [&] { return std::min(valuation + 1, instance.terms); };
  for (double missing_bits = 0; table.primes.empty() || missing_bits > 0;) {
    const Context::Stage stage(context, table.primes.empty() ? 0.05 : 1);
    const std::vector<Place> places =
        modular.take_places(missing_bits, is_worth_splitting(instance, context.cutoffs()));
    Word* const room = table.make_room(context, places.size(), n);
    std::vector<std::size_t> found(places.size());
    const auto compute = [&](std::size_t i, PrimeImages& images) {
      found[i] = first_term_modulo(images, instance, plan, limit(), room + i * n);
    };
    for (const std::size_t i : modular.for_places(places, plan.cost.nanoseconds, compute)) {
      table.primes.push_back(places[i].prime);
      table.rows.push_back(room + i * n);
      valuation = std::min(valuation, valuations.emplace_back(found[i]));
    }
    missing_bits = modular.result_bits(limit()) - product_bits(table.primes);
  }
  if (valuation == instance.terms) return {};

  for (std::size_t i = 0; i < valuations.size(); ++i) {
    if (valuations[i] > valuation) std::fill_n(table.rows[i], n, 0);
  }
  FirstTerm term{valuation, Coordinates(n)};
  table.reconstruct(context, n, modular.denominator(),
                    [&](std::size_t c) -> mpq_class& { return term.coefficient[c]; });
  return term;
}

}  // namespace

const Domain rational_domain{is_rationals,      rational_profile, rational_cost,
                             rational_minors,   series_as_minors, rational_leading_term,
                             rational_cofactors};

}  // namespace truncres::detail
