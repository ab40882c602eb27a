// The dispatcher for subresultants: which dense method is the cheapest.
#pragma once

#include <algorithm>
#include <cstddef>

#include "method/subresultants/chain_degrees.hpp"
#include "modular/driver.hpp"

namespace truncres::detail {

/// How some subresultants of operands without parameters are to be computed, and at what cost.
struct ChainPlan {
  /// For an Instance::for_minors, and indices below both degrees in y. Time: linear in the
  /// operands.
  ChainPlan(Instance minors, IndexRange indices, const Cutoffs& cutoffs);
  ChainPlan(Parts p, Parts q, IndexRange indices, const AlgebraExpansion& expansion,
            const Cutoffs& cutoffs);

  /// How many coefficients of each row of S_j are computed.
  [[nodiscard]] std::size_t terms(std::size_t j) const {
    return std::min(instance.terms, degrees.of(j) + 1);
  }

  /// Carries the method out in one image.
  void run(const Image& image, ChainSink sink) const;

  IndexRange wanted;
  Instance instance;
  ChainDegrees degrees;
  const Domain& domain;
  FieldProfile field;
  /// Of all rows together, at most.
  double coefficients = 0;
  DomainCost domain_cost;
  /// Method::series stands for hankel.hpp.
  Method method = Method::remainders;
  /// In one image.
  MethodCost cost;
};

}  // namespace truncres::detail
