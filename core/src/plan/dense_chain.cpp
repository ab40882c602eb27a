#include "plan/dense_chain.hpp"

#include <algorithm>
#include <cstdint>

namespace truncres::detail {
namespace {

std::size_t chain_term_bytes(const Instance& instance) {
  return number_bytes(0) + sizeof(AlgebraTerm) - sizeof(mpq_class) +
         (instance.p.minimal_polynomial().empty() ? 0 : 32);
}

}  // namespace

MethodCost dense_chain_cost(const ChainPlan& plan, unsigned threads) {
  const auto& [images, overhead, bits] = plan.domain_cost;
  const double slots = plan.coefficients * static_cast<double>(plan.instance.coordinates());
  const double result_bytes = slots * static_cast<double>(chain_term_bytes(plan.instance));
  // A large result makes the working memory come in huge pages, too.
  const double image_bytes = plan.cost.bytes + 8 * plan.field.element_words() * plan.coefficients +
                             std::min(result_bytes, 0x1p18);
  return {images * plan.cost.nanoseconds + overhead.nanoseconds + 60 * slots,
          working_bytes(image_bytes, images, threads) + overhead.bytes + result_bytes,
          plan.cost.singular_bytes * std::min<double>(images, threads)};
}

// The domain sees all coefficients as one list: by index, then by row, then by power of x.
std::vector<Subresultant> dense_chain(const ChainPlan& plan, Context& context) {
  const Instance& instance = plan.instance;
  const IndexRange wanted = plan.wanted;
  const std::size_t n = instance.coordinates();
  const Charge charge(context.memory(),
                      static_cast<std::size_t>(std::min(plan.coefficients, 0x1p62)),
                      n * chain_term_bytes(instance));
  const Charge list_charge(context.memory(), wanted.size(), 2 * sizeof(Subresultant));

  std::vector<Subresultant> list(wanted.size());
  std::vector<std::size_t> starts{0};
  for (std::size_t j = wanted.lowest; j <= wanted.highest; ++j) {
    const std::size_t count = (j + 1) * plan.terms(j);
    starts.push_back(starts.back() + count);
    std::vector<AlgebraTerm>& terms = list[j - wanted.lowest].terms;
    terms.reserve(count * n);
    for (; terms.size() < count * n; terms.emplace_back()) {
      if (terms.size() % 4096 == 0) context.checkpoint();
    }
  }

  const auto compute = [&](const Image& image) {
    Vector all = image.field->zeros(starts.back());
    plan.run(image, [&](std::size_t j, std::size_t l, std::size_t order, View series) {
      const std::size_t terms = plan.terms(j);
      all.slice(starts[j - wanted.lowest] + l * terms, terms).from(order).assign(series);
    });
    return all;
  };
  // Within a coefficient, the powers of the generator fall.
  const auto slot = [&](std::size_t place) -> mpq_class& {
    const std::size_t number = n == 1 ? place : place / n;
    const auto i = std::ranges::upper_bound(starts, number) - starts.begin() - 1;
    return list[i].terms[(number - starts[i]) * n + n - 1 - (place - number * n)].coefficient;
  };
  context.in_stage(0.95, [&] {
    plan.domain.minors(instance, {starts.back(), plan.cost.nanoseconds, compute}, context, slot);
  });

  const bool has_generator = !instance.p.minimal_polynomial().empty();
  for (std::size_t j = wanted.lowest; j <= wanted.highest; ++j) {
    auto& [index, terms] = list[j - wanted.lowest];
    index = j;
    auto kept = terms.begin();
    auto term = terms.begin();
    for (std::size_t l = 0, length = plan.terms(j); l <= j; ++l) {
      for (std::size_t i = 0; i < length; ++i) {
        if (i % 4096 == 0) context.checkpoint();
        for (auto power = static_cast<std::uint32_t>(n); power-- > 0; ++term) {
          if (sgn(term->coefficient) == 0) continue;
          kept->coefficient.swap(term->coefficient);
          if (has_generator) kept->monomial = {power};
          kept->x_exponent = i;
          kept++->y_exponent = l;
        }
      }
    }
    terms.erase(kept, terms.end());
  }
  return list;
}

}  // namespace truncres::detail
