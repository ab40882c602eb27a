#include "fields/rational_cofactors.hpp"

#include <algorithm>
#include <map>

#include "fields/crt.hpp"
#include "fields/multimodular.hpp"
#include "resultant/pseudo_inverse.hpp"

namespace truncres::detail {
namespace {

/// The images whose computations took the same course.
struct Group {
  std::vector<Word> primes;
  std::vector<Cofactors> images;
};

/// The integers Y and D with Y/D congruent to the entries of U and then V.
struct Candidate {
  std::vector<mpz_class> numerators;
  mpz_class denominator = 1;
};

std::optional<Candidate> reconstruct(Job& job, const Group& group, double operand_bits) {
  const Crt crt(job, group.primes);
  const mpz_class bound = sqrt(crt.modulus() / 2);
  const std::size_t u_size = group.images[0].u.elements().size();
  const std::size_t size = u_size + group.images[0].v.elements().size();

  // Most entries share the denominator found so far, and with too few primes an early one fails.
  Candidate candidate;
  mpz_class scaled;
  for (std::size_t entry = 0; entry < size; ++entry) {
    job.checkpoint();
    const mpz_class& residue = candidate.numerators.emplace_back(crt.combine([&](std::size_t i) {
      const Cofactors& image = group.images[i];
      return entry < u_size ? image.u.elements().words()[entry]
                            : image.v.elements().words()[entry - u_size];
    }));
    crt.balance(scaled = residue * candidate.denominator);
    const std::optional<mpz_class> factor = crt.denominator_of(scaled, bound);
    if (!factor || (candidate.denominator *= *factor) >= bound) return {};
  }

  double bits = log2_magnitude(candidate.denominator);
  for (mpz_class& numerator : candidate.numerators) {
    job.checkpoint();
    crt.balance(numerator *= candidate.denominator);
    bits = std::max(bits, log2_magnitude(numerator));
  }
  const bool proven = bits + operand_bits + 2 < product_bits(group.primes) &&
                      gcd(candidate.denominator, crt.modulus()) == 1;
  if (!proven) return {};
  return candidate;
}

Polynomial to_polynomial(Job& job, const Field& field, std::span<const mpz_class> numerators,
                         std::size_t columns, const mpq_class& factor) {
  Polynomial result(field);
  for (std::size_t j = 0; j < columns; ++j) {
    for (std::size_t i = 0; i < numerators.size() / columns; ++i) {
      job.checkpoint();
      result.add_term(factor * numerators[i * columns + j], i, j);
    }
  }
  return result;
}

}  // namespace

std::optional<PseudoInverse> rational_cofactors(const Problem& problem, Job& job) {
  Multimodular modular(problem, job);
  const double operand_bits = modular.operand_bits();
  const double unlucky_bits = modular.result_bits(problem.degree_bound + 1) + 2 * operand_bits;
  std::map<decltype(Cofactors::course), Group> groups;
  double bits_without_cofactors = 0;

  for (double bits_used = 0;;) {
    const std::vector<Word> primes = modular.take_primes(bits_used / 2);
    bits_used += product_bits(primes);
    std::vector<std::optional<Cofactors>> images(primes.size());
    job.in_stage(0.05, [&] {
      modular.for_images(primes, kFirstPrecision, [&](std::size_t i, const Image& image) {
        images[i] =
            find_cofactors(*image.field, image.operands, problem.terms, problem.degree_bound);
      });
    });
    for (std::size_t i = 0; i < primes.size(); ++i) {
      if (!images[i]) {
        bits_without_cofactors += product_bits({&primes[i], 1});
        continue;
      }
      Group& group = groups[images[i]->course];
      group.primes.push_back(primes[i]);
      group.images.push_back(std::move(*images[i]));
    }
    if (bits_without_cofactors > unlucky_bits) return {};

    for (const auto& [course, group] : groups) {
      const Cofactors& shape = group.images[0];
      const std::size_t u_size = shape.u.elements().size();
      const Charge numbers(job.memory(), u_size + shape.v.elements().size(),
                           3 * number_bytes(64 * group.primes.size()));
      const std::optional<Candidate> found = reconstruct(job, group, operand_bits);
      if (!found) continue;
      const std::span<const mpz_class> numerators = found->numerators;
      const mpq_class unit = 1 / mpq_class(found->denominator);
      const Field& field = problem.p.field();
      return PseudoInverse{shape.t,
                           to_polynomial(job, field, numerators.first(u_size), problem.n,
                                         unit * modular.p().denominator()),
                           to_polynomial(job, field, numerators.subspan(u_size), problem.m,
                                         unit * modular.q().denominator())};
    }
  }
}

}  // namespace truncres::detail
