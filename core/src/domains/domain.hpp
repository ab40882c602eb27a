// A domain is one kind of coefficient: it converts operands to finite fields and results back. To
// add a kind, write its Domain in a folder of its own, and list it in domain.cpp.
#pragma once

#include <cstddef>
#include <optional>
#include <truncres/estimate.hpp>

#include "plan/plan.hpp"
#include "runtime/context.hpp"

namespace truncres::detail {

/// Bytes that an mpq_class of so many bits takes, allocator's overhead included.
constexpr std::size_t number_bytes(std::size_t bits) { return 96 + bits / 8; }

/// Where the coefficient at the instance's exponent number i goes. It starts as zero. Thread-safe.
using CoefficientSlots = FunctionRef<mpq_class&(std::size_t i)>;

/// How a domain's work and results compare with one computation in a finite field.
struct DomainCost {
  /// How many such computations it makes, and what it adds to them in all.
  double images = 1;
  MethodCost overhead;
  /// The most bits in a coefficient of the result, numerator and denominator together.
  double coefficient_bits = 0;
};

struct Domain {
  bool (*covers)(const Field&);
  /// Of the finite fields that it computes in.
  FieldProfile (*profile)(const Instance&);
  /// For a result of so many non-zero coefficients.
  DomainCost (*cost)(const Instance&, double coefficients);

  void (*series)(const Instance&, const Plan&, Context&, CoefficientSlots);
  std::optional<LeadingTerm> (*leading_term)(const Instance&, const Plan&, Context&);
  std::optional<PseudoInverse> (*pseudo_inverse)(const Instance&, Context&);
};

extern const Domain prime_field_domain;
extern const Domain rational_domain;

[[nodiscard]] const Domain& domain_of(const Field& field);

}  // namespace truncres::detail
