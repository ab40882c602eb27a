#include "ring/lanes.hpp"

#include "ring/ring.hpp"

namespace truncres::detail {
namespace {

class PlainLanes final : public Lanes {
 public:
  explicit PlainLanes(const Ring& field) : field_(field) {}

  void encode(Span out, View in) const override {
    if (out.words() != in.words()) out.assign(in);
  }
  void decode(Span out, View in) const override { encode(out, in); }
  void multiply(Span out, View a, View b) const override { field_.multiply_each(out, a, b); }

  // Twice A becomes l A less the multiple of B that cancels its top coefficient.
  void eliminate(Span window, View divisor, Span square) const override {
    const std::size_t length = square.size();
    const std::size_t degree = divisor.size() / length - 1;
    const View lead = divisor.from(degree * length);
    for (const std::size_t shift : {1, 0}) {
      const View top = window.slice((degree + shift) * length, length);
      for (std::size_t j = 0; j < degree + shift; ++j) {
        const Span coefficient = window.slice(j * length, length);
        multiply(coefficient, coefficient, lead);
        if (j < shift) continue;
        multiply(square, top, divisor.from((j - shift) * length));
        field_.subtract(coefficient, coefficient, square);
      }
    }
    multiply(square, lead, lead);
    field_.context().checkpoint();
  }

  void horner(Span values, View points, View starts, std::span<const std::uint32_t> steps,
              View coefficients) const override {
    const std::size_t length = points.size();
    for (std::size_t i = 0; i < values.size(); ++i) values[i].assign(starts[i / length]);
    for (std::size_t step = 0; step < steps.size(); ++step) {
      if (step % 64 == 63) field_.context().checkpoint();
      const Span value = values.slice(steps[step] * length, length);
      for (const std::size_t c : {2, 1, 0}) {
        multiply(value, value, points);
        const View coefficient = coefficients[3 * step + c];
        for (std::size_t i = 0; i < length; ++i) field_.add(value[i], value[i], coefficient);
      }
    }
  }

 private:
  const Ring& field_;
};

}  // namespace

std::size_t Lanes::count_zeros(Span batch) const {
  std::size_t zeros = 0;
  for (std::size_t i = 0; i < batch.size(); ++i) zeros += batch[i].is_zero() ? 1 : 0;
  return zeros;
}

std::size_t Lanes::descend(Span a, Span b, std::size_t degree, std::size_t last, Span products,
                           Span spare) const {
  const std::size_t length = spare.size();
  for (; degree > last && count_zeros(b.slice(degree * length, length)) == 0; --degree) {
    eliminate(a.first((degree + 2) * length), b.first((degree + 1) * length), spare);
    multiply(products.first(length), products, products.from(length));
    multiply(products.from(length), products.from(length), spare);
    std::swap(a, b);
  }
  return degree;
}

std::unique_ptr<Lanes> make_plain_lanes(const Ring& field) {
  return std::make_unique<PlainLanes>(field);
}

}  // namespace truncres::detail
