// The search for all roots. Nothing here is proven.
//
// Doubles suffice for most polynomials. For the others, take nodes b_i with their weights w_i: the
// roots are those of 1 + the sum of w_i / (x - b_i), and the closer the nodes are to them, the
// better this secular equation is conditioned. So only the values f(b_i) need long arithmetic. A
// round solves the equation in doubles and takes its roots as the next nodes, which overcomes some
// 45 bits of the polynomial's condition. D. Bini and L. Robol, Solving secular and polynomial
// equations: a multiprecision algorithm (2014).
#pragma once

#include <optional>
#include <vector>

#include "curves/roots/regroup.hpp"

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
  Search(Coefficients& f, detail::Context& context);

  /// A guess for each root, whose error seems small enough for a proof. Each call asks for more.
  std::vector<Guess> next();

 private:
  /// Moves the nodes until all are settled.
  void settle(Nodes& nodes);

  Coefficients& f_;
  detail::Context& context_;
  double log_settled_;  ///< the unrest below which a node is good enough
  std::vector<RoughRoot> rough_;
  bool first_ = true;
  std::optional<Nodes> nodes_;
  Regrouping regrouping_{f_, context_};
};

}  // namespace truncres::curves
