#include "plan/size_bounds.hpp"

#include <cmath>
#include <limits>

#include "modular/rationals/cleared_operand.hpp"
#include "plan/cost/cost_model.hpp"

namespace truncres::detail {
namespace {

double log2_denominator(const mpz_class& a) { return a == 1 ? 0 : log2_bound(a); }

/// The norm of a row of the operand, or of what a minor that lacks the row has in its place: that
/// row's denominator, as a factor.
double norm_in_minor(const ClearedOperand& a, std::size_t radius) {
  return std::max(a.log2_norms()[radius], log2_denominator(a.denominator()));
}

/// The determinant, where the rows of P and of Q have these norms.
double hadamard(const Outline& outline, double p_norm, double q_norm) {
  if (!outline.has_second_operand()) {
    // Dividing the Sylvester matrix's first column by lc(P) leaves entries 1 and m in it.
    p_norm = std::max(p_norm, 0.0) + 0.5;
    q_norm = p_norm + std::log2(real(outline.m));
  }
  return real(outline.n) * p_norm + real(outline.m) * q_norm;
}

}  // namespace

double series_size(const ClearedInputs& cleared, const Outline& outline, std::size_t terms) {
  double bits = std::numeric_limits<double>::infinity();
  for (std::size_t r = 0; r < log_radii.size(); ++r) {
    const auto norm = [&](const ClearedOperand& a) {
      return outline.indices ? norm_in_minor(a, r) : a.log2_norms()[r];
    };
    bits = std::min(bits, hadamard(outline, norm(cleared.p), norm(cleared.last())) -
                              real(terms - 1) * log_radii[r]);
  }
  return bits + real(outline.degree_bound) * log2_denominator(cleared.at_denominator);
}

// Where each variable lies on its unit circle, a row is at most the sum of its magnitudes.
double listed_size(const ClearedInputs& cleared, const Outline& outline) {
  return hadamard(outline, cleared.p.log2_norm_of_sums(), cleared.last().log2_norm_of_sums());
}

double minor_size(const ClearedInputs& cleared) {
  const auto row = [&](const ClearedOperand& a) {
    return norm_in_minor(a, 0) + real(a.degree_x()) * log2_denominator(cleared.at_denominator);
  };
  return real(cleared.inputs.last().degree) * row(cleared.p) +
         real(cleared.inputs.p.degree) * row(cleared.last()) + 2;
}

double operand_size(const ClearedInputs& cleared) {
  const double rows = real(cleared.inputs.p.degree + cleared.inputs.last().degree + 3);
  return std::max(norm_in_minor(cleared.p, 0), norm_in_minor(cleared.last(), 0)) +
         log2_denominator(cleared.p.denominator()) +
         log2_denominator(cleared.last().denominator()) +
         std::log2(rows * real(cleared.degree_x() + 1)) +
         real(cleared.degree_x()) * log2_denominator(cleared.at_denominator);
}

FormulaDegrees degrees_of(const Outline& outline) {
  if (!outline.has_second_operand()) return {2 * outline.n, 0, outline.degree_bound};
  return {outline.n, outline.m, outline.degree_bound};
}

Formula minors_formula(const Outline& outline, std::size_t count,
                       FunctionRef<Vector(const Image&)> in, double nanoseconds, bool splits) {
  const auto size = [&outline](const ClearedInputs& cleared) {
    return series_size(cleared, outline, outline.terms);
  };
  return {count, in, nanoseconds, degrees_of(outline), size, splits, largest_divisor(outline)};
}

Word largest_divisor(const Outline& outline) {
  const double rows = real(outline.m + outline.n + 3);
  const double deflated_terms = real(outline.terms / outline.exponents.step + 1);
  const double points = std::min(real(outline.degree_bound + 1), rows * deflated_terms);
  return static_cast<Word>(std::min(points + rows, 0x1p40));
}

}  // namespace truncres::detail
