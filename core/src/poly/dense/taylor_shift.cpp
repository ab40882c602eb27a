#include "poly/dense/taylor_shift.hpp"

#include <bit>

#include "poly/dense/univariate.hpp"

namespace truncres::detail {

TaylorShift::TaylorShift(Ring& ring, View point, std::size_t terms) : ring_(ring), terms_(terms) {
  powers_.push_back(ring.copy(point, 2));
  powers_[0][1].assign(ring.scalar(1));
}

Vector TaylorShift::operator()(View f) {
  if (f.size() <= ring_.transform_cutoff(&Cutoffs::split_shift)) return by_horner(f);
  ring_.context().checkpoint();
  const std::size_t level = std::bit_width(f.size() - 1) - 1;
  while (powers_.size() <= level) {
    const View last = powers_.back();
    powers_.push_back(multiply_series(ring_, last, last, std::min(terms_, 2 * last.size() - 1)));
  }
  const std::size_t half = std::size_t{1} << level;
  const Vector high = (*this)(f.from(half));
  Vector result = multiply_series(ring_, high, powers_[level], std::min(terms_, f.size()));
  add_onto(ring_, result, (*this)(f.first(half)));
  return result;
}

Vector TaylorShift::by_horner(View f) const {
  // Horner's rule in place. With the sum S so far in work[i...], work[i - 1...] already reads as
  // x S plus the next coefficient, so only S times the point has to be added.
  Vector work = ring_.copy(f);
  Vector sum = ring_.uninitialised(std::min(terms_, f.size()));
  for (std::size_t i = f.size(); i-- > 1;) {
    const Span previous = sum.first(f.size() - i);
    previous.assign(work.from(i));
    ring_.add_scaled(work.slice(i - 1, previous.size()), previous, powers_[0][0]);
  }
  work.truncate(terms_);
  return work;
}

}  // namespace truncres::detail
