#include "poly/dense/elementwise.hpp"

#include <bit>

namespace truncres::detail {
namespace {

/// Each of a and b is the other over their product. `spare` has as many elements as `units`.
void invert_by_halves(const Ring& ring, Span units, Span spare) {
  if (units.size() == 1) return ring.invert(units, units);
  const std::size_t pairs = units.size() / 2;
  const Span low = units.first(pairs);
  const Span high = units.from(pairs);  // with one more, which has no partner, if the size is odd
  const Span copy = spare.first(pairs);
  copy.assign(high);
  ring.multiply_each(high.first(pairs), high, low);
  invert_by_halves(ring, high, spare.from(pairs));
  ring.multiply_each(copy, copy, high);
  ring.multiply_each(high.first(pairs), high, low);
  low.assign(copy);
}

}  // namespace

Vector power(const Ring& ring, View base, std::size_t exponent) {
  Vector result = ring.scalar(1);
  for (std::size_t bit = std::bit_floor(exponent); bit != 0; bit /= 2) {
    ring.scale(result, result, result);
    if ((exponent & bit) != 0) ring.scale(result, result, base);
  }
  return result;
}

Vector repeated(const Ring& ring, View element, std::size_t count) {
  Vector result = ring.uninitialised(count);
  result.first(1).assign(element);
  for (std::size_t known = 1; known < count; known *= 2) result.slice(known, known).assign(result);
  return result;
}

Vector progression(const Ring& ring, View first, View ratio, std::size_t count) {
  Vector result = ring.uninitialised(count);
  result.first(1).assign(first);
  Vector jump = ring.copy(ratio);
  for (std::size_t known = 1; known < count; known *= 2) {
    ring.scale(result.slice(known, known), result, jump);
    ring.scale(jump, jump, jump);
  }
  return result;
}

void invert_each(const Ring& ring, Span units) {
  if (!units.empty()) invert_by_halves(ring, units, ring.uninitialised(units.size()));
}

}  // namespace truncres::detail
