#pragma once

#include <optional>

#include "kernel/kernels.hpp"
#include "ring/lanes.hpp"

namespace truncres::detail {

/// The lanes of a prime field of one word, on the vector kernels.
class WordLanes final : public Lanes {
 public:
  /// Nothing if the kernels have no lanes, or if n is even.
  [[nodiscard]] static std::optional<WordLanes> find(const Kernels& kernels, const WordModulus& n) {
    for (const LaneKernels& candidate : kernels.lanes) {
      if (n.value() % 2 != 0 &&
          std::cmp_less_equal(std::bit_width(n.value()), candidate.most_bits)) {
        return WordLanes(candidate, n);
      }
    }
    return {};
  }

  void encode(Span out, View in) const override {
    kernels_->encode(p_, out.words(), in.words(), out.size());
  }

  void decode(Span out, View in) const override {
    kernels_->decode(p_, out.words(), in.words(), out.size());
  }

  void multiply(Span out, View a, View b) const override {
    kernels_->multiply(p_, out.words(), a.words(), b.words(), out.size());
  }

  /// As `multiply`, on elements that are not encoded.
  void multiply_residues(Span out, View a, View b) const {
    kernels_->multiply_residues(p_, out.words(), a.words(), b.words(), out.size());
  }

  [[nodiscard]] std::size_t count_zeros(Span batch) const override {
    return kernels_->count_zeros(p_, batch.words(), batch.size());
  }

  void eliminate(Span window, View divisor, Span square) const override {
    kernels_->eliminate(p_, window.words(), divisor.words(), divisor.size() / square.size() - 1,
                        square.words(), square.size());
  }

  [[nodiscard]] std::size_t descend(Span a, Span b, std::size_t degree, std::size_t last,
                                    Span products, Span spare) const override {
    return kernels_->descend(p_, a.words(), b.words(), degree, last, products.words(),
                             spare.size());
  }

  void horner(Span values, View points, View starts, std::span<const std::uint32_t> steps,
              View coefficients) const override {
    kernels_->horner(p_, values.words(), points.words(), points.size(),
                     {starts.words(), starts.size()}, steps, coefficients.words());
  }

 private:
  WordLanes(const LaneKernels& kernels, const WordModulus& n) : kernels_(&kernels) {
    const Word root = n.multiply(1, Word{1} << kernels.constant_bits / 2);
    p_ = {n.value(), minus_inverse_of(n.value()), n.multiply(root, root)};
  }

  const LaneKernels* kernels_;
  LaneModulus p_;
};

}  // namespace truncres::detail
