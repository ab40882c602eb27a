// The multiplicity is the corank of a matrix, so a prime can only raise it. Let c be the least
// value that any prime gives. Each of three arguments shows that the true one, u, is not below c.
//
// 1. Primes that agree on the polygons show that the terms below those are zero, once their product
//    passes the size of any coefficient at the point.
// 2. A FactorProof shows that u is infinite.
// 3. Suppose u < c. The local ideal holds all terms of degree u, so to change the operands in
// higher
//    terms changes neither u nor the value at any prime that has the value u. Thus they may be cut
//    modulo y^c, and x^N may be added to Q to make their resultant R other than zero. Let x not
//    divide P, and let D be the first coefficient of P(0, y) times that of R. At a prime that does
//    not divide D, the Weierstrass factor F of P is integral, and R is the product of Res(F, Q) and
//    another integral series. So Res(F, Q) starts with a unit, and that prime has the value u. It
//    follows that all our primes divide D, which cannot be once they pass Hadamard's bound on it.
#include "intersection/rational_multiplicity.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "intersection/factor_proof.hpp"

namespace truncres::detail {
namespace {

/// What expanding at y, and clearing its denominator, adds to the bits of either operand.
double y_shift_bits(const NumberField& field, const Instance& instance, const Coordinates& y) {
  if (y.empty()) return 0;
  return static_cast<double>(std::max(instance.m, instance.n)) *
         (log2_sum(field.log2_size(y), 0) + log2_magnitude(field.denominator(y)));
}

class MultiplicityProof {
 public:
  MultiplicityProof(const Instance& instance, const Coordinates& y, std::size_t limit,
                    Context& context)
      : instance_(instance), y_(y), context_(context), search_{limit} {}

  LocalMultiplicity run() {
    for (double bits = 0; !least_ || (bits = missing_bits()) > 0;) {
      const Context::Stage stage(context_, least_ ? 0.9 : 0.05);
      add_primes(bits);
    }
    return std::move(*least_);
  }

 private:
  struct Outcome {
    LocalMultiplicity found;
    std::optional<FactorProof::Evidence> evidence;
  };

  void add_primes(double bits) {
    const std::vector<Place> places = modular_.take_places(bits);
    const Charge charge(context_.memory(), places.size(), 2 * sizeof(Outcome));
    std::vector<Outcome> outcomes(places.size());
    const auto compute = [&](std::size_t i, PrimeImages& images) {
      const Image image = images.take(0);
      auto& [found, evidence] = outcomes[i];
      found = local_multiplicity(*image.field, image.operands, images.element(0, y_), search_);
      if (!found.factor) return;
      evidence = by_factor_.evidence(images, *image.field, *found.factor, found.vertical);
      found.factor.emplace();  // Only the fact is still needed.
    };
    const double nanoseconds = 20'000 + 10 * instance_.entries_read();
    for (const std::size_t i : modular_.for_places(places, nanoseconds, compute)) {
      record(places[i].prime, std::move(outcomes[i]));
    }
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

  /// For the argument that is likely to succeed first.
  [[nodiscard]] double missing_bits() const {
    if (least_->value == 0) return 0;
    const auto cut_rows = static_cast<double>(std::min(instance_.m, search_.limit) +
                                              std::min(instance_.n, search_.limit));
    const double resultant_bits =
        std::min(modular_.minor_bits() + static_cast<double>(instance_.m + instance_.n),
                 cut_rows * coefficient_bits_);
    const double missing = coefficient_bits_ + resultant_bits - all_bits_;
    if (least_->polygons) return std::min(missing, coefficient_bits_ - polygon_bits_);
    if (!least_->factor || missing <= 0) return missing;
    if (by_factor_.succeeds(context_)) return 0;
    return std::min(missing, std::max(by_factor_.least_bits() - all_bits_, all_bits_ / 4));
  }

  const Instance& instance_;
  const Coordinates& y_;
  Context& context_;
  MultiplicitySearch search_;
  Multimodular modular_{instance_, context_};
  double y_bits_ = y_shift_bits(modular_.field(), instance_, y_);
  double coefficient_bits_ = modular_.operand_bits() + y_bits_ + 1;
  FactorProof by_factor_{modular_, instance_, y_bits_};
  std::optional<LocalMultiplicity> least_;
  double all_bits_ = 0;
  double polygon_bits_ = 0;  // of the primes that agree with `least_`
};

}  // namespace

LocalMultiplicity rational_multiplicity(const Instance& instance, const Coordinates& y,
                                        std::size_t limit, Context& context) {
  return MultiplicityProof(instance, y, limit, context).run();
}

}  // namespace truncres::detail
