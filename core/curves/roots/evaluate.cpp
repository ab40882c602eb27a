#include "curves/roots/evaluate.hpp"

#include <algorithm>

#include "curves/roots/digits.hpp"
#include "curves/roots/parallel.hpp"

namespace truncres::curves {
namespace {

/// What the error of all steps may have over that of one.
double lost_bits(const Coefficients& f) { return std::log2(static_cast<double>(f.degree() + 1)); }

/// Estimated for one point.
double ball_nanoseconds(const Coefficients& f, double bits) {
  const auto terms = static_cast<double>(f.support().size());
  const double limbs = bits / 64;
  const double product = 150 + 4 * limbs * std::sqrt(limbs) + 20 * limbs;
  const double powers = 2 * std::sqrt(terms) * (1 + lost_bits(f) - std::log2(terms));
  return terms * (30 + 5 * limbs) + powers * product;
}

/// One call of `evaluate`.
class Evaluations {
 public:
  Evaluations(Coefficients& f, std::span<const Evaluation> list, detail::Context& context)
      : f_(f), list_(list), context_(context), log_moduli_(list.size()), bits_(list.size()) {}

  std::vector<ComplexBall> run() {
    const auto length = static_cast<double>(f_.degree() + 1);
    const double pair_limit = 97 - lost_bits(f_);
    const bool sparse = ball_nanoseconds(f_, 100) < length;
    std::vector<std::size_t> singles;
    std::vector<std::size_t> pairs;
    std::vector<std::size_t> longer;
    std::vector<std::size_t> rest;
    for (std::size_t i = 0; i < list_.size(); ++i) {
      log_moduli_[i] = midpoint_of(list_[i].point).log_modulus();
      bits_[i] = std::max(f_.log_largest_term(log_moduli_[i]) - list_[i].log_tolerance, 0.0);
      // Within this range, a sum of n logarithms of terms is rounded by less than 1/4 in all.
      const bool in_range =
          length * (length * (std::abs(log_moduli_[i]) + 1) + f_.log_range()) < 0x1p49;
      (sparse || !in_range                                 ? rest
       : bits_[i] <= pair_limit - 50 && !list_[i].generous ? singles
       : bits_[i] <= pair_limit                            ? pairs
                                                           : longer)
          .push_back(i);
    }
    const detail::RootKernels& kernels = detail::root_kernels(context_.kernels());
    for_blocks(context_, singles, 3 * length, [&](Block b) { in_doubles(kernels.horner, b); });
    for_blocks(context_, pairs, 10 * length,
               [&](Block b) { in_doubles(kernels.paired_horner, b); });
    in_digits(longer, rest);
    in_balls(rest);
    return std::move(values_);
  }

 private:
  [[nodiscard]] bool is_real(std::size_t i) const {
    return f_.real() && arf_is_zero(arb_midref(&list_[i].point->imag)) != 0;
  }

  void in_doubles(decltype(detail::RootKernels::horner) horner, Block block) {
    detail::SplitBlock points;
    for (std::size_t lane = 0; lane < detail::block_points; ++lane) {
      const acb_struct* z = list_[block[lane]].point;
      const detail::SplitNumber parts = split(z, exponent_of(z));
      points.high.set(lane, parts.high);
      points.low.set(lane, parts.low);
      points.exponent[lane] = parts.exponent;
      points.log_modulus[lane] = log_moduli_[block[lane]];
    }
    detail::HornerBlock out;
    horner(f_.splits(), points, out);
    Float low;
    for (std::size_t lane = 0; lane < block.size(); ++lane) {
      const auto set_part = [&](arb_struct* part, double high_half, double low_half) {
        arb_set_d(part, high_half);
        if (low_half != 0) {
          arf_set_d(low, low_half);
          arb_add_arf(part, part, low, 128);
        }
        Magnitude error;
        mag_set_d(error, out.error[lane]);
        arb_add_error_mag(part, error);
      };
      ComplexBall& value = values_[block[lane]];
      set_part(&value->real, out.high.re[lane], out.low.re[lane]);
      if (!is_real(block[lane])) set_part(&value->imag, out.high.im[lane], out.low.im[lane]);
      acb_mul_2exp_si(value, value, static_cast<slong>(out.exponent[lane]));
    }
  }

