// Between the public types and the elements of a finite field or of Z/n. Time: linear.
#pragma once

#include <memory>

#include "modular/inputs.hpp"
#include "poly/dense/operands.hpp"

namespace truncres::detail {

/// The inputs in one finite ring: their own field, or a quotient of their ring that is treated as a
/// field (see ZeroDivisor).
struct Image {
  std::shared_ptr<Ring> ring;
  /// Q has no rows if there is none.
  Operands operands;
};

/// Where coordinate c of result number i goes, at i * Inputs::coordinates() + c. It starts as
/// zero. Thread-safe.
using CoefficientSlots = FunctionRef<mpq_class&(std::size_t place)>;

/// Inputs over a finite field, in that field. Polynomials of single words are not copied.
[[nodiscard]] Image finite_field_image(const Inputs& inputs, Context& context);

/// A reduced element in the ring of that image.
[[nodiscard]] Vector finite_field_element(const Ring& field, const Inputs& inputs,
                                          const Coordinates& a);

/// Inputs over Z/n, with their residues taken modulo a divisor of n, the size of the ring.
[[nodiscard]] Image modular_image(const Inputs& inputs, std::shared_ptr<Ring> ring,
                                  const mpz_class& divisor);

/// Writes the coordinates of `elements` that are not zero.
void write_coordinates(Context& context, CoefficientSlots slot, View elements,
                       std::size_t coordinates);

}  // namespace truncres::detail
