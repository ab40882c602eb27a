#include "ring/extension/extension_lanes.hpp"

#include <algorithm>
#include <array>

namespace truncres::detail {
namespace {

constexpr std::size_t most_lane_degree = 64;

/// A batch in planes, of which those from `count` on are zero and need not exist.
struct PlaneBatch {
  double* data;
  std::size_t count;
};

/// Room for batches of one length, and arithmetic on them. Their values are reduced doubles.
class PlaneBatches {
 public:
  /// `powers` is from ExtensionArithmetic::high_powers.
  PlaneBatches(Context& context, Word prime, std::size_t n, std::span<const std::int64_t> powers,
               std::size_t length, std::size_t count)
      : kernels_(context.kernels()),
        prime_{static_cast<double>(prime), 1 / static_cast<double>(prime)},
        n_(n),
        powers_(powers),
        length_(length),
        stride_(padded(length)),
        storage_(context.memory(), count + 2, n * stride_) {}

  [[nodiscard]] PlaneBatch operator[](std::size_t i) const {
    return {storage_.data() + (i + 2) * n_ * stride_, n_};
  }

  /// Batches first, first + 1, ..., as many as there are in the array of elements.
  void load(std::size_t first, View elements) const {
    for (; !elements.empty(); elements = elements.from(length_), ++first) {
      for (std::size_t c = 0; c < n_; ++c) {
        double* const plane = (*this)[first].data + c * stride_;
        for (std::size_t i = 0; i < length_; ++i) plane[i] = centred(elements.words()[i * n_ + c]);
        std::fill(plane + length_, plane + stride_, 0);
      }
    }
  }

  void store(Span elements, std::size_t first) const {
    const auto p = static_cast<std::int64_t>(prime_.value);
    for (; !elements.empty(); elements = elements.from(length_), ++first) {
      for (std::size_t c = 0; c < n_; ++c) {
        const double* const plane = (*this)[first].data + c * stride_;
        for (std::size_t i = 0; i < length_; ++i) {
          // Only modulo a tiny prime can a reduced value reach the prime.
          auto value = static_cast<std::int64_t>(plane[i]);
          if (p < 8) value %= p;
          elements.words()[i * n_ + c] = value + (p & value >> 63);
        }
      }
    }
  }

  /// The same element in every lane.
  [[nodiscard]] PlaneBatch spread(std::size_t i, View element) const {
    const std::size_t count = regrouped(element, 1).trimmed().size();
    for (std::size_t c = 0; c < count; ++c) {
      std::fill_n((*this)[i].data + c * stride_, stride_, centred(element.words()[c]));
    }
    return {(*this)[i].data, count};
  }

  /// Without the planes at its end that are zero.
  [[nodiscard]] PlaneBatch narrowed(PlaneBatch a) const {
    const auto is_zero = [](double value) { return value == 0; };
    while (a.count > 0 &&
           std::all_of(a.data + (a.count - 1) * stride_, a.data + a.count * stride_, is_zero)) {
      --a.count;
    }
    return a;
  }

  void negate(PlaneBatch out, PlaneBatch in) const {
    std::transform(in.data, in.data + n_ * stride_, out.data, std::negate());
  }

  /// out = the addend plus up to three products. `out` may be any of them.
  void sum(PlaneBatch out, std::initializer_list<std::array<PlaneBatch, 2>> products,
           PlaneBatch addend = {nullptr, 0}) const {
    double* const wide = storage_.data();
    std::size_t size = n_;
    for (const auto& [a, b] : products) size = std::max(size + 1, a.count + b.count) - 1;
    for (std::size_t c = 0; c < size; ++c) {
      std::array<Convolution, 3> sums;
      std::size_t count = 0;
      for (const auto& [a, b] : products) {
        const std::size_t begin = c + 1 - std::min(b.count, c + 1);
        const std::size_t end = std::min(a.count, c + 1);
        if (begin >= end) continue;
        sums[count++] = {a.data + begin * stride_, b.data + (c - begin) * stride_, end - begin};
      }
      kernels_.accumulate(prime_, wide + c * stride_,
                          c < addend.count ? addend.data + c * stride_ : nullptr,
                          {sums.data(), count}, stride_, stride_);
    }
    for (std::size_t j = 0; j < n_; ++j) {
      std::array<WeightedArray, most_lane_degree> arrays;
      arrays[0] = {wide + j * stride_, 1};
      std::size_t count = 1;
      for (std::size_t c = n_; c < size; ++c) {
        const auto weight = static_cast<double>(powers_[j * (n_ - 1) + c - n_]);
        if (weight != 0) arrays[count++] = {wide + c * stride_, weight};
      }
      kernels_.combine(prime_, out.data + j * stride_, {arrays.data(), count}, stride_);
    }
  }

 private:
  [[nodiscard]] double centred(Word residue) const {
    const auto value = static_cast<double>(static_cast<std::int64_t>(residue));
    return 2 * value > prime_.value ? value - prime_.value : value;
  }

  const Kernels& kernels_;
  FloatPrime prime_;
  std::size_t n_;
  std::span<const std::int64_t> powers_;
  std::size_t length_;
  std::size_t stride_;
  Scratch storage_;  // a wide batch, then the others
};

/// Between calls elements are as in the field, since callers pick out single lanes.
class ExtensionLanes final : public Lanes {
 public:
  ExtensionLanes(const Ring& field, const ExtensionArithmetic& arithmetic)
      : field_(field),
        prime_(arithmetic.base_size()),
        n_(arithmetic.degree()),
        powers_(arithmetic.high_powers()) {}

