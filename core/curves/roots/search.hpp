// The search for roots that doubles cannot tell apart. Nothing here is proven.
//
// Given a node b_i for each root, and the weights w_i = f(b_i) / (lc * product of (b_i - b_j)), the
// roots are those of 1 + the sum of w_i / (x - b_i). The closer the nodes are to the roots, the
// better this secular equation is conditioned. So only the values f(b_i) need long arithmetic: a
// round solves the equation in doubles, takes its roots as the next nodes, and gains some 40 bits
// of the polynomial's condition. D. Bini and L. Robol, Solving secular and polynomial equations: a
// multiprecision algorithm (2014).
#pragma once

#include <cstddef>
#include <vector>

#include "curves/roots/cluster.hpp"

namespace truncres::curves {

struct Guess {
  ComplexBall point;
  double log_error;
  double log_nearest;  ///< the distance to the nearest other root
  double log_slope;    ///< |f'| there
};

class Search {
 public:
  /// The constant coefficient is not zero, and no root is repeated.
  Search(Coefficients& f, detail::Context& context) : f_(f), context_(context) {}

  /// A guess for each root, whose error seems small enough for a proof. Each call asks for more.
  std::vector<Guess> next();

 private:
  /// Coordinates in which some nodes are doubles.
  struct Frame {
    ComplexBall centre;
    double unit;
  };

  struct Node {
    std::size_t frame = 0;
    Complex position;
    ComplexBall point;  ///< exactly centre + position 2^unit
    WideComplex value;
    double log_value_error = infinity;
    WideComplex divisor;
    WideComplex weight;
    double log_nearest = 0;
    double log_tried = infinity;  ///< the radius of the last cluster that was sought around it
  };

  /// All nodes in one frame. Each has a unit of its own, which is the frame's unless it is so far
  /// away that only its direction counts.
  struct View {
    std::vector<Complex> positions;
    std::vector<double> units;
    std::vector<std::size_t> members;
  };

  void place(std::size_t node, std::size_t frame, Complex position);
  void place(std::span<const std::size_t> nodes, const ComplexBall& centre,
             std::span<const RoughRoot> roots);
  [[nodiscard]] View view_from(std::size_t frame) const;
  [[nodiscard]] std::vector<std::size_t> frames_with_error_above(double log_ratio) const;
  [[nodiscard]] bool has_error_above(std::size_t node, double log_ratio) const;

  void find_divisors(const View& view);
  void find_weights();
  bool restart_clusters(const View& view);
  bool magnify(const View& view);
  void solve(const View& view, std::vector<std::pair<std::size_t, Complex>>& moves) const;

  Coefficients& f_;
  detail::Context& context_;
  double log_settled_ = 0;  ///< the wanted ratio of a node's error to the distance of the nearest
  std::vector<RoughRoot> rough_;
  std::vector<Frame> frames_;
  std::vector<Node> nodes_;
};

}  // namespace truncres::curves
