#include "domains/image.hpp"

#include "arithmetic/taylor_shift.hpp"

namespace truncres::detail {
namespace {

// Unless the result is zero, few points are singular; in a tiny field they all may be.
constexpr Word points_to_try = 4;

}  // namespace

Vector Image::series(const Instance& instance) const {
  const auto series_at = [&](View point, std::size_t terms) {
    return instance.has_second_operand()
               ? resultant_series(*field, operands.p, operands.q, point, terms)
               : discriminant_series(*field, operands.p, point, terms);
  };

  // Splitting off a singular part makes short operands as long as the result. When most of the
  // result is wanted anyway, it is quicker to get all of it at a regular point and move it back.
  const std::size_t whole = instance.degree_bound + 1;
  const std::size_t columns = std::max(operands.p.columns(), operands.q.columns());
  if (3 * instance.terms >= whole && instance.terms > 8 * columns) {
    for (Word step = 0; step < points_to_try; ++step) {
      const Vector offset = field->scalar(step);
      Vector point = field->copy(operands.at);
      field->subtract(point, point, offset);
      if (series_at(point, 1).is_zero()) continue;
      if (step == 0) break;
      return TaylorShift(*field, offset, instance.terms)(series_at(point, whole));
    }
  }
  return series_at(operands.at, instance.terms);
}

}  // namespace truncres::detail
