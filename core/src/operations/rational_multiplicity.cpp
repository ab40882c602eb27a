// The multiplicity is the corank of a matrix, so a prime can only raise it. Let c be the least
// value that any prime gives. Each of three arguments shows that the true one, u, is not below c.
//
// 1. Primes that agree on the polygons show that the terms below those are zero, once their product
//    passes the size of any such term.
// 2. A FactorProof shows that u is infinite.
// 3. Suppose u < c. The local ideal holds all terms of degree u, so a change in higher terms
//    changes neither u nor the value at a prime that has the value u. So the operands may be cut
//    modulo x^c and y^c, and a high power of x may be added to Q to make their resultant R other
//    than zero. Let P(0, y) have no higher an order than Q(0, y), and let D be its first
//    coefficient times that of R. At a prime that does not divide D, the Weierstrass factor F of P
//    is integral, and R is the product of Res(F, Q) and another integral series. Then Res(F, Q)
//    starts with a unit, and that prime has the value u. So all our primes divide D, which cannot
//    be once their product passes Hadamard's bound on it.
#include "operations/rational_multiplicity.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "modular/rationals/multimodular.hpp"
#include "operations/factor_proof.hpp"
#include "plan/size_bounds.hpp"

namespace truncres::detail {
namespace {

class MultiplicityProof {
 public:
  MultiplicityProof(const Inputs& inputs, const Coordinates& y, std::size_t limit, Context& context)
      : inputs_(inputs), y_(y), context_(context), search_{limit} {}

  LocalMultiplicity run() {
    const auto missing = [&] { return least_ ? if_positive(missing_bits()) : 0; };
    const auto entries = static_cast<double>(cleared_.p.entries() + cleared_.last().entries());
    modular_.run(
        {.nanoseconds = 20'000 + 10 * entries, .share = 0.9}, missing,
        [&](PrimeImages& images) { return search(images); },
        [&](Word prime, Outcome outcome) { record(prime, std::move(outcome)); });
    return std::move(*least_);
  }

 private:
  struct Outcome {
    LocalMultiplicity found;
    std::optional<FactorProof::Evidence> evidence;
  };

  [[nodiscard]] Outcome search(PrimeImages& images) const {
    const Image image = images.take(0);
    Outcome outcome{local_multiplicity(*image.ring, image.operands, images.element(0, y_), search_),
                    {}};
    if (std::optional<CommonFactor>& factor = outcome.found.factor) {
      outcome.evidence = by_factor_.evidence(images, *image.ring, *factor, outcome.found.vertical);
      factor.emplace();  // Only the fact is still needed.
    }
    return outcome;
  }

  void record(Word prime, Outcome outcome) {
    auto& [found, evidence] = outcome;
    const double bits = product_bits({&prime, 1});
    all_bits_ += bits;
    if (evidence) by_factor_.add(prime, std::move(*evidence));
    if (least_ && found.value > least_->value) return;
    const bool agrees = least_ && found.polygons == least_->polygons;
    polygon_bits_ = agrees ? polygon_bits_ + bits : bits;
    // Later primes need only show that they give no less.
    search_.precision = found.precision;
    if (found.value != infinite_multiplicity && found.value > 0) {
      search_.limit = found.value - 1;
      search_.tries_factor = false;
    }
    least_ = std::move(found);
  }

  /// What expanding so many rows at y, and clearing its denominator, adds to an operand's bits.
  [[nodiscard]] double y_bits(std::size_t rows) const {
    if (y_.empty()) return 0;
    const auto degree = static_cast<double>(std::max(m_, n_));
    const double size = cleared_.number_field.log2_size(y_);
    const double binomials = static_cast<double>(rows) * std::log2(degree + 1);
    return std::min(degree * log2_sum(size, 0), degree * std::max(size, 0.0) + binomials) +
           degree * log2_bound(cleared_.number_field.denominator(y_));
  }

  /// Bounds the sum of the sizes of 1 and either operand's coefficients at the point, modulo
  /// x^columns and y^rows, when their denominators are cleared (Cauchy).
  [[nodiscard]] double corner_bits(std::size_t columns, std::size_t rows) const {
    const auto degree = static_cast<double>(cleared_.degree_x());
    const double terms = std::min(static_cast<double>(columns), degree + 1);
    double bits = std::numeric_limits<double>::infinity();
    for (std::size_t r = 0; r < log_radii.size(); ++r) {
      const double norm = std::max(cleared_.p.log2_norms()[r], cleared_.last().log2_norms()[r]);
      bits = std::min(bits, std::max(norm, 0.0) - terms * log_radii[r]);
    }
    return bits + std::log2((terms + 1) * static_cast<double>(m_ + n_ + 1)) +
           degree * log2_bound(cleared_.at_denominator) + y_bits(rows) + 1;
  }

  /// Below a polygon that does not reach an axis lie whole rows or columns.
  [[nodiscard]] double bits_below(const Support& polygon) const {
    const bool has_row = !polygon.empty() && polygon.front().index == 0;
    const bool has_column = !polygon.empty() && polygon.back().low == 0;
    return corner_bits(has_row ? polygon.front().low : unreachable_degree,
                       has_column ? polygon.back().index : unreachable_degree);
  }

  /// For the argument that is likely to succeed first.
  [[nodiscard]] double missing_bits() const {
    if (least_->value == 0) return 0;
    const std::size_t degree = search_.limit;  // c - 1
    const double corner = corner_bits(degree + 1, degree + 1);
    // Cut operands give the same bound with x and y exchanged. The resultant of the whole ones does
    // not depend on where the point lies on its vertical line.
    const auto cut = [&](std::size_t a, std::size_t b) {
      return corner * static_cast<double>(std::min(a, degree) + std::min(b, degree));
    };
    const double resultant_bits =
        std::min({cut(m_, n_), cut(cleared_.p.degree_x(), cleared_.last().degree_x()),
                  minor_size(cleared_) + static_cast<double>(m_ + n_)});
    const double missing = corner + resultant_bits - all_bits_;
    if (const std::optional<Polygons>& polygons = least_->polygons) {
      return std::min(missing,
                      std::max(bits_below(polygons->p), bits_below(polygons->q)) - polygon_bits_);
    }
    if (!least_->factor || missing <= 0) return missing;
    if (by_factor_.succeeds(context_)) return 0;
    return std::min(missing, std::max(by_factor_.least_bits() - all_bits_, all_bits_ / 4));
  }

  const Inputs& inputs_;
  const Coordinates& y_;
  Context& context_;
  MultiplicitySearch search_;
  Multimodular modular_{inputs_, context_};
  const ClearedInputs& cleared_ = modular_.cleared();
  std::size_t m_ = inputs_.p.degree;
  std::size_t n_ = inputs_.last().degree;
  FactorProof by_factor_{cleared_, y_bits(unreachable_degree)};
  std::optional<LocalMultiplicity> least_;
  double all_bits_ = 0;
  double polygon_bits_ = 0;  // of the primes that agree with `least_`
};

}  // namespace

LocalMultiplicity rational_multiplicity(const Inputs& inputs, const Coordinates& y,
                                        std::size_t limit, Context& context) {
  return MultiplicityProof(inputs, y, limit, context).run();
}

}  // namespace truncres::detail
