#include "plan/parameters/substitution.hpp"

#include <algorithm>
#include <tuple>

#include "plan/parameters/operand_builder.hpp"
#include "poly/polynomials.hpp"

namespace truncres::detail {

// Doubles are exact for as long as the substitution is feasible, and do not wrap around after.
Substitution::Substitution(const Family& family, const ResultShape& shape)
    : family_(family), shape_(shape), strides_(shape.parameters.size()) {
  for (std::size_t i = strides_.size(); i-- > 0;) {
    strides_[i] = x_stride_;
    offset_ += x_stride_ * static_cast<double>(shape.parameters[i].first);
    x_stride_ = std::min(x_stride_ * shape.parameters[i].count(), 1e30);
  }
  length_ = offset_ + x_stride_ * static_cast<double>(shape.columns);
}

std::int64_t Substitution::exponent_of(const Monomial& monomial) const {
  double exponent = 0;
  for (std::size_t i = 0; i < strides_.size(); ++i) {
    const std::uint64_t multiple = monomial[shape_.parameters[i].name] / shape_.parameters[i].step;
    exponent += strides_[i] * static_cast<double>(multiple);
  }
  return static_cast<std::int64_t>(std::min(exponent, length_));
}

Outline Substitution::outline() const {
  const auto exponent = [this](const Monomial& monomial) { return exponent_of(monomial); };
  auto [p, q] = family_.supports({exponent, static_cast<std::int64_t>(x_stride_)});
  const std::optional<Bounds> bounds = family_.instance().bounds(p, q);
  return {family_.instance(), std::move(p), std::move(q), bounds, expansion().k};
}

AlgebraPolynomial Substitution::apply(const Parts& operand) const {
  if (!is_feasible()) throw MemoryLimitExceeded(sparse::saturate(length_ * number_bytes(0)));
  const auto length = static_cast<std::size_t>(length_);
  const auto x_stride = static_cast<std::size_t>(x_stride_);
  OperandBuilder result(operand.algebra(), family_.quota());
  operand.for_each_term(family_.instance().terms, [&](const auto& c, const Monomial& monomial,
                                                      std::size_t i, std::size_t j) {
    const std::size_t exponent = exponent_of(monomial) + i / shape_.x.step * x_stride;
    if (exponent < length) result.add(c, monomial, exponent, j);
  });
  // The leading coefficient may have been cut, or have cancelled.
  return result.take(operand.degree_y(), length);
}

void Substitution::restore(std::vector<AlgebraTerm>& terms) const {
  sparse::Quota& quota = family_.quota();
  const std::size_t names = family_.algebra().names();
  quota.take(checked_size(terms.size(), 32 + sizeof(std::uint32_t) * names));
  std::vector<std::uint64_t> multiples(strides_.size());
  for (AlgebraTerm& term : terms) {
    quota.work(8 + names);
    std::size_t rest = term.x_exponent - static_cast<std::size_t>(offset_);
    for (std::size_t i = multiples.size(); i-- > 0;) {
      const ResultShape::Range& range = shape_.parameters[i];
      const std::uint64_t count = range.last - range.first + 1;
      multiples[i] = range.first + rest % count;
      rest /= count;
    }
    term.x_exponent = rest * shape_.x.step;
    shape_.place(term, multiples);
  }
  // The monomials of a coefficient have come in rising order.
  for (auto begin = terms.begin(), end = begin; begin != terms.end(); begin = end) {
    end = std::find_if(begin, terms.end(), [&](const AlgebraTerm& term) {
      quota.work(4);
      return term.x_exponent != begin->x_exponent || term.y_exponent != begin->y_exponent;
    });
    std::reverse(begin, end);
  }
  sort_terms(terms, quota);
}

}  // namespace truncres::detail
