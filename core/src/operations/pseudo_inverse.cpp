#include "operations/pseudo_inverse.hpp"

#include <algorithm>
#include <map>

#include "method/series/pseudo_inverse.hpp"
#include "modular/crt.hpp"
#include "modular/rationals/multimodular.hpp"

namespace truncres::detail {
namespace {

/// The images whose computations took the same course.
struct ImageGroup {
  std::vector<Word> primes;
  std::vector<Cofactors> images;
};

std::size_t coordinates_in(const Bivariate& a) {
  return a.elements().size() * a.elements().width();
}

/// The integers Y and D with Y/D congruent to the coordinates of U and then V.
struct Candidate {
  std::vector<mpz_class> numerators;
  mpz_class denominator = 1;
};

std::optional<Candidate> reconstruct(Context& context, const ImageGroup& group,
                                     double operand_bits) {
  const Crt crt(context, group.primes);
  const mpz_class bound = sqrt(crt.modulus() / 2);
  const std::size_t u_size = coordinates_in(group.images[0].u);
  const std::size_t size = u_size + coordinates_in(group.images[0].v);

  // Multiplying by the denominator found so far makes most entries small integers at once. With too
  // few primes, one of the first entries fails, so little work is lost.
  Candidate candidate;
  mpz_class scaled;
  for (std::size_t entry = 0; entry < size; ++entry) {
    context.checkpoint();
    const mpz_class& residue = candidate.numerators.emplace_back(crt.combine([&](std::size_t i) {
      const Cofactors& image = group.images[i];
      return entry < u_size ? image.u.elements().words()[entry]
                            : image.v.elements().words()[entry - u_size];
    }));
    crt.balance(scaled = residue * candidate.denominator);
    const std::optional<mpz_class> factor = crt.denominator_of(scaled, bound);
    if (!factor || (candidate.denominator *= *factor) >= bound) return {};
  }

  double bits = log2_bound(candidate.denominator);
  for (mpz_class& numerator : candidate.numerators) {
    context.checkpoint();
    crt.balance(numerator *= candidate.denominator);
    bits = std::max(bits, log2_bound(numerator));
  }
  const bool proven = bits + operand_bits + 2 < product_bits(group.primes) &&
                      gcd(candidate.denominator, crt.modulus()) == 1;
  if (!proven) return {};
  return candidate;
}

std::vector<Polynomial> to_parts(Context& context, const Instance& instance,
                                 std::span<const mpz_class> numerators, std::size_t rows,
                                 const mpz_class& denominator) {
  const std::size_t n = instance.coordinates();
  std::vector<Polynomial> parts(n, Polynomial(instance.field()));
  for (std::size_t entry = 0; entry < numerators.size(); ++entry) {
    context.checkpoint();
    parts[entry % n].add_term({numerators[entry], denominator}, entry / n / rows, entry / n % rows);
  }
  return parts;
}

}  // namespace

std::optional<CofactorParts> rational_cofactors(const Instance& instance, Context& context) {
  Multimodular modular(instance, context);
  // The cofactors are made integral too, and are bounded through their coordinates.
  const NumberField& field = modular.field();
  const double operand_bits =
      modular.operand_bits() + field.log2_span() + log2_bound(field.scale(field.degree() - 1));
  const double unlucky_bits = modular.minor_bits() + 2 * operand_bits;

  std::map<decltype(Cofactors::course), ImageGroup> groups;
  const double image_nanoseconds = 2000 + 160 * static_cast<double>(instance.m + instance.n);
  double bits_without_cofactors = 0;

  for (double bits_used = 0;;) {
    const std::vector<Place> places = modular.take_places(bits_used / 2);
    std::vector<std::optional<Cofactors>> images(places.size());
    const auto compute = [&](std::size_t i, PrimeImages& at_prime) {
      const Image image = at_prime.take(0);
      images[i] =
          find_cofactors(*image.field, image.operands, instance.terms, instance.degree_bound);
    };
    const std::vector<std::size_t> lucky = context.in_stage(
        0.05, [&] { return modular.for_places(places, image_nanoseconds, compute); });
    for (const std::size_t i : lucky) {
      const double bits = product_bits({&places[i].prime, 1});
      bits_used += bits;
      std::optional<Cofactors>& found = images[i];
      if (!found) {
        bits_without_cofactors += bits;
        continue;
      }
      ImageGroup& group = groups[found->course];
      group.primes.push_back(places[i].prime);
      group.images.push_back(std::move(*found));
    }
    if (bits_without_cofactors > unlucky_bits) return {};

    for (const auto& [course, group] : groups) {
      const Cofactors& shape = group.images[0];
      const std::size_t u_size = coordinates_in(shape.u);
      const Charge numbers(context.memory(), u_size + coordinates_in(shape.v),
                           3 * number_bytes(64 * group.primes.size()));
      const std::optional<Candidate> found = reconstruct(context, group, operand_bits);
      if (!found) continue;
      const std::span<const mpz_class> numerators = found->numerators;
      return CofactorParts{
          shape.t,
          to_parts(context, instance, numerators.first(u_size), instance.n, found->denominator),
          to_parts(context, instance, numerators.subspan(u_size), instance.m, found->denominator)};
    }
  }
}

}  // namespace truncres::detail
