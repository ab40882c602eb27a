#pragma once

#include <cstddef>
#include <vector>

#include "ring/prime_transform.hpp"
#include "ring/vector.hpp"

namespace truncres::detail {

/// One array of doubles for each channel of a basis.
struct Residues {
  double* data = nullptr;
  std::size_t stride = 0;

  [[nodiscard]] double* channel(std::size_t c) const { return data + c * stride; }
  [[nodiscard]] Residues from(std::size_t offset) const { return {data + offset, stride}; }
};

/// How a ring multiplies by transforms. An element becomes one number in each of several channels,
/// so that a sum of products of elements can be recovered from the same sum in every channel. A
/// channel computes modulo a transform prime, and several channels may have the same one.
class Basis {
 public:
  explicit Basis(std::vector<PrimeTransform*> channels) : channels_(std::move(channels)) {}
  virtual ~Basis() = default;

  [[nodiscard]] std::size_t size() const { return channels_.size(); }
  [[nodiscard]] PrimeTransform& channel(std::size_t c) const { return *channels_[c]; }

  /// The multipliers that `decode` needs to undo an inverse transform's factor of `points`.
  [[nodiscard]] virtual std::vector<double> scales(std::size_t points) const = 0;

  /// Writes loose residues (see kernels.hpp), and zeros up to the end of the strip.
  virtual void encode(Residues out, View in) const = 0;

  /// Reads loose residues at any alignment, and may read a strip past their end.
  virtual void decode(Span out, Residues in, const double* scales) const = 0;

 private:
  std::vector<PrimeTransform*> channels_;
};

}  // namespace truncres::detail
