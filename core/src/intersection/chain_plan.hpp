// The dispatcher for subresultants: bounds on their degrees, and the cheapest dense method.
#pragma once

#include <cstddef>
#include <vector>

#include "domains/domain.hpp"
#include "evaluation/chain.hpp"

namespace truncres::detail {

/// Bounds on the degrees in x of all subresultants, each from a line above both supports.
class ChainDegrees {
 public:
  /// Time: linear in the rows.
  ChainDegrees(const Support& p, const Support& q);

  /// At most unreachable_degree. Time: constant.
  [[nodiscard]] std::size_t of(std::size_t j) const;
  [[nodiscard]] std::size_t highest(IndexRange range) const;

 private:
  /// Each term x^i y^j has run i + rise j at most its operand's reach.
  struct Slope {
    __int128_t run;
    __int128_t rise;
    __int128_t p_reach;
    __int128_t q_reach;
  };

  std::size_t m_;
  std::size_t n_;
  std::vector<Slope> slopes_;
};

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
  /// Of all rows together.
  double coefficients = 0;
  DomainCost domain_cost;
  /// Method::series stands for hankel.hpp.
  Method method = Method::euclid;
  /// In one image.
  MethodCost cost;
};

}  // namespace truncres::detail
