#include "ring/extension/extension_arithmetic.hpp"

#include <utility>

#include "poly/dense/univariate.hpp"

namespace truncres::detail {

ExtensionArithmetic::ExtensionArithmetic(Ring& base, View t)
    : base_(base),
      n_(t.size() - 1),
      t_(base.copy(t)),
      t_tail_(t_.first(n_).trimmed()),
      minus_t_(base.copy(t_tail_)) {
  base.negate(minus_t_, minus_t_);
  Vector power = base.zeros(2 * n_);
  base.set_integer(power[2 * n_ - 1], 1);
  quotient_tail_ = quotient(base, power, t_);
  quotient_tail_.truncate(n_ - 1);
  quotient_tail_.trim();
  if (n_ >= base.context().cutoffs().transform_element) transform_.emplace(base, n_, wide_size());
}

Word ExtensionArithmetic::base_size() const {
  if (base_.width() > 1) return ~Word{0};
  Vector minus_one = base_.scalar(1);
  base_.negate(minus_one, minus_one);
  return *minus_one.words() + 1;
}

std::vector<std::int64_t> ExtensionArithmetic::high_powers() const {
  const Word size = base_size();
  std::vector<std::int64_t> matrix(n_ * (n_ - 1));
  // Each power lies one place below the one before, which multiplies it by a.
  Vector storage = base_.zeros(2 * n_);
  base_.set_integer(storage[2 * n_ - 1], 1);
  for (std::size_t c = 0; c + 1 < n_; ++c) {
    const Span power = storage.slice(n_ - 1 - c, n_ + 1);
    base_.add_scaled(power.first(minus_t_.size()), minus_t_, power[n_]);
    for (std::size_t j = 0; j < n_; ++j) {
      const Word residue = power.words()[j];
      matrix[j * (n_ - 1) + c] =
          static_cast<std::int64_t>(residue - (residue > size / 2 ? size : 0));
    }
  }
  return matrix;
}

void ExtensionArithmetic::product(Span out, View a, View b, std::size_t first) const {
  a = a.trimmed();
  b = b.trimmed();
  if (!transform_ || std::min(a.size(), b.size()) < base_.context().cutoffs().transform_element) {
    return base_.multiply_plainly(out, a, b, first);
  }
  const Scratch workspace = transform_->workspace();
  const TransformedList values(*transform_, 2);
  transform_->forward(values[0], a, workspace);
  transform_->forward(values[1], b, workspace);
  transform_->inverse(out, first, {{{values[0], values[1]}}}, workspace);
}

void ExtensionArithmetic::multiply(Span out, View a, View b) const {
  Vector wide = base_.uninitialised(wide_size());
  product(wide, a, b, 0);
  reduce(out, wide);
}

// Barrett's method: the quotient by T is the top of the high part times that of a^(2n-1).
void ExtensionArithmetic::reduce(Span out, View wide) const {
  const View high = wide.from(n_);
  if (quotient_tail_.size() <= 1) {
    product(out, high, t_tail_, 0);
  } else {
    Vector q = base_.uninitialised(n_ - 1);
    product(q, high, quotient_tail_, n_ - 1);
    base_.add(q, q, high);
    product(out, q, t_tail_, 0);
  }
  base_.subtract(out, wide, out);
}

// Euclid's algorithm. Each remainder is its cofactor times the unit, modulo T. extended_gcd takes
// two to three times as long at usual degrees, and its transforms may not run on many threads.
void ExtensionArithmetic::invert(Span out, View unit) const {
  Vector storage = base_.zeros(4 * (n_ + 1) + 2);
  const auto part = [&](std::size_t i) { return storage.slice(i * (n_ + 1), n_ + 1); };
  part(0).assign(t_);
  part(1).assign(unit);
  Span a = part(0);
  Span b = part(1).trimmed();
  Span a_cofactor = part(2);
  Span b_cofactor = part(3);
  const Span inverse = part(4)[0];
  const Span factor = part(4)[1];
  base_.set_integer(b_cofactor[0], 1);
  for (;; std::swap(a, b), std::swap(a_cofactor, b_cofactor)) {
    if (b.empty()) throw ZeroDivisor();
    base_.invert(inverse, b.back());
    if (b.size() == 1) return base_.scale(out, b_cofactor, inverse);
    base_.negate(inverse, inverse);
    const View multiplier = b_cofactor.trimmed();
    for (; a.size() >= b.size(); a = a.trimmed()) {
      const std::size_t shift = a.size() - b.size();
      base_.scale(factor, a.back(), inverse);
      base_.add_scaled(a.from(shift), b, factor);
      base_.add_scaled(a_cofactor.slice(shift, multiplier.size()), multiplier, factor);
    }
    if (b.size() % 64 == 0) base_.context().checkpoint();
  }
}

Vector ExtensionArithmetic::to_planes(View elements) const {
  const std::size_t width = base_.width();
  const std::size_t coordinates = elements.width() / width;
  Vector planes = base_.uninitialised(coordinates * elements.size());
  for (std::size_t c = 0; c < coordinates; ++c) {
    copy_spaced(planes.words() + c * elements.size() * width, 1,
                {elements.words() + c * width, elements.size(), width}, coordinates);
  }
  return planes;
}

void ExtensionArithmetic::from_planes(Span elements, View planes) const {
  for (std::size_t c = 0; c < n_; ++c) {
    copy_spaced(elements.words() + c * base_.width(), n_,
                planes.slice(c * elements.size(), elements.size()), 1);
  }
}

void ExtensionArithmetic::reduce_planes(Span planes) const {
  const std::size_t length = planes.size() / wide_size();
  const auto is_one = [](View c) { return *c.words() == 1 && regrouped(c, 1).from(1).is_zero(); };
  for (std::size_t top = wide_size(); top-- > n_;) {
    const View source = planes.slice(top * length, length);
    for (std::size_t j = 0; j < t_tail_.size(); ++j) {
      const Span target = planes.slice((top - n_ + j) * length, length);
      if (is_one(minus_t_[j])) {
        base_.add(target, target, source);
      } else if (is_one(t_[j])) {
        base_.subtract(target, target, source);
      } else if (!t_[j].is_zero()) {
        base_.add_scaled(target, source, minus_t_[j]);
      }
    }
  }
}

}  // namespace truncres::detail
