#include "plan/cost/forecast.hpp"

#include <array>
#include <cmath>
#include <truncres/intersection.hpp>

namespace truncres::detail {

std::string_view name_of(Method method) {
  constexpr std::array<std::string_view, 5> names{"bounds", "moroz-schost", "evaluation", "euclid",
                                                  "sparse"};
  return names.at(static_cast<std::size_t>(method));
}

Estimate to_estimate(const Instance& instance, const Forecast& forecast) {
  const auto& [method, cost, summands, bits, rival_bytes] = forecast;
  // Such methods handle the result term by term, and no Series holds its zeros.
  const bool lists_terms =
      instance.inputs.parameters() > 0 || (method == Method::sparse && !instance.is_plain());
  const std::size_t length =
      instance.gives_series() && !instance.indices ? instance.k.value_or(instance.terms) : 0;
  const double zeros = std::max(real(length) - (lists_terms ? 0 : summands), 0.0);
  const std::size_t zero_bytes = lists_terms ? 0 : to_figure(zeros * number_bytes(0));
  const double list_bytes =
      instance.indices ? real(instance.indices->size() * 2 * sizeof(Subresultant)) : 0;
  const double result_bytes =
      list_bytes + summands * (term_bytes(instance.inputs.p.parts.algebra().names()) + bits / 7);
  return {.seconds =
              1e-9 * (cost.nanoseconds + zeros + list_bytes + (lists_terms ? 100 * summands : 0)),
          .bytes = zero_bytes + to_figure((lists_terms ? 4 : 1) * real(least_bytes) + cost.bytes +
                                          cost.singular_bytes + result_bytes),
          .digits = to_figure(zeros + summands * (3 + bits * std::log10(2))),
          .method = name_of(method),
          .terms = instance.indices ? instance.terms : length,
          .zero_bytes = zero_bytes,
          .summands = to_figure(summands)};
}

}  // namespace truncres::detail
