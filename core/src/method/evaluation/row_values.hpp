#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "method/evaluation/geometric_points.hpp"
#include "poly/dense/transform.hpp"

namespace truncres::detail {

/// The values of polynomials in x at geometric points, encoded for lanes. Short ones go through
/// Horner's rule. Long ones go through Bluestein's chirp transform, a block of points at a time, at
/// the cost of about one inverse transform for each polynomial and block.
class RowValues {
 public:
  /// Rows of up to `longest_short` coefficients count as short. A block is a whole number of
  /// batches of the given length. All arguments but `rows` must outlive this.
  RowValues(Ring& field, const Lanes& lanes, const GeometricPoints& points,
            std::span<const View> rows, std::size_t longest_short, std::size_t batch);

  [[nodiscard]] std::size_t block_length() const { return block_; }

  /// The values at a run of points. Blocks may be made and read on several threads.
  class Block {
   public:
    /// For up to block_length() points, from point number `first` on.
    Block(const RowValues& rows, std::size_t first, std::size_t count);

    /// Writes one batch for each row: its values from point number `first` on.
    void write(Span out, std::size_t first, std::size_t length) const;

   private:
    const RowValues& rows_;
    std::size_t first_;
    std::size_t count_;
    Vector long_values_;
  };

 private:
  void prepare_short(std::span<const View> rows, std::size_t longest_short);
  void prepare_long(Ring& field, std::span<const View> rows, const GeometricPoints& points);

  const Ring& field_;
  const Lanes& lanes_;
  Vector points_;  // encoded
  std::size_t block_;

  // The arguments of Lanes::horner.
  Vector starts_;
  std::vector<std::uint32_t> steps_;
  Vector coefficients_;

  std::vector<std::size_t> long_rows_;
  std::size_t longest_ = 0;
  Vector chirp_;  // entry i is q^(i(i+1)/2)
  Vector inverse_chirp_;
  std::optional<Transform> transform_;
  std::optional<TransformedList> transformed_;
};

}  // namespace truncres::detail
