#include "plan/chain_plan.hpp"

#include "method/evaluation/evaluation.hpp"
#include "method/subresultants/hankel.hpp"
#include "method/subresultants/remainder_sequence.hpp"
#include "plan/cost/chain_cost.hpp"
#include "plan/size_bounds.hpp"

namespace truncres::detail {

ChainPlan::ChainPlan(const Inputs& inputs, const Outline& outline, Context& context)
    : domain(inputs, outline, context.cutoffs()),
      inputs_(inputs),
      outline_(outline),
      context_(context) {
  const Method method = choose_method();
  double coefficients = 0;
  for_index_ranges(wanted_, [&](IndexRange range) {
    coefficients += real(range.rows()) * real(std::min(outline.terms, degrees_.of(range) + 1));
  });
  forecast = chain_forecast(inputs, domain, method, image_cost_, coefficients, context.threads());
}

Method ChainPlan::choose_method() {
  const FieldProfile& field = domain.profile;
  Method chosen = Method::remainders;
  image_cost_ = remainders_cost(field, outline_);
  const auto offer = [&](Method method, const MethodCost& cost, std::size_t percent) {
    if (100 * cost.nanoseconds >= real(percent) * image_cost_.nanoseconds) return;
    chosen = method;
    image_cost_ = cost;
  };
  if (wanted_.size() == 1 && wanted_.lowest > 0) {
    offer(Method::series, hankel_cost(field, outline_, {p_, q_}), 100);
  }
  if (const std::size_t points = ChainDegrees(p_, q_).of(wanted_) + 1;
      real(points) <= field.units) {
    offer(Method::evaluation, chain_evaluation_cost(field, outline_, {p_, q_}, points),
          context_.cutoffs().evaluation_percent);
  }
  add_shift(image_cost_, field, outline_);
  return chosen;
}

void ChainPlan::run_in(const Image& image, ChainSink sink) const {
  Ring& ring = *image.ring;
  const Operands& operands = image.operands;
  const std::size_t k = outline_.terms;
  if (forecast.method == Method::evaluation) {
    const ChainDegrees cut_degrees(p_, q_);
    std::vector<std::size_t> counts(wanted_.size());
    for (std::size_t i = 0; i < counts.size(); ++i)
      counts[i] = cut_degrees.of(wanted_.lowest + i) + 1;
    const auto moved = [&](const Operand& a) {
      return outline_.is_shifted ? shift(ring, a, operands.at, k) : Operand{a.rows, {}};
    };
    return subresultants_by_evaluation(ring, moved(operands.p), moved(operands.q), wanted_, counts,
                                       longest_short_row(domain.profile, counts[0]), sink);
  }
  const Bivariate p = expand(ring, operands.p, operands.at, k);
  const Bivariate q = expand(ring, operands.q, operands.at, k);
  if (forecast.method == Method::series &&
      subresultant_by_hankel(ring, p, q, wanted_.lowest, k, sink))
    return;
  subresultants_by_euclid(ring, p, q, wanted_, k, spare_terms(domain.profile, outline_), sink);
}

// The driver sees all coefficients as one list: by index, then by row, then by power of x.
Subresultants ChainPlan::run() const {
  const std::size_t n = inputs_.coordinates();
  const Charge charge(context_.memory(), to_figure(forecast.summands),
                      to_figure(term_bytes(inputs_.p.parts.algebra().names())));
  const Charge list_charge(context_.memory(), wanted_.size(), 2 * sizeof(Subresultant));

  std::vector<Subresultant> list(wanted_.size());
  std::vector<std::size_t> starts{0};
  for (std::size_t j = wanted_.lowest; j <= wanted_.highest; ++j) {
    const std::size_t count = (j + 1) * terms(j);
    starts.push_back(starts.back() + count);
    std::vector<AlgebraTerm>& found = list[j - wanted_.lowest].terms;
    found.reserve(count * n);
    for (; found.size() < count * n; found.emplace_back()) {
      if (found.size() % 4096 == 0) context_.checkpoint();
    }
  }

  const auto compute = [&](const Image& image) {
    Vector all = image.ring->zeros(starts.back());
    run_in(image, [&](std::size_t j, std::size_t l, std::size_t order, View series) {
      all.slice(starts[j - wanted_.lowest] + l * terms(j), terms(j)).from(order).assign(series);
    });
    return all;
  };
  // Within a coefficient, the powers of the generator fall.
  const auto slot = [&](std::size_t place) -> mpq_class& {
    const std::size_t number = n == 1 ? place : place / n;
    const auto i = std::ranges::upper_bound(starts, number) - starts.begin() - 1;
    return list[i].terms[(number - starts[i]) * n + n - 1 - (place - number * n)].coefficient;
  };
  context_.in_stage(0.95, [&] {
    compute_by_images(
        inputs_,
        minors_formula(outline_, starts.back(), compute, image_cost_.nanoseconds, domain.splits),
        context_, slot);
  });

  const bool has_generator = !inputs_.p.parts.minimal_polynomial().empty();
  for (std::size_t j = wanted_.lowest; j <= wanted_.highest; ++j) {
    auto& [index, found] = list[j - wanted_.lowest];
    index = j;
    auto kept = found.begin();
    auto term = found.begin();
    for (std::size_t l = 0, length = terms(j); l <= j; ++l) {
      for (std::size_t i = 0; i < length; ++i) {
        if (i % 4096 == 0) context_.checkpoint();
        for (auto power = static_cast<std::uint32_t>(n); power-- > 0; ++term) {
          if (sgn(term->coefficient) == 0) continue;
          kept->coefficient.swap(term->coefficient);
          if (has_generator) kept->monomial = {power};
          kept->x_exponent = i;
          kept++->y_exponent = l;
        }
      }
    }
    found.erase(kept, found.end());
  }
  return {std::move(list), false, name_of(forecast.method)};
}

}  // namespace truncres::detail
