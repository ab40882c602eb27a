#include "plan/cost/chain_cost.hpp"

#include "method/subresultants/chain_degrees.hpp"

namespace truncres::detail {

void for_index_ranges(IndexRange all, FunctionRef<void(IndexRange)> visit) {
  const std::size_t step = all.size() / 256 + 1;
  for (std::size_t j = all.lowest; j <= all.highest; j += step) {
    visit({j, std::min(j + step - 1, all.highest)});
  }
}

std::size_t spare_terms(const FieldProfile& field, const Outline& outline) {
  const std::size_t steps = std::min(outline.m, outline.n) - outline.range().lowest;
  return static_cast<std::size_t>(8 * real(steps) / (field.units + 1));
}

MethodCost remainders_cost(const FieldProfile& field, const Outline& outline) {
  const double high = real(std::max(outline.m, outline.n));
  const double low = real(std::min(outline.m, outline.n));
  const double lowest = real(outline.range().lowest);
  const double terms = real(outline.terms + spare_terms(field, outline));
  const double rows = (high - low) * (2 + low / 40) + (low - lowest) * (low + lowest + 25) / 2 +
                      real(outline.range().rows());
  const double element = 8 * field.element_words();
  const double values = 20 * field.channels * terms + 512;
  return {rows * (120 + 0.7 * product_cost(field, terms, 1).nanoseconds),
          element * (2 * outline.entries_read() + 3 * (low + 4) * terms) + 160 * high +
              (low + std::min(low, high - low) + 8) * values};
}

MethodCost hankel_cost(const FieldProfile& field, const Outline& outline,
                       OperandSupports operands) {
  const double j = real(outline.range().lowest);
  const double terms = real(outline.terms);
  MethodCost cost = series_cost(field, operands, outline.terms, 0);
  cost.nanoseconds = 2 * cost.nanoseconds + 4000 +
                     j * (12 + j * (2 + j / 8)) * (150 + product_cost(field, terms, 1).nanoseconds);
  cost.bytes += 2 * j * j * (8 * field.element_words() * terms + 128);
  return cost;
}

MethodCost chain_evaluation_cost(const FieldProfile& field, const Outline& outline,
                                 OperandSupports operands, std::size_t points) {
  MethodCost cost = evaluation_cost(field, operands, points);
  const double lowest = real(outline.range().lowest);
  cost.nanoseconds *= 1 - 0.9 * lowest * lowest / real(outline.m * outline.n);
  const double element = 8 * field.element_words();
  const ChainDegrees degrees(operands.p, operands.q);
  for_index_ranges(outline.range(), [&](IndexRange range) {
    const double count = real(degrees.of(range) + 1);
    const double rows = real(range.rows());
    cost.nanoseconds += rows * (500 + product_cost(field, count, 2.2).nanoseconds);
    cost.bytes += (rows + real(range.size())) * (count + 2 * longest_batch) * element;
  });
  return cost;
}

Forecast chain_forecast(const Inputs& inputs, const DomainCost& domain, Method method,
                        const MethodCost& image, double coefficients, double threads) {
  const double summands = coefficients * real(inputs.coordinates());
  const MethodCost overhead = domain.overhead(coefficients);
  const double result_bytes = summands * term_bytes(inputs.p.parts.algebra().names());
  // A large result makes the working memory come in huge pages, too.
  const double image_bytes = image.bytes + 8 * domain.profile.element_words() * coefficients +
                             std::min(result_bytes, 0x1p18);
  const MethodCost cost{domain.images * image.nanoseconds + overhead.nanoseconds + 60 * summands,
                        working_bytes(image_bytes, domain.images, threads) + overhead.bytes,
                        image.singular_bytes * std::min(domain.images, threads)};
  return {method, cost, summands, domain.coefficient_bits, cost.bytes + result_bytes};
}

}  // namespace truncres::detail
