// The complex or real roots of a square-free polynomial in one name, with proof.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "curves/roots/approximable.hpp"
#include "runtime/context.hpp"

namespace truncres::curves {

enum class Wanted { real, complex };

/// One enclosure for each wanted root of a square-free polynomial, holding no other root.
///
/// With real coefficients, the real roots come first, ascending, with an imaginary part of exactly
/// zero; then each root above the axis, followed by its conjugate, and these enclosures avoid the
/// axis. Otherwise no root is called real, since no precision can tell. The root 0 is exact.
///
/// A root "has b bits" if the radius of its enclosure is at most 2^-b times its modulus.
/// Well-conditioned roots of degree n take time near n^2 up to about 90 bits.
class Roots {
 public:
  /// The polynomial is not zero. If it is not square-free, only a checkpoint ends the search.
  Roots(const IntegerPolynomial& polynomial, Wanted wanted, slong bits, detail::Context& context);

  /// Wanted::real needs real coefficients. The callback is kept, for `refine`.
  Roots(const Approximable& polynomial, Wanted wanted, slong bits, detail::Context& context);

  Roots(Roots&& other) noexcept;
  Roots& operator=(Roots&& other) noexcept;
  ~Roots();

  [[nodiscard]] std::size_t size() const { return enclosures_.size(); }
  [[nodiscard]] const ComplexBall& operator[](std::size_t i) const { return enclosures_[i]; }
  [[nodiscard]] std::span<const ComplexBall> enclosures() const { return enclosures_; }
  [[nodiscard]] std::size_t real_count() const { return real_count_; }
  [[nodiscard]] bool is_real(std::size_t i) const { return i < real_count_; }

  /// The index of the conjugate root, given real coefficients.
  [[nodiscard]] std::size_t conjugate(std::size_t i) const {
    return is_real(i) ? i : real_count_ + ((i - real_count_) ^ 1);
  }

  /// Gives the chosen roots, and their conjugates, at least `bits` bits. Indices keep their roots.
  void refine(std::span<const std::size_t> chosen, slong bits, detail::Context& context);
  void refine(slong bits, detail::Context& context);

 private:
  struct State;

  std::unique_ptr<State> state_;
  std::vector<ComplexBall> enclosures_;
  std::size_t real_count_ = 0;
};

}  // namespace truncres::curves
