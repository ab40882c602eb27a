// Between the public types and the elements of a finite field or of Z/n. Time: linear.
#pragma once

#include "modular/driver.hpp"

namespace truncres::detail {

/// The instance over its own finite field. Operands of single words are not copied.
[[nodiscard]] Image finite_field_image(const Instance& instance, Context& context);

/// A reduced element in the ring of that image.
[[nodiscard]] Vector finite_field_element(const Ring& field, const Instance& instance,
                                          const Coordinates& a);

/// The instance, which has no generator, with its residues taken modulo `n`, the size of the ring.
[[nodiscard]] Image modular_image(const Instance& instance, std::shared_ptr<Ring> ring,
                                  const mpz_class& n);

/// Writes the coordinates of `elements` that are not zero.
void write_coordinates(Context& context, CoefficientSlots slot, View elements,
                       std::size_t coordinates);

}  // namespace truncres::detail
