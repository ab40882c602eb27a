// What an operation would cost, found without running it: for admitting and ordering work.
#pragma once

#include <chrono>
#include <cstddef>
#include <string_view>
#include <truncres/operations.hpp>
#include <tuple>

namespace truncres {

struct Estimate {
  /// On one core of a current server, for input that is regular at the point. An order of
  /// magnitude, no promise.
  double seconds = 0;
  /// The peak of working memory and result together, the operands apart, singular input included. A
  /// few cases can need more, and then Control::allow_memory hears of it: leading_term and
  /// pseudo_inverse, whose cost follows their answer, at a valuation past a few dozen; singular
  /// operands that are several times shorter in x than the result, once they need over 128 MiB;
  /// degenerate ones of low degree in y; and the sparse method on long coefficients.
  std::size_t bytes = 0;
  /// The length of the result written in decimal, at most, except for a pseudo-inverse.
  std::size_t digits = 0;
  /// The method that is expected to run, as SparseSeries names it.
  std::string_view method;
  /// The most coefficients that the Series can have; 0 for the operations that give none.
  std::size_t terms = 0;
  /// How many of `bytes` hold zeros, which sparse_series saves.
  std::size_t zero_bytes = 0;
  /// The most non-zero terms that the result can have, with each monomial of an algebra and each
  /// power of y counted on its own. `digits` leaves out their monomials.
  std::size_t summands = 0;

  /// A structured binding takes the first four members, however many follow them.
  template <std::size_t i>
  [[nodiscard]] auto& get() noexcept {
    return std::get<i>(std::tie(seconds, bytes, digits, method));
  }
  template <std::size_t i>
  [[nodiscard]] const auto& get() const noexcept {
    return std::get<i>(std::tie(seconds, bytes, digits, method));
  }
};

/// The discriminant ignores q. Throws InvalidInput where the operation would. Sizes saturate
/// instead of overflowing. Linear in the operands, plus a trial of about 0.1 s at most.
[[nodiscard]] Estimate estimate(Operation operation, const Polynomial& p, const Polynomial& q,
                                const Expansion& expansion = {}, unsigned threads = 1);

/// Only a trial tells whether sparse operands will have sparse remainders, or whether operands are
/// regular at the point. This one takes about `effort` at most. If it ends without a result, the
/// estimate is for the worse case, and may be far too high. `control` steers the trial, which
/// reports no progress, and gives the number of threads.
[[nodiscard]] Estimate estimate_by_trial(Operation operation, const Polynomial& p,
                                         const Polynomial& q, const Expansion& expansion,
                                         std::chrono::nanoseconds effort, const Control& control);

}  // namespace truncres

template <>
struct std::tuple_size<truncres::Estimate> : std::integral_constant<std::size_t, 4> {};

template <std::size_t i>
struct std::tuple_element<i, truncres::Estimate>
    : std::tuple_element<i, std::tuple<double, std::size_t, std::size_t, std::string_view>> {};
