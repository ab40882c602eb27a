#include "plan/cost/multiplicity_cost.hpp"

#include "plan/cost/domain_cost.hpp"
#include "poly/polynomials.hpp"

namespace truncres::detail {

MethodCost multiplicity_cost(const Inputs& inputs, bool has_y, unsigned threads) {
  // The work in an image is the leading term of two small germs.
  constexpr std::size_t terms = usual_precision;
  const auto germ = [](std::size_t degree) {
    return Support{{0, 0, terms - 1},
                   {static_cast<std::int64_t>(std::max<std::size_t>(degree, 1)), 0, terms - 1}};
  };
  const Outline germs(Operation::leading_term, germ(std::min(inputs.p.degree, terms / 4)),
                      germ(std::min(inputs.last().degree, terms / 4)), Bounds{0, terms}, terms);
  const DomainCost domain(inputs, germs, {.split_percent = 0});
  MethodCost image = series_cost(domain.profile, {germ(terms), germ(terms)}, terms, 1);

  // But all of each operand is copied, and away from the origin it all goes into its germ.
  const bool is_moved = has_y || !inputs.at.empty();
  const double rows = real(inputs.p.degree + inputs.last().degree + 2);
  double entries = 0;
  for (const Input* a : {&inputs.p, &inputs.last()}) {
    for (const RowSupport& row : support_of(a->parts)) entries += real(row.high + 1);
  }
  const double words = domain.profile.element_words();
  image.nanoseconds += 5 * rows + (is_moved ? 20 * (entries + terms * rows) * words * words : 0);
  image.bytes += 100 * rows + 16 * words * (entries + (is_moved ? terms * rows : 0));

  // That counts the primes for whole operands, of which a proof seldom reads more than a corner.
  const double images = std::min(domain.images, 64.0);
  const MethodCost overhead = domain.overhead(1);
  return {images * (image.nanoseconds + overhead.nanoseconds / domain.images),
          overhead.bytes + working_bytes(image.bytes, images, threads)};
}

MethodCost gradient_cost(const Parts& a) {
  const double bytes = 2 * real(stored_bytes(a));
  return {2 * bytes, bytes};
}

}  // namespace truncres::detail
