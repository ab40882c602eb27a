#include "curves/finite/recurrence.hpp"

#include <utility>

#include "poly/dense/univariate.hpp"

namespace truncres::curves::finite {

Vector least_recurrence(Ring& field, View sequence) {
  // F reversed, and what it was before it last grew, `gap` terms ago, over minus its error then.
  Vector current = field.scalar(1);
  Vector earlier = field.scalar(1);
  field.negate(earlier, earlier);
  std::size_t gap = 1;
  Vector error = field.uninitialised(1);
  for (std::size_t i = 0; i < sequence.size(); ++i, ++gap) {
    field.context().checkpoint();
    const std::size_t degree = current.size() - 1;
    field.multiply_plainly(error, sequence.slice(i - degree, degree + 1), current, degree);
    if (error.is_zero()) continue;
    const bool grows = 2 * degree <= i;
    Vector next = field.copy(current, grows ? i + 2 - degree : current.size());
    field.add_scaled(next.slice(gap, earlier.size()), earlier, error);
    std::swap(current, next);
    if (!grows) continue;
    field.negate(error, field.reciprocal(error));
    earlier = std::move(next);
    field.scale(earlier, earlier, error);
    gap = 0;
  }
  return reversed(field, current);
}

}  // namespace truncres::curves::finite
