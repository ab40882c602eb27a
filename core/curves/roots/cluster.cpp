#include "curves/roots/cluster.hpp"

#include <algorithm>
#include <truncres/error.hpp>

#include "curves/roots/evaluate.hpp"

namespace truncres::curves {
namespace {

/// The Taylor coefficients must have this many bits of the size that the cluster's radius implies.
constexpr double taylor_bits = 50;

/// The coefficient of u^k in f(z + u).
ComplexBall taylor_coefficient(const BallPolynomial& f, const ComplexBall& z, slong k,
                               slong precision) {
  BallPolynomial derived;
  acb_poly_fit_length(derived, f->length - k);
  _acb_poly_set_length(derived, f->length - k);
  Integer binomial;
  fmpz_one(binomial);
  for (slong i = 0; i < derived->length; ++i) {
    if (acb_is_zero(f->coeffs + k + i) == 0) {
      acb_mul_fmpz(derived->coeffs + i, f->coeffs + k + i, binomial, precision);
    }
    fmpz_mul_ui(binomial, binomial, k + i + 1);
    fmpz_divexact_ui(binomial, binomial, i + 1);
  }
  return evaluate_in_balls(derived, support_of(derived), z, precision);
}

/// The series up to u^count, and what it says about its roots.
struct Series {
  std::vector<ComplexBall> terms;
  ComplexBall step;               ///< the centre less the mean of the roots
  double log_radius = -infinity;  ///< of the roots about their mean, once the step is small
  bool too_wide = false;          ///< if so, the lower terms are missing
  bool accurate = false;
};

Series series_at(const BallPolynomial& f, const ComplexBall& centre, slong count, double log_widest,
                 slong precision, detail::Context& context) {
  Series series;
  std::vector<ComplexBall>& terms = series.terms;
  terms.resize(count + 1);
  for (const slong k : {count, count - 1}) terms[k] = taylor_coefficient(f, centre, k, precision);
  acb_div(series.step, terms[count - 1], terms[count], precision);
  acb_div_si(series.step, series.step, count, precision);
  const double log_leading = log_upper(terms[count]);
  const double log_off_centre = log_upper(series.step) + std::log2(static_cast<double>(count)) + 2;
  for (slong k = count - 2; k >= 0 && !series.too_wide; --k) {
    context.checkpoint();
    terms[k] = taylor_coefficient(f, centre, k, precision);
    const auto order = static_cast<double>(count - k);
    series.log_radius = std::max(series.log_radius, (log_upper(terms[k]) - log_leading) / order);
    series.too_wide =
        (log_lower(terms[k]) - log_leading) / order > std::max(log_widest, log_off_centre);
  }
  const double log_scale = std::max(series.log_radius, log_upper(series.step));
  series.accurate = acb_is_finite(series.step) != 0;
  for (slong k = 0; k <= count && series.accurate; ++k) {
    const double log_size = k == count ? 0 : static_cast<double>(count - k) * log_scale;
    series.accurate = log_radius(terms[k]) <= log_leading + log_size - taylor_bits;
  }
  return series;
}

std::vector<RoughRoot> roots_of(const Series& series, detail::Context& context) {
  BallPolynomial f;
  ComplexBall term;
  for (slong k = std::ssize(series.terms); k-- > 0;) {
    acb_get_mid(term, series.terms[k]);
    acb_poly_set_coeff_acb(f, k, term);
  }
  if (acb_is_zero(term) != 0) {
    const double log_size =
        log_upper(series.terms.back()) + static_cast<double>(f->length - 1) * series.log_radius;
    acb_poly_set_coeff_acb(f, 0, exactly({1, log_size - taylor_bits}));
  }
  return rough_roots(Coefficients({[&](slong) { return f; }, false}, context), context);
}

}  // namespace

std::optional<Cluster> tighter_cluster(Coefficients& f, const ComplexBall& centre,
                                       double log_radius, std::size_t count,
                                       detail::Context& context) {
  const double log_modulus = std::max(log_upper(centre), log_radius);
  const double log_count = std::log2(static_cast<double>(count));
  ComplexBall z = rounded_midpoint(centre, log_radius - 16);
  if (f.real() && arf_cmpabs_2exp_si(arb_midref(&z->imag), static_cast<slong>(log_radius)) < 0) {
    arb_zero(&z->imag);
  }
  double log_longest_step = log_radius + 1;
  for (slong precision = 192;;) {
    const Series series = series_at(f.balls(precision, context), z, static_cast<slong>(count),
                                    log_radius - 1, precision, context);
    const double log_step = log_upper(series.step);
    if (series.too_wide || log_lower(series.step) > log_longest_step) return std::nullopt;
    if (log_step == -infinity && series.log_radius == -infinity) {
      throw InvalidInput("the polynomial has a repeated root");
    }
    if (series.accurate && log_step + log_count + 3 < series.log_radius) {
      if (series.log_radius > log_radius - 1) return std::nullopt;
      return Cluster{z, series.log_radius, roots_of(series, context)};
    }
    if (acb_rel_accuracy_bits(series.step) > 8 && log_step > -infinity) {
      acb_sub(z, z, series.step, ARF_PREC_EXACT);
      z = rounded_midpoint(z, 2 * log_step - log_modulus - 32);
      log_longest_step = log_step - 1;
    }
    if (!series.accurate) precision *= 2;
  }
}

}  // namespace truncres::curves
