#pragma once

#include <truncres/intersection.hpp>

#include "method/subresultants/chain_degrees.hpp"
#include "plan/cost/domain_cost.hpp"
#include "plan/cost/forecast.hpp"

namespace truncres::detail {

/// The dense plan for some subresultants. The arguments must outlive it.
class ChainPlan {
 public:
  /// The cheapest by the cost model. Time: linear in the inputs.
  ChainPlan(const Inputs& inputs, const Outline& outline, Context& context);

  DomainCost domain;
  /// Method::series stands for hankel.hpp.
  Forecast forecast;

  /// For an outline that is the inputs' own. The result is charged only while it is made.
  [[nodiscard]] Subresultants run() const;

 private:
  /// How many coefficients of each row of S_j are computed.
  [[nodiscard]] std::size_t terms(std::size_t j) const {
    return std::min(outline_.terms, degrees_.of(j) + 1);
  }
  /// Sets image_cost_.
  [[nodiscard]] Method choose_method();
  void run_in(const Image& image, ChainSink sink) const;

  const Inputs& inputs_;
  const Outline& outline_;
  Context& context_;
  IndexRange wanted_ = outline_.range();
  ChainDegrees degrees_{outline_.p_support, outline_.q_support};
  /// The operands as far as they are read.
  Support p_ = cut(outline_.p_support, outline_.terms);
  Support q_ = cut(outline_.q_support, outline_.terms);
  MethodCost image_cost_;
};

}  // namespace truncres::detail