  /// Adds to `rest` what Arb does sooner.
  void in_digits(std::vector<std::size_t>& indices, std::vector<std::size_t>& rest) {
    // The points of a block share one scale, so they should be alike.
    std::ranges::sort(indices, {},
                      [&](std::size_t i) { return std::tuple(is_real(i), log_moduli_[i], i); });
    std::vector<DigitBlock> blocks;
    std::vector<Block> members;
    double nanoseconds = 0;
    slong most_bits = 0;
    for (std::size_t begin = 0, end = 0; begin < indices.size(); begin = end) {
      DigitBlock block(f_);
      double by_arb = 0;
      for (; end < indices.size(); ++end) {
        const std::size_t i = indices[end];
        if (!block.add(list_[i].point, log_moduli_[i], list_[i].log_tolerance)) break;
        by_arb += ball_nanoseconds(f_, bits_[i]);
      }
      if (end == begin || block.nanoseconds() > by_arb) {
        end = std::max(end, begin + 1);
        rest.insert(rest.end(), &indices[begin], &indices[begin] + (end - begin));
        continue;
      }
      nanoseconds = std::max(nanoseconds, block.nanoseconds());
      most_bits = std::max(most_bits, block.bits());
      blocks.push_back(block);
      members.push_back({{&indices[begin], end - begin}});
    }
    if (blocks.empty()) return;
    const DigitPolynomial digits(f_.balls(most_bits, context_), most_bits);
    const detail::RootKernels& kernels = detail::root_kernels(context_.kernels());
    for_indices(context_, blocks.size(), nanoseconds, [&](std::size_t k) {
      auto values = blocks[k].evaluate(digits, kernels);
      for (std::size_t lane = 0; lane < members[k].size(); ++lane) {
        values_[members[k][lane]] = std::move(values[lane]);
      }
    });
  }

  void in_balls(std::span<const std::size_t> indices) {
    if (indices.empty()) return;
    // Rectangles grow by half a bit in each product of a chain.
    const double guard =
        8 + 3 * lost_bits(f_) + std::sqrt(static_cast<double>(f_.support().size()));
    const double most_bits = bits_[std::ranges::max(indices, {}, [&](auto i) { return bits_[i]; })];
    const BallPolynomial& balls = f_.balls(static_cast<slong>(most_bits + guard), context_);
    for_indices(context_, indices.size(), ball_nanoseconds(f_, most_bits), [&](std::size_t k) {
      const std::size_t i = indices[k];
      ComplexBall point;
      acb_get_mid(point, list_[i].point);
      values_[i] =
          evaluate_in_balls(balls, f_.support(), point, static_cast<slong>(bits_[i] + guard));
      if (is_real(i)) arb_zero(&values_[i]->imag);
    });
  }

  Coefficients& f_;
  std::span<const Evaluation> list_;
  detail::Context& context_;
  std::vector<double> log_moduli_;
  std::vector<double> bits_;  ///< that are wanted of the largest term
  std::vector<ComplexBall> values_{list_.size()};
};

}  // namespace

std::vector<ComplexBall> evaluate(Coefficients& f, std::span<const Evaluation> evaluations,
                                  detail::Context& context) {
  if (f.is_zero() || evaluations.empty()) return std::vector<ComplexBall>(evaluations.size());
  return Evaluations(f, evaluations, context).run();
}

ComplexBall evaluate_in_balls(const BallPolynomial& f, std::span<const slong> support,
                              const acb_struct* z, slong precision) {
  const auto width = static_cast<slong>(std::sqrt(static_cast<double>(support.size()))) + 1;
  BallPolynomial powers;
  acb_poly_fit_length(powers, width + 1);
  _acb_vec_set_powers(powers->coeffs, z, width + 1, precision);

  // Horner's rule on runs of coefficients, which jumps over the zeros between them.
  ComplexBall value;
  ComplexBall scaled;
  slong position = support.empty() ? 0 : support.back();
  const auto descend_to = [&](slong lower) {
    const slong gap = std::exchange(position, lower) - lower;
    if (gap <= width) return acb_mul(scaled, value, powers->coeffs + gap, precision);
    acb_pow_ui(scaled, z, gap, precision);
    acb_mul(scaled, scaled, value, precision);
  };
  for (auto end = support.end(); end != support.begin();) {
    const slong highest = end[-1];
    end = std::lower_bound(support.begin(), end, highest - width + 1);
    descend_to(*end);
    acb_dot(value, scaled, 0, f->coeffs + *end, 1, powers->coeffs, 1, highest - *end + 1,
            precision);
  }
  descend_to(0);
  return scaled;
}

}  // namespace truncres::curves
