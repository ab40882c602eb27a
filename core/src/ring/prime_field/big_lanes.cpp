#include "ring/prime_field/big_lanes.hpp"

#include "ring/prime_field/rings.hpp"

namespace truncres::detail {
namespace {

constexpr std::size_t limb_bits = LimbModulus::limb_bits;

std::size_t limb_count(const mpz_class& prime) {
  return (mpz_sizeinbase(prime.get_mpz_t(), 2) + 2 + limb_bits - 1) / limb_bits;
}

}  // namespace

bool BigLanes::serves(const Kernels& kernels, const mpz_class& prime) {
  return kernels.sum_products != nullptr && mpz_odd_p(prime.get_mpz_t()) &&
         limb_count(prime) <= LimbModulus::most_limbs;
}

BigLanes::BigLanes(const Ring& field, const mpz_class& prime)
    : field_(field),
      limbs_(limb_count(prime)),
      minus_inverse_(minus_inverse_of(prime.get_ui())),
      one_(field.scalar(1)),
      radix_squared_(field.uninitialised(1)) {
  mpz_export(limbs_.data(), nullptr, -1, sizeof(Word), 0, 64 - limb_bits, prime.get_mpz_t());
  set_element(radix_squared_, (mpz_class(1) << 2 * limb_bits * limbs_.size()) % prime);
}

void BigLanes::sum(Span out, std::initializer_list<ElementProduct> products) const {
  field_.context().kernels().sum_products({field_.width(), limbs_, minus_inverse_}, out.words(),
                                          products, out.size());
}

void BigLanes::eliminate(Span window, View divisor, Span square) const {
  const std::size_t length = square.size();
  const std::size_t degree = divisor.size() / length - 1;
  const auto a = [&](std::size_t j) { return window.slice(j * length, length); };
  const auto b = [&](std::size_t j) { return divisor.slice(j * length, length); };
  Vector factors = field_.uninitialised(2 * length);
  const Span for_below = factors.first(length);
  const Span for_here = factors.from(length);

  field_.negate(for_below, b(degree));
  sum(for_here, {each(for_below, a(degree)), each(a(degree + 1), b(degree - 1))});
  multiply(for_below, for_below, a(degree + 1));
  multiply(square, b(degree), b(degree));
  sum(a(0), {each(a(0), square), each(b(0), for_here)});
  for (std::size_t j = 1; j < degree; ++j) {
    sum(a(j), {each(a(j), square), each(b(j), for_here), each(b(j - 1), for_below)});
  }
  field_.context().checkpoint();
}

void BigLanes::horner(Span values, View points, View starts, std::span<const std::uint32_t> steps,
                      View coefficients) const {
  const std::size_t length = points.size();
  Vector powers = field_.uninitialised(2 * length);
  const Span squares = powers.first(length);
  const Span cubes = powers.from(length);
  multiply(squares, points, points);
  multiply(cubes, squares, points);
  for (std::size_t i = 0; i < values.size(); ++i) values[i].assign(starts[i / length]);
  for (std::size_t step = 0; step < steps.size(); ++step) {
    const Span value = values.slice(steps[step] * length, length);
    const View c = coefficients.from(3 * step);
    sum(value, {each(value, cubes), all(squares, c[2]), all(points, c[1])});
    for (std::size_t i = 0; i < length; ++i) field_.add(value[i], value[i], c[0]);
    if (step % 64 == 63) field_.context().checkpoint();
  }
}

}  // namespace truncres::detail
