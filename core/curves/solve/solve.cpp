#include <algorithm>
#include <set>
#include <truncres/solve.hpp>
#include <utility>

#include "curves/factor/divisors.hpp"
#include "curves/finite/finite.hpp"
#include "curves/solve/curve_pair.hpp"
#include "curves/solve/field_line.hpp"
#include "curves/solve/listing.hpp"
#include "curves/solve/options.hpp"
#include "curves/solve/orbits.hpp"

namespace truncres {
namespace curves {
namespace {

/// One call of solve() or roots() in characteristic 0, with options that have been checked.
class Solving {
 public:
  Solving(const Algebra& algebra, const SolveOptions& options, const Control& control)
      : options_(options), context_(control), embedding_(algebra, options.embedding, context_) {
    if ((options.over == Over::real || options.box) && !embedding_.is_real()) {
      throw InvalidInput(
          "real points need a real generator, and this embedding of the field is not real");
    }
    if (algebra.has_generator()) {
      const std::size_t digits = std::max(options.digits, SolveOptions{}.digits);
      result_.embedding = written_generator(embedding_, digits, context_);
    }
  }

  /// For coprime P and Q, which are not zero. Points on `excluded` are left out, unless it is null.
  Solutions solve(CurvePair pair, const AlgebraPolynomial* excluded) {
    std::vector<Fibres> all = context_.in_stage(0.5, [&] { return affine_points(pair, excluded); });
    if (options_.projective) {
      std::vector<Fibres> far = pair.points_at_infinity(excluded, context_);
      split_exactly(far);
      std::ranges::move(far, std::back_inserter(all));
    }
    if (options_.orbits) result_.orbits = describe_orbits(all, context_);
    if (options_.box) {
      split_at_ends(pair, all, Axis::x, options_.box->x);
      split_at_ends(pair, all, Axis::y, options_.box->y);
    }
    return finish(all);
  }

  Solutions roots(const AlgebraPolynomial& p) {
    const FieldPolynomial zero(p.algebra());
    std::vector<Fibres> all;
    for (auto& part : square_free_split(polynomial_in_x(p.algebra(), p.terms()), context_)) {
      for (const AlgebraPolynomial& divisor : options_.divisors) {
        take_common_roots(part.polynomial, polynomial_in_x(p.algebra(), divisor.terms()), context_);
      }
      if (part.polynomial.is_constant()) continue;
      all.push_back(graph_fibres(Axis::y, zero, std::move(part.polynomial), part.exponent));
    }
    split_exactly(all);
    if (options_.orbits) result_.orbits = describe_orbits(all, context_);
    Solutions found = finish(all);
    for (Solution& root : found.points) root.y = {};
    return found;
  }

  Solutions finish(const std::vector<Fibres>& all) {
    result_.points = list_points(all, options_.over.value_or(Over::complex), options_.box,
                                 options_.digits, embedding_, context_);
    context_.finish();
    return std::move(result_);
  }

 private:
  std::vector<Fibres> affine_points(CurvePair& pair, const AlgebraPolynomial* excluded) {
    const bool only_field = options_.over == Over::field && !options_.orbits;
    for (PerLine per_line = options_.orbits ? PerLine::one : PerLine::several;;
         per_line = PerLine::one) {
      std::vector<Fibres> all =
          only_field
              ? field_points(pair.projection(plain_frame(pair.p(), pair.q()), context_), context_)
              : pair.common_points(per_line, context_);
      split_exactly(all);
      for (const Axis axis : {Axis::x, Axis::y}) pair.split_at_value(all, axis, 0, context_);
      const auto avoid = [&](const AlgebraPolynomial& curve) {
        return leave_out(all, curve, context_);
      };
      if ((excluded == nullptr || avoid(*excluded)) &&
          std::ranges::all_of(options_.divisors, avoid))
        return all;
    }
  }

  void split_exactly(std::vector<Fibres>& all) {
    (options_.orbits ? split_orbits : split_field_points)(all, context_);
  }

  /// Zero has been split at already.
  void split_at_ends(CurvePair& pair, std::vector<Fibres>& all, Axis axis,
                     const Interval& interval) {
    for (const mpq_class& end : std::set{interval.low.value_or(0), interval.high.value_or(0)}) {
      if (sgn(end) != 0) pair.split_at_value(all, axis, end, context_);
    }
  }

  const SolveOptions& options_;
  detail::Context context_;
  Embedding embedding_;
  Solutions result_;
};

/// For curves that are coprime, or of which one is zero and the other constant.
Solutions solve_coprime(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                        const AlgebraPolynomial* excluded, const SolveOptions& options,
                        const Control& control) {
  const bool may_meet = highest_total_degree(p) > 0 && highest_total_degree(q) > 0;
  if (!p.algebra().field().is_rational()) {
    if (may_meet) return solve_finite(p, q, excluded, options, control);
    detail::Context(control).finish();
    return {};
  }
  Solving solving(p.algebra(), options, control);
  return may_meet ? solving.solve({p, q}, excluded) : solving.finish({});
}

}  // namespace
}  // namespace curves

Solutions solve(const AlgebraPolynomial& p, const AlgebraPolynomial& q, const SolveOptions& options,
                const Control& control) {
  const SolveOptions checked = curves::checked_for_solve(p, q, options);
  if (curves::are_plainly_coprime(p, q, control)) {
    return curves::solve_coprime(p, q, nullptr, checked, control);
  }
  curves::Cofactors split = curves::cofactors(p, q, control);
  const bool shared = split.gcd.degree_x() != 0 || split.gcd.degree_y() != 0;
  Solutions found =
      curves::solve_coprime(split.p, split.q, shared ? &split.gcd : nullptr, checked, control);
  if (shared) found.common_factor = std::move(split.gcd);
  return found;
}

Solutions roots(const AlgebraPolynomial& p, const SolveOptions& options, const Control& control) {
  const SolveOptions checked = curves::checked_for_roots(p, options);
  if (!p.algebra().field().is_rational()) return curves::roots_finite(p, checked, control);
  return curves::Solving(p.algebra(), checked, control).roots(p);
}

}  // namespace truncres