  void encode(Span out, View in) const override {
    if (out.words() != in.words()) out.assign(in);
  }
  void decode(Span out, View in) const override { encode(out, in); }

  void multiply(Span out, View a, View b) const override {
    for (std::size_t begin = 0; begin < out.size(); begin += longest_batch) {
      const Span part = out.slice(begin, longest_batch);
      const PlaneBatches batches = room(part.size(), 2);
      batches.load(0, a.slice(begin, part.size()));
      batches.load(1, b.slice(begin, part.size()));
      batches.sum(batches[0], {{batches[0], batches[1]}});
      batches.store(part, 0);
    }
  }

  void eliminate(Span window, View divisor, Span square) const override {
    const std::size_t length = square.size();
    const std::size_t degree = divisor.size() / length - 1;
    const PlaneBatches batches = room(length, first_operand + 2 * degree + 3);
    batches.load(first_operand, window);
    batches.load(first_operand + degree + 2, divisor);
    step(batches, first_operand, first_operand + degree + 2, degree);
    batches.store(window.first(degree * length), first_operand);
    batches.store(square, lead_square);
  }

  [[nodiscard]] std::size_t descend(Span a, Span b, std::size_t degree, std::size_t last,
                                    Span products, Span spare) const override {
    const std::size_t length = spare.size();
    const PlaneBatches batches = room(length, first_operand + 2 * degree + 5);
    std::size_t a_at = first_operand + 2;
    std::size_t b_at = a_at + degree + 2;
    batches.load(first_operand, products.first(2 * length));
    batches.load(a_at, a.first((degree + 2) * length));
    batches.load(b_at, b.first((degree + 1) * length));
    const PlaneBatch first = batches[first_operand];
    const PlaneBatch second = batches[first_operand + 1];
    for (; degree > last; --degree, std::swap(a, b), std::swap(a_at, b_at)) {
      batches.store(spare, b_at + degree);
      if (count_zeros(spare) > 0) break;
      step(batches, a_at, b_at, degree);
      batches.sum(first, {{first, second}});
      batches.sum(second, {{second, batches[lead_square]}});
    }
    batches.store(products.first(2 * length), first_operand);
    batches.store(a.first((degree + 2) * length), a_at);
    batches.store(b.first((degree + 1) * length), b_at);
    return degree;
  }

  void horner(Span values, View points, View starts, std::span<const std::uint32_t> steps,
              View coefficients) const override {
    constexpr std::size_t first_value = 6;
    const std::size_t length = points.size();
    const PlaneBatches batches = room(length, first_value + values.size() / length);
    for (std::size_t i = 0; i < values.size(); ++i) values[i].assign(starts[i / length]);
    batches.load(first_value, values);
    batches.load(0, points);
    batches.sum(batches[1], {{batches[0], batches[0]}});
    batches.sum(batches[2], {{batches[1], batches[0]}});
    // The points lie in the prime field unless that is too small.
    const std::array x{batches.narrowed(batches[0]), batches.narrowed(batches[1]),
                       batches.narrowed(batches[2])};
    for (std::size_t i = 0; i < steps.size(); ++i) {
      if (i % 64 == 63) field_.context().checkpoint();
      const auto c = [&](std::size_t j) { return batches.spread(3 + j, coefficients[3 * i + j]); };
      const PlaneBatch value = batches[first_value + steps[i]];
      batches.sum(value, {{value, x[2]}, {c(2), x[1]}, {c(1), x[0]}}, c(0));
    }
    batches.store(values, first_value);
  }

 private:
  /// The batches that a step works in, which come before its operands.
  enum StepBatch : std::size_t { lead_square, for_here, for_below, first_operand };

  [[nodiscard]] PlaneBatches room(std::size_t length, std::size_t count) const {
    return {field_.context(), prime_, n_, powers_, length, count};
  }

  /// As `eliminate`, for operands that start at the given batches.
  void step(const PlaneBatches& batches, std::size_t a_at, std::size_t b_at,
            std::size_t degree) const {
    const auto a = [&](std::size_t j) { return batches[a_at + j]; };
    const auto b = [&](std::size_t j) { return batches[b_at + j]; };
    const PlaneBatch square = batches[lead_square];
    const PlaneBatch here = batches[for_here];
    const PlaneBatch below = batches[for_below];
    batches.negate(below, b(degree));
    batches.sum(here, {{below, a(degree)}, {a(degree + 1), b(degree - 1)}});
    batches.sum(below, {{below, a(degree + 1)}});
    batches.sum(square, {{b(degree), b(degree)}});
    batches.sum(a(0), {{a(0), square}, {b(0), here}});
    for (std::size_t j = 1; j < degree; ++j) {
      if (j % 64 == 63) field_.context().checkpoint();
      batches.sum(a(j), {{a(j), square}, {b(j), here}, {b(j - 1), below}});
    }
    field_.context().checkpoint();
  }

  const Ring& field_;
  Word prime_;
  std::size_t n_;
  std::vector<std::int64_t> powers_;
};

}  // namespace

bool has_extension_lanes(Word prime, std::size_t degree) {
  return prime >> transform_prime_bits == 0 && degree <= most_lane_degree;
}

std::unique_ptr<Lanes> make_extension_lanes(const Ring& field,
                                            const ExtensionArithmetic& arithmetic) {
  return std::make_unique<ExtensionLanes>(field, arithmetic);
}

}  // namespace truncres::detail
