// A domain is one kind of coefficient: it converts operands to finite rings and results back. To
// add a kind, write its Domain in a folder of its own, and list it in domain.cpp.
#pragma once

#include <cstddef>
#include <optional>
#include <truncres/estimate.hpp>

#include "plan/series/image_plan.hpp"
#include "plan/series/in_image.hpp"
#include "runtime/context.hpp"

namespace truncres::detail {

/// Bytes that an mpq_class of so many bits takes, allocator's overhead included.
constexpr std::size_t number_bytes(std::size_t bits) { return 96 + bits / 8; }

/// Where coordinate c of result number i goes, at i * Instance::coordinates() + c. It starts as
/// zero. Thread-safe.
using CoefficientSlots = FunctionRef<mpq_class&(std::size_t place)>;

/// Coefficients, at the instance's point, of minors of the Sylvester matrix. They are polynomials
/// over Z in the operands' coefficients, so those of an image are the images of the true ones.
struct Minors {
  std::size_t count;
  /// Of one call of `in`.
  double nanoseconds;
  /// Exactly `count` elements. It may be called on several threads, and may throw ZeroDivisor.
  FunctionRef<Vector(const Image&)> in;
};

/// A leading term.
struct FirstTerm {
  std::size_t valuation = 0;
  Coordinates coefficient;
};

/// A pseudo-inverse, with a polynomial for each coordinate.
struct CofactorParts {
  std::size_t t = 0;
  std::vector<Polynomial> u;
  std::vector<Polynomial> v;
};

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
  /// Of the finite rings that it computes in.
  FieldProfile (*profile)(const Instance&);
  /// For a result of so many non-zero coefficients.
  DomainCost (*cost)(const Instance&, double coefficients);

  /// The instance comes from Instance::for_minors, unless they are coefficients of its resultant.
  void (*minors)(const Instance&, const Minors&, Context&, CoefficientSlots);
  /// The coefficients at the instance's exponents. This and the next may depart from the plan's
  /// method, and then change `method`.
  void (*series)(const Instance&, const Plan&, Context&, CoefficientSlots, Method& method);
  std::optional<FirstTerm> (*leading_term)(const Instance&, const Plan&, Context&, Method& method);
  /// Null for Z/n.
  std::optional<CofactorParts> (*pseudo_inverse)(const Instance&, Context&);
};

extern const Domain finite_field_domain;
/// The rationals and number fields.
extern const Domain rational_domain;
/// Z/n.
extern const Domain modulus_domain;

[[nodiscard]] const Domain& domain_of(const Field& field);

/// Domain::series for a domain that follows the plan in each image.
void series_as_minors(const Instance& instance, const Plan& plan, Context& context,
                      CoefficientSlots slot, Method& method);

}  // namespace truncres::detail
