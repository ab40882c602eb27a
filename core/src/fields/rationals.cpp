// The operations over the rationals. With formal degrees, the result modulo any prime is the image
// of the true one, so enough primes to pass a bound on its size prove it.
#include <algorithm>

#include "fields/crt.hpp"
#include "fields/multimodular.hpp"
#include "fields/rational_cofactors.hpp"

namespace truncres::detail {
namespace {

mpq_class fraction(mpz_class numerator, const mpz_class& denominator) {
  mpq_class result;
  result.get_num() = std::move(numerator);
  if (denominator != 1) {
    result.get_den() = denominator;
    result.canonicalize();
  }
  return result;
}

void rational_series(const Problem& problem, Job& job, std::span<mpq_class> result) {
  Multimodular modular(problem, job);
  const std::size_t terms = problem.terms;
  const std::vector<Word> primes = modular.take_primes(modular.result_bits(terms));
  const Storage residues(job.memory(), primes.size(), terms * sizeof(Word));
  job.in_stage(0.95, [&] {
    modular.for_images(primes, terms, [&](std::size_t i, const Image& image) {
      const Span row(residues.data<Word>() + i * terms, terms, 1);
      row.assign(image.series(problem));
      modular.make_integral(*image.field, row);
    });
  });

  const Crt crt(job, primes);
  const mpz_class denominator = modular.denominator();
  const Charge digits(job.memory(), terms,
                      (primes.size() + mpz_size(denominator.get_mpz_t())) * sizeof(Word));
  const Job::Stage stage(job, 1);
  const std::size_t nanoseconds = 200 + primes.size() * (30 + primes.size());
  job.for_ranges(terms, nanoseconds, [&](std::size_t begin, std::size_t end) {
    for (std::size_t j = begin; j < end; ++j) {
      result[j] =
          fraction(crt.combine([&](std::size_t i) { return residues.data<Word>()[i * terms + j]; }),
                   denominator);
    }
    stage.advance(end, terms);
  });
}

/// Modulo a prime the valuation can only rise. So the first prime bounds it, and once the primes
/// determine all the coefficients up to that bound, the least valuation among them is the true one.
std::optional<LeadingTerm> rational_leading_term(const Problem& problem, Job& job) {
  Multimodular modular(problem, job);
  std::vector<Word> primes;
  std::vector<std::pair<std::size_t, Word>> terms;  // valuation and coefficient, for each prime
  std::size_t valuation = problem.terms;
  const auto limit = [&] { return std::min(valuation + 1, problem.terms); };

  for (double missing_bits = 0; primes.empty() || missing_bits > 0;) {
    const Job::Stage stage(job, primes.empty() ? 0.05 : 1);
    const std::vector<Word> more = modular.take_primes(missing_bits);
    terms.resize(primes.size() + more.size(), {problem.terms, 0});
    modular.for_images(more, limit(), [&](std::size_t i, const Image& image) {
      const Factored term = first_term(*image.field, image.operands, limit());
      if (!term.known()) return;
      modular.make_integral(*image.field, term.unit);
      terms[primes.size() + i] = {term.valuation, *term.unit.words()};
    });
    primes.insert(primes.end(), more.begin(), more.end());
    valuation = std::min_element(terms.begin(), terms.end())->first;
    missing_bits = modular.result_bits(limit()) - product_bits(primes);
  }
  if (valuation == problem.terms) return {};
  const auto residue = [&](std::size_t i) {
    return terms[i].first == valuation ? terms[i].second : 0;
  };
  return LeadingTerm{valuation, fraction(Crt(job, primes).combine(residue), modular.denominator())};
}

}  // namespace

const Solver kRationalSolver{rational_series, rational_leading_term, rational_cofactors};

}  // namespace truncres::detail
