#include "poly/dense/sylvester_system.hpp"

#include "poly/dense/bivariate_product.hpp"
#include "poly/dense/convolution.hpp"
#include "poly/dense/online_product.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {

SylvesterSystem::SylvesterSystem(Ring& ring, BivariateView f, BivariateView g, std::size_t n,
                                 std::size_t precision)
    : ring_(ring),
      f_(f.truncated(precision)),
      g_(g.truncated(precision)),
      size_(f.degree() + n),
      precision_(precision),
      transform_(transform_for_columns(ring, size_, std::max(f_.columns(), g_.columns()),
                                       std::min(f.degree(), n) + 1)),
      f_values_(transform_columns(transform_, f_)),
      g_values_(transform_columns(transform_, g_)) {}

Bivariate SylvesterSystem::wronskian_derivative() const {
  if (f_.empty() || g_.empty()) return {};
  const std::size_t columns = std::min(precision_, f_.columns() + g_.columns() - 1);
  const TransformedList sum(transform_, columns);  // holds F_y at first
  {
    const TransformedList minus_g_y(transform_, g_.columns());
    for_column_transforms(transform_, f_.columns(), [&](std::size_t i, const Scratch& workspace) {
      transform_.forward(sum[i], derivative(ring_, f_.column(i)), workspace);
    });
    for_column_transforms(transform_, g_.columns(), [&](std::size_t i, const Scratch& workspace) {
      Vector column = derivative(ring_, g_.column(i));
      ring_.negate(column, column);
      transform_.forward(minus_g_y[i], column, workspace);
    });
    convolve(transform_, {.columns = sum},
             {{{{sum, 0, f_.columns()}, g_values_}, {minus_g_y, f_values_}}});
  }
  Bivariate result(ring_, columns - 1, size_);
  for_column_transforms(transform_, columns - 1, [&](std::size_t i, const Scratch& workspace) {
    transform_.inverse(result.column(i), sum[i + 1], workspace);
    ring_.scale(result.column(i), result.column(i), ring_.scalar(i + 1));
  });
  return result;
}

void SylvesterSystem::preimage(SylvesterInverse& at_zero, BivariateView rhs, std::size_t terms,
                               ColumnSink sink) const {
  assert(terms <= precision_ && at_zero.u_size() + at_zero.v_size() == size_);
  const Context::Stage stage(ring_.context(), 1);
  OnlineProduct product(transform_, f_values_, g_values_, terms);
  const bool carries = product.needs(0) || product.needs(1);
  const Scratch workspace = transform_.workspace();
  Vector residual = ring_.uninitialised(size_);
  Vector u = ring_.uninitialised(at_zero.u_size());
  Vector v = ring_.uninitialised(at_zero.v_size());

  for (std::size_t i = 0; i < terms; ++i) {
    const View wanted = rhs.column(i).first(size_);
    if (i == 0 || !carries) {
      residual.assign(wanted);
    } else {
      if (product.needs(0)) transform_.forward(product.column(0, i - 1), u, workspace);
      if (product.needs(1)) transform_.forward(product.column(1, i - 1), v, workspace);
      product.complete_carry(i);
      transform_.inverse(residual, product.carry(i), workspace);
      subtract_onto(ring_, residual, wanted);
    }
    at_zero.apply(u, v, residual);
    sink(i, u, v);
    if (i % 16 == 15 || size_ * ring_.width() > 1024) {
      ring_.context().checkpoint();
      stage.advance(i + 1, terms);
    }
  }
}

}  // namespace truncres::detail
