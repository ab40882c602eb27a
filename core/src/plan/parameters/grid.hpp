// Evaluation and interpolation in x and the parameters at once, on as many points as a result of
// its total degree has terms. For d variables that is up to d! times fewer than Substitution needs.
//
// The resultant at a point is that for the formal degrees, so no point has to be avoided.
#pragma once

#include <cstddef>
#include <truncres/intersection.hpp>
#include <vector>

#include "plan/cost/domain_cost.hpp"
#include "plan/cost/forecast.hpp"
#include "plan/parameters/result_shape.hpp"

namespace truncres::detail {

/// The variables that the result may depend on, x first. The others may be set to 0.
struct GridAxes {
  explicit GridAxes(const ResultShape& shape);

  bool has_x;
  std::vector<std::size_t> degrees;
  std::size_t total = 0;
};

/// That plan, for the resultant or the discriminant of a family that is not zero.
class GridPlan {
 public:
  /// Not for subresultants, for fewer than two variables, over Z/n, or in a characteristic that
  /// does not exceed all the degrees.
  [[nodiscard]] static bool applies(const Family& family, const ResultShape& shape);

  /// `domain` is the family's own. The first two must outlive this.
  GridPlan(const Family& family, const ResultShape& shape, const DomainCost& domain);

  Forecast forecast;

  /// For an expanded family.
  [[nodiscard]] Subresultants run() const;

 private:
  const Family& family_;
  const ResultShape& shape_;
  GridAxes axes_;
  bool splits_;
  MethodCost image_cost_;
};

}  // namespace truncres::detail
