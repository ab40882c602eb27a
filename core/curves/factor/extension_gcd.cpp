#include "curves/factor/extension_gcd.hpp"

#include <utility>

#include "curves/factor/extension_arithmetic.hpp"
#include "curves/factor/fractions.hpp"
#include "curves/factor/gcd_image.hpp"
#include "curves/factor/remainder_gcd.hpp"

namespace truncres::curves::factoring {
namespace {

class GcdSearch {
 public:
  GcdSearch(const AlgebraPolynomial& p, const AlgebraPolynomial& q, const Control& control)
      : p_(p), q_(q), control_(control) {}

  // Few primes and points are unlucky, but one of them spoils an attempt. Each has new ones.
  Cofactors run() {
    while (true) {
      if (std::optional<Cofactors> found = attempt()) return std::move(*found);
    }
  }

 private:
  std::optional<Cofactors> attempt() {
    images_.in_next([&](const finite::FiniteField& field) {
      for (std::size_t name = 0; name < bounds_.size(); ++name) {
        if (bounds_[name] > 0)
          bounds_[name] = std::min(bounds_[name], gcd_degree_bound(field, p_, q_, name, random_));
      }
    });
    if (bounds_ == Exponents(bounds_.size())) return Cofactors{constant(p_.algebra(), {1}), p_, q_};
    if (bounds_ == of_q_.in_name) return proven(made_monic(q_, control_));
    if (bounds_ == of_p_.in_name) return proven(made_monic(p_, control_));
    if (is_sparse()) return proven(gcd_by_remainders(p_, q_, bounds_, control_));

    Fractions fractions;
    for (std::size_t primes = 0; primes < most_primes_; ++primes) {
      bool has_image = false;
      std::optional<std::vector<mpq_class>> numbers;
      images_.in_next([&](const finite::FiniteField& field) {
        const std::optional<detail::Vector> image = guess_gcd(field, p_, q_, bounds_, random_);
        has_image = image.has_value();
        if (image) numbers = fractions.add(field, *image);
      });
      if (!has_image) return {};
      if (numbers) return proven(from_box(p_.algebra(), bounds_, std::move(*numbers)));
    }
    most_primes_ *= 4;
    return {};
  }

  /// Whether an image, whose length is exponential in the names, would be nearly all zeros.
  [[nodiscard]] bool is_sparse() const {
    constexpr double most_zeros_for_a_term = 100;
    constexpr std::size_t fewest_names = 5;
    double length = 1;
    for (const std::uint64_t bound : bounds_) length *= static_cast<double>(2 * bound + 1);
    return Degrees{bounds_}.occurring().size() >= fewest_names &&
           length > most_zeros_for_a_term * static_cast<double>(of_p_.terms + of_q_.terms);
  }

  [[nodiscard]] std::optional<Cofactors> proven(const AlgebraPolynomial& g) const {
    if (degrees_of(g).in_name != bounds_ || first_coefficient(g) != Coordinates{1}) return {};
    control_.checkpoint();
    std::optional<AlgebraPolynomial> p = extension_quotient(p_, g, control_);
    control_.checkpoint();
    std::optional<AlgebraPolynomial> q = p ? extension_quotient(q_, g, control_) : std::nullopt;
    if (!q) return {};
    return Cofactors{g, std::move(*p), std::move(*q)};
  }

  [[nodiscard]] Exponents lesser_degrees() const {
    Exponents degrees = of_p_.in_name;
    for (std::size_t i = 0; i < degrees.size(); ++i)
      degrees[i] = std::min(degrees[i], of_q_.in_name[i]);
    return degrees;
  }

  const AlgebraPolynomial& p_;
  const AlgebraPolynomial& q_;
  const Control& control_;
  const Degrees of_p_ = degrees_of(p_);
  const Degrees of_q_ = degrees_of(q_);
  /// On the degrees of the gcd.
  Exponents bounds_ = lesser_degrees();
  FieldImages images_{p_.algebra(), control_};
  finite::Random random_;
  std::size_t most_primes_ = 256;
};

}  // namespace

Cofactors extension_cofactors(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                              const Control& control) {
  return GcdSearch(p, q, control).run();
}

}  // namespace truncres::curves::factoring
