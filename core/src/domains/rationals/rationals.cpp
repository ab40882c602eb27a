// The operations over the rationals. With formal degrees, the result modulo any prime is the image
// of the true one, so enough primes to pass a bound on its size prove it.
#include <algorithm>

#include "domains/rationals/cofactors.hpp"
#include "domains/rationals/cost.hpp"
#include "domains/rationals/crt.hpp"
#include "domains/rationals/multimodular.hpp"

namespace truncres::detail {
namespace {

bool is_rationals(const Field& field) { return field.is_rational(); }

mpq_class fraction(mpz_class numerator, const mpz_class& denominator) {
  mpq_class result;
  result.get_num() = std::move(numerator);
  if (denominator != 1) {
    result.get_den() = denominator;
    result.canonicalize();
  }
  return result;
}

void rational_series(const Instance& instance, const Plan& plan, Context& context,
                     CoefficientSlots slot) {
  Multimodular modular(instance, context);
  const std::size_t terms = instance.exponents.count;
  const std::vector<Word> primes = modular.take_primes(modular.result_bits(instance.terms));
  const Storage residues(context.memory(), primes.size(), terms * sizeof(Word));
  context.in_stage(0.95, [&] {
    modular.for_images(primes, plan.cost.nanoseconds, [&](std::size_t i, const Image& image) {
      const Span series(residues.data<Word>() + i * terms, terms, 1);
      series.assign(image.series(instance, plan));
      modular.make_integral(*image.field, primes[i], series);
    });
  });

  const Crt crt(context, primes);
  const mpz_class denominator = modular.denominator();
  const Charge digits(context.memory(), terms,
                      (primes.size() + mpz_size(denominator.get_mpz_t())) * sizeof(Word));
  const Context::Stage stage(context, 1);
  const std::size_t nanoseconds = 200 + primes.size() * (30 + primes.size());
  context.for_ranges(terms, nanoseconds, [&](std::size_t begin, std::size_t end) {
    for (std::size_t j = begin; j < end; ++j) {
      slot(j) =
          fraction(crt.combine([&](std::size_t i) { return residues.data<Word>()[i * terms + j]; }),
                   denominator);
    }
    stage.advance(end, terms);
  });
}

/// Modulo a prime the valuation can only rise. So the first prime bounds it, and once the primes
/// determine all the coefficients up to that bound, the least valuation among them is the true one.
std::optional<LeadingTerm> rational_leading_term(const Instance& instance, const Plan& plan,
                                                 Context& context) {
  Multimodular modular(instance, context);
  std::vector<Word> primes;
  std::vector<std::pair<std::size_t, Word>> terms;  // valuation and coefficient, for each prime
  std::size_t valuation = instance.terms;
  const auto limit = [&] { return std::min(valuation + 1, instance.terms); };

  for (double missing_bits = 0; primes.empty() || missing_bits > 0;) {
    const Context::Stage stage(context, primes.empty() ? 0.05 : 1);
    const std::vector<Word> more = modular.take_primes(missing_bits);
    terms.resize(primes.size() + more.size(), {instance.terms, 0});
    modular.for_images(more, plan.cost.nanoseconds, [&](std::size_t i, const Image& image) {
      Factored term = image.leading_term(instance, plan, limit());
      if (!term.known()) return;
      modular.make_integral(*image.field, more[i], term.unit);
      terms[primes.size() + i] = {term.valuation, *term.unit.words()};
    });
    primes.insert(primes.end(), more.begin(), more.end());
    valuation = std::min_element(terms.begin(), terms.end())->first;
    missing_bits = modular.result_bits(limit()) - product_bits(primes);
  }
  if (valuation == instance.terms) return {};
  const auto residue = [&](std::size_t i) {
    return terms[i].first == valuation ? terms[i].second : 0;
  };
  return LeadingTerm{valuation,
                     fraction(Crt(context, primes).combine(residue), modular.denominator())};
}

}  // namespace

const Domain rational_domain{is_rationals,    rational_profile,      rational_cost,
                             rational_series, rational_leading_term, rational_cofactors};

}  // namespace truncres::detail
