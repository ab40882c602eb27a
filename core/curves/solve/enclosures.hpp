#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "curves/solve/embedding.hpp"
#include "curves/solve/fibres.hpp"

namespace truncres::curves {

/// Balls around the real or complex points of some Fibres, which can be made as narrow as wanted.
/// Under a real embedding, only one of two conjugate points is kept.
///
/// A coordinate that is zero must be a fixed one: see split_at_value().
class Enclosures {
 public:
  struct Ball {
    ComplexBall x{};
    ComplexBall y{};
    bool real = false;

    [[nodiscard]] const ComplexBall& on(Axis axis) const { return axis == Axis::x ? x : y; }
  };

  /// The arguments must outlive it. The balls start with `bits` bits, in the sense of Roots.
  Enclosures(const Fibres& fibres, Embedding& embedding, Wanted wanted, slong bits,
             detail::Context& context);
  Enclosures(const Enclosures&) = delete;
  Enclosures& operator=(const Enclosures&) = delete;

  [[nodiscard]] const Fibres& fibres() const { return fibres_; }
  [[nodiscard]] std::size_t size() const { return balls_.size(); }
  [[nodiscard]] const Ball& operator[](std::size_t i) const { return balls_[i]; }

  /// The coordinates, if there is just one point.
  [[nodiscard]] const std::optional<Point>& exact() const { return exact_; }

  /// Gives both coordinates of the chosen points at least `bits` bits.
  void refine(std::vector<std::size_t> chosen, slong bits);

  /// -1, 0 or 1 as a coordinate of a real point is below, at or above a value at which the fibres
  /// were split.
  int compare(std::size_t i, Axis axis, const mpq_class& value);

 private:
  /// Which root t is, and where a line has several points, which root s is.
  struct Place {
    std::size_t line = 0;
    std::size_t along = 0;
  };

  /// A line of several points: their polynomial in s, to so many bits, and its roots.
  struct Line {
    BallPolynomial coefficients;
    slong bits = 0;
    std::optional<Roots> roots;
  };

  [[nodiscard]] const std::optional<Coordinates>& fixed(Axis axis) const {
    return fixed_[axis == Axis::x ? 0 : 1];
  }

  [[nodiscard]] slong expected_loss(Wanted wanted) const;
  void add_line(std::size_t line, Wanted wanted, slong bits);
  void enclose_coefficients(std::vector<std::size_t> lines, slong bits);
  std::vector<ComplexBall> heights(std::span<const std::size_t> chosen,
                                   std::span<const ComplexBall> lines, slong bits);
  void enclose(std::span<const std::size_t> chosen, slong bits);

  const Fibres& fibres_;
  Embedding& embedding_;
  detail::Context& context_;
  std::optional<Point> exact_;
  std::array<std::optional<Coordinates>, 2> fixed_;
  Roots lines_;
  /// Empty if each line has one point.
  std::vector<Line> along_;
  std::vector<Place> places_;
  std::vector<Ball> balls_;
};

}  // namespace truncres::curves
